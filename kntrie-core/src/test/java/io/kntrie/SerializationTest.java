package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerializationTest {
  /** What the version 1 fixtures hold. They stand for users' stored data: never change either. */
  static Stream<Object> samples() {
    long[] longs = {Long.MIN_VALUE, -1, 0, 1, 300, 1L << 40, Long.MAX_VALUE};
    int[] ints = {Integer.MIN_VALUE, -1, 0, 1, 300, 1 << 20, Integer.MAX_VALUE};
    double[] doubles = {
      Double.NaN, -0.0, 0, 1.5, Math.PI, Double.MIN_VALUE, Double.NEGATIVE_INFINITY
    };
    String[] texts = {"a", null, "", "d", "e", "f", "a"};
    var withText = new Long2ObjectTrieMap<>(longs, texts);
    withText.defaultReturnValue("none");
    var withInt = new Long2IntTrieMap(longs, ints, KeyOrder.UNSIGNED);
    withInt.defaultReturnValue(-1);
    var withDouble = new Int2DoubleTrieMap(ints, doubles, KeyOrder.UNSIGNED_DESCENDING);
    withDouble.defaultReturnValue(Double.NaN);
    return Stream.of(
        withText,
        withInt,
        new Long2LongTrieMap(longs, longs, KeyOrder.SIGNED_DESCENDING),
        new Long2DoubleTrieMap(longs, doubles).snapshot(),
        new Int2ObjectTrieMap<>(ints, texts, KeyOrder.SIGNED_DESCENDING),
        new Int2IntTrieMap(ints, ints).descendingMap().subMap(1 << 20, false, -1, true),
        new Int2LongTrieMap(ints, longs).tailMap(0),
        withDouble,
        new LongTrieSet(longs, KeyOrder.UNSIGNED_DESCENDING),
        new IntTrieSet(ints));
  }

  static String nameOf(Object sample) {
    return sample.getClass().getName().replace("io.kntrie.", "").replace('$', '.');
  }

  static byte[] write(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  static Object copyOf(Object object) throws IOException, ClassNotFoundException {
    return read(write(object));
  }

  /** The samples, and each as a {@code TreeMap} or a {@code TreeSet}. */
  static Stream<Object> samplesAndTrees() {
    return samples()
        .flatMap(
            trie ->
                Stream.of(
                    trie,
                    trie instanceof AbstractNavigableTrieMap<?, ?, ?> map
                        ? map.asTreeMap()
                        : ((AbstractTrieSet<?, ?>) trie).asTreeSet()));
  }

  /** The class, entries, order, default return value and writability. */
  static List<Object> describe(Object trie) {
    if (trie instanceof TreeMapView<?, ?> tree) {
      return List.of(tree.getClass(), describe(tree.map));
    }
    if (trie instanceof TreeSetView<?> tree) {
      return List.of(tree.getClass(), describe(tree.set));
    }
    var view =
        trie instanceof AbstractTrieMap<?, ?> map ? map.view : ((AbstractTrieSet<?, ?>) trie).view;
    return List.of(
        trie.getClass(),
        trie.toString(),
        Outcome.of(() -> trie.getClass().getMethod("keyOrder").invoke(trie)),
        Outcome.of(() -> trie.getClass().getMethod("defaultReturnValue").invoke(trie)),
        view.isBounded(),
        view.trie().isFrozen());
  }

  @ParameterizedTest
  @MethodSource("samplesAndTrees")
  void aRoundTripKeepsEverything(Object sample) throws Exception {
    assertThat(describe(read(write(sample)))).isEqualTo(describe(sample));
  }

  @ParameterizedTest
  @MethodSource("samplesAndTrees")
  void version1Opens(Object sample) throws Exception {
    try (InputStream fixture = getClass().getResourceAsStream("v1/" + nameOf(sample) + ".ser")) {
      assertThat(describe(read(fixture.readAllBytes()))).isEqualTo(describe(sample));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aTruncatedStreamIsRefused(Object sample) throws Exception {
    byte[] bytes = write(sample);
    for (int length = 0; length < bytes.length; length++) {
      byte[] truncated = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> read(truncated)).as("at %d", length).isInstanceOf(IOException.class);
    }
  }

  /** Objects are their own classes' business, so only primitives are under the checksum. */
  @ParameterizedTest
  @MethodSource("samples")
  void aFlippedBitIsRefused(Object sample) throws Exception {
    byte[] bytes = write(sample);
    boolean objects = sample.getClass().getSimpleName().contains("Object");
    int from = payloadStart(sample);
    int to = objects ? from + bytes[from - 1] : bytes.length - 1;
    for (int bit = 8 * from; bit < 8 * to; bit++) {
      byte[] damaged = bytes.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> read(damaged)).as("bit %d", bit).isInstanceOf(IOException.class);
    }
  }

  /** Past the stream header, the class descriptor and the header of the first block of data. */
  private static int payloadStart(Object sample) {
    return 23 + sample.getClass().getName().length();
  }

  @Test
  void aNewerVersionIsRefusedByName() throws Exception {
    byte[] bytes = write(new IntTrieSet());
    bytes[payloadStart(new IntTrieSet())] = 2;
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("version 2");
  }

  @Test
  void aHugeCountAllocatesNothing() throws Exception {
    var set = new LongTrieSet(LongStream.range(0, 50).toArray());
    byte[] bytes = write(set);
    System.arraycopy(new byte[] {-1, -1, -1, -1, 7}, 0, bytes, payloadStart(set) + 2, 5);
    assertThatThrownBy(() -> read(bytes)).isInstanceOf(IOException.class);
  }

  @Test
  void theFormIsCompactAndIgnoresTheNodeLayout() throws Exception {
    var map = new Long2IntTrieMap();
    LongStream.of(KeyShape.DENSE.distinct(10_000)).forEach(key -> map.put(key, 1));
    byte[] bytes = write(map);
    assertThat(bytes.length).isLessThan(21_000);
    assertThat(write(map.clone())).isEqualTo(bytes);
    assertThat(read(bytes)).isEqualTo(map);
  }

  @Test
  void aValueMayReferToItsMap() throws Exception {
    var map = new Long2ObjectTrieMap<Object>();
    map.put(1, new Object[] {map});
    Map<?, ?> copy = (Map<?, ?>) read(write(map));
    assertThat(((Object[]) copy.get(1L))[0] == copy).isTrue();
  }
}
