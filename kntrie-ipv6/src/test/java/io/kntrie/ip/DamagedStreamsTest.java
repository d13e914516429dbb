package io.kntrie.ip;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged stream of any class of both libraries gives a checked exception or a whole object. */
class DamagedStreamsTest {
  private static final int MAX_BYTES = 1 << 20;

  /** The JDK allocates an array by its stated length, unless a filter forbids it. */
  private static final ObjectInputFilter SMALL_ARRAYS =
      ObjectInputFilter.Config.createFilter("maxarray=1000");

  static final class Holder implements Serializable {
    private static final long serialVersionUID = 1L;
    final Serializable held;

    Holder(Object held) {
      this.held = (Serializable) held;
    }
  }

  /** One of each class. An exception is left out, because the JDK reads nearly all of it. */
  static Stream<Object> samples() throws ReflectiveOperationException {
    Map<String, Object> byClass = new TreeMap<>();
    PublicTypes.samples().forEach(each -> byClass.putIfAbsent(each.getClass().getName(), each));
    return byClass.values().stream()
        .filter(each -> each instanceof Serializable && !(each instanceof Throwable));
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    ObjectInputStream stream = new ObjectInputStream(new ByteArrayInputStream(bytes));
    stream.setObjectInputFilter(SMALL_ARRAYS);
    return stream.readObject();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damageIsRefusedOrHarmless(Object sample) throws Exception {
    Random random = new Random(1);
    for (Object root : List.of(sample, new Holder(sample))) {
      byte[] bytes = SerializationTest.write(root);
      for (int at = 0; at < bytes.length; at++) {
        byte[] flipped = bytes.clone();
        flipped[at] ^= (byte) (1 << random.nextInt(8));
        byte[] overwritten = bytes.clone();
        overwritten[at] = (byte) random.nextInt();
        byte[] huge = bytes.clone();
        Arrays.fill(huge, at, Math.min(at + 4, huge.length), (byte) 0x7F);
        for (byte[] damaged : List.of(flipped, overwritten, huge, Arrays.copyOf(bytes, at))) {
          assertRefusedOrWhole(damaged, sample.getClass());
        }
      }
    }
  }

  private static void assertRefusedOrWhole(byte[] damaged, Class<?> type) throws IOException {
    Object copy;
    try {
      copy = read(damaged);
    } catch (IOException | ClassNotFoundException refusal) {
      return;
    } catch (RuntimeException e) {
      if (e instanceof IllegalStateException ? breaksTheTreesBlock(damaged, type) : isTheJdks(e)) {
        return;
      }
      throw e;
    }
    Object held = copy instanceof Holder holder ? holder.held : copy;
    if (type.isInstance(held)) {
      assertThat(PublicTypes.contentOf(held)).isNotNull();
      assertThat(SerializationTest.write(held)).isNotEmpty();
    }
  }

  /** A view's {@code TreeMap} or {@code TreeSet} reads a null and a block of four bytes first. */
  private static boolean breaksTheTreesBlock(byte[] damaged, Class<?> type) {
    return (TreeMap.class.isAssignableFrom(type) || TreeSet.class.isAssignableFrom(type))
        && !new String(damaged, ISO_8859_1).contains("pw\4");
  }

  /** Whether the JDK fails over the stream's structure, with no method of ours on the stack. */
  private static boolean isTheJdks(RuntimeException e) {
    return Stream.of(e.getStackTrace())
        .map(StackTraceElement::getClassName)
        .takeWhile(name -> !name.equals(DamagedStreamsTest.class.getName()))
        .noneMatch(name -> name.startsWith("io.kntrie."));
  }

  private static void assertRefusedInLittleMemory(byte[] damaged) {
    Runnable refusal =
        () -> assertThatThrownBy(() -> read(damaged)).isInstanceOf(IOException.class);
    refusal.run();
    assertThat(PrefixSetCostTest.allocatedBy(refusal)).isLessThan(MAX_BYTES);
  }

  @Test
  void aHugeCountBeforeZerosAllocatesNothing() throws IOException {
    byte[] empty = SerializationTest.write(new IpPrefixSet());
    int block = 21 + IpPrefixSet.class.getName().length();
    ByteBuffer damaged = ByteBuffer.allocate(MAX_BYTES).put(empty, 0, block);
    damaged.put(ObjectInputStream.TC_BLOCKDATALONG).putInt(damaged.remaining() - Integer.BYTES);
    assertRefusedInLittleMemory(
        damaged.put((byte) 1).put((byte) 0).putInt(Integer.MAX_VALUE).array());
  }

  /** A table with one of its three sizes replaced, under the right checksum. */
  private static byte[] tableStating(int index, int size) throws IOException {
    var map = new IpPrefixMap<>(Map.of(PublicTypes.PREFIX, "a"));
    byte[] bytes = SerializationTest.write(IpTable.compile(map));
    int block = 21 + "io.kntrie.ip.IpTable$Stored".length();
    int sizes = block + (bytes[block] == ObjectInputStream.TC_BLOCKDATALONG ? 6 : 3);
    ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putInt(sizes + 4 * index, size);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, sizes, 12);
    return ByteBuffer.wrap(bytes).putInt(sizes + 12, (int) checksum.getValue()).array();
  }

  @Test
  void aTableIsNotTakenAtItsWord() throws Exception {
    assertThat(read(tableStating(2, 1))).isInstanceOf(IpTable.class);
    for (int index = 0; index < 3; index++) {
      for (int size : new int[] {-1, 0, 1 << 28, Integer.MAX_VALUE}) {
        assertRefusedInLittleMemory(tableStating(index, size));
      }
    }
  }
}
