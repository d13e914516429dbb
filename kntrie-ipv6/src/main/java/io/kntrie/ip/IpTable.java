package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.bits.Bits128;
import io.kntrie.ip.internal.bits.InetBits;
import io.kntrie.ip.internal.table.Flattener;
import io.kntrie.ip.internal.table.Ranges;
import io.kntrie.ip.internal.table.TableFile;
import io.kntrie.ip.internal.table.TableStream;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.serial.NoJsonForm;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table of disjoint address ranges, compiled for look-ups. It answers from the heap or
 * from a memory-mapped file, on any number of threads. A look-up of a value allocates nothing,
 * unless it is given an IPv6 {@code InetAddress}.
 *
 * <pre>{@code
 * var owners = new IpPrefixMap<String>();
 * owners.put(IpPrefix.parse("192.0.2.0/24"), "docs");
 * IpTable.compile(owners).write(Path.of("owners.ipt"), ValueCodec.strings());
 *
 * IpTable<String> table = IpTable.open(Path.of("owners.ipt"), ValueCodec.strings());
 * System.out.println(table.lookup(IpAddress.parse("192.0.2.7"))); // docs
 * System.out.println(table.lookup(IpAddress.parse("198.51.100.7"))); // null
 * }</pre>
 *
 * <p>It is serializable if its values are. The copy lies on the heap, and needs no file.
 *
 * @param <V> the type of the values, which need {@code equals} and {@code hashCode}
 */
@DefaultSerializer(PrefixSerializers.OfTable.class)
@SuppressWarnings("serial") // A stream holds Stored, not the fields.
@NoJsonForm
public final class IpTable<V> implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Comparator<IpRange> OUTER_FIRST =
      Comparator.comparing(IpRange::first).thenComparing(IpRange::last, Comparator.reverseOrder());

  // Stored Kryo data may hold the fields by name, so they must stay as they are.
  private final Ranges v4;
  private final Ranges v6;

  /** The values by their numbers. Number 0, for no value, holds null. */
  private final @Nullable Object[] dictionary;

  /**
   * A range of the table and its value.
   *
   * @param range all the neighbouring addresses that have this value
   * @param value the value
   * @param <V> the type of the value
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record Match<V>(IpRange range, V value) {}

  /**
   * The size of one family's part of a table.
   *
   * @param ranges the ranges, the gaps between those with values included
   * @param bytes their bytes, on the heap or in the file, without the dictionary of values
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record Size(int ranges, long bytes) {}

  IpTable(TableFile.Contents<V> contents) {
    v4 = contents.v4();
    v6 = contents.v6();
    dictionary = new Object[contents.values().size() + 1];
    System.arraycopy(contents.values().toArray(), 0, dictionary, 1, dictionary.length - 1);
  }

  /** A table that answers as the map's {@link IpPrefixMap#longestMatch} does now. */
  public static <V> IpTable<V> compile(IpPrefixMap<? extends V> prefixes) {
    Flattener<V> flattener = new Flattener<>();
    prefixes.forEach(
        (prefix, value) ->
            flattener.add(new IpRange(prefix.address(), prefix.lastAddress()), value));
    return new IpTable<>(flattener.finish());
  }

  /**
   * A table of ranges, in any order. Where one lies within another, the inner one wins.
   *
   * @throws IllegalArgumentException if two ranges overlap and neither lies within the other
   * @throws NullPointerException if a value is null
   */
  public static <V> IpTable<V> compileRanges(Map<IpRange, ? extends V> ranges) {
    Flattener<V> flattener = new Flattener<>();
    ranges.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(OUTER_FIRST))
        .forEachOrdered(entry -> flattener.add(entry.getKey(), entry.getValue()));
    return new IpTable<>(flattener.finish());
  }

  /**
   * Maps a file into memory, checks all of it, and decodes its values. The file must not be changed
   * in place while the table is in use; replacing it with {@link #write} is safe. The mapping ends
   * when the table is garbage-collected.
   *
   * @throws IOException with the cause, if the file is truncated, damaged, not a table, of a newer
   *     version or written with another codec
   */
  public static <V> IpTable<V> open(Path file, ValueCodec<V> codec) throws IOException {
    return new IpTable<>(TableFile.read(file, codec, true));
  }

  /** As {@link #open}, but copies the file to the heap and does not need it afterwards. */
  public static <V> IpTable<V> load(Path file, ValueCodec<V> codec) throws IOException {
    return new IpTable<>(TableFile.read(file, codec, false));
  }

  /** Whether this is a regular file that starts as a table does. */
  public static boolean isTableFile(Path file) throws IOException {
    return TableFile.hasMagic(file);
  }

  /**
   * Writes the table for {@link #open} and {@link #load}. It writes a temporary file and moves that
   * into place, so that a failure leaves any old file whole.
   */
  public void write(Path file, ValueCodec<? super V> codec) throws IOException {
    TableFile.write(file, contents(), codec);
  }

  TableFile.Contents<V> contents() {
    return new TableFile.Contents<>(v4, v6, values());
  }

  /** The value for an address, or null. */
  public @Nullable V lookup(IpAddress address) {
    return lookupV6(address.high(), address.low());
  }

  /** As {@link #lookup(IpAddress)}. For IPv6, the JDK makes a copy of the address's bytes. */
  public @Nullable V lookup(InetAddress address) {
    if (address instanceof Inet4Address v4Address) {
      return lookupV4(InetBits.of(v4Address));
    }
    byte[] bytes = address.getAddress();
    return lookupV6(InetBits.high(bytes), InetBits.low(bytes));
  }

  /** As {@link #lookup(IpAddress)}, for the bits of an IPv4 address. */
  public @Nullable V lookupV4(int address) {
    return valueOf(v4.numberAt(v4.positionOfV4(address)));
  }

  /** As {@link #lookup(IpAddress)}, for the bits of an IPv6 address, which may be a mapped one. */
  public @Nullable V lookupV6(long high, long low) {
    return Bits128.isV4(high, low)
        ? lookupV4((int) low)
        : valueOf(v6.numberAt(v6.positionOfV6(high, low)));
  }

  /** The value for an address with the range that it lies in, or null. */
  public @Nullable Match<V> lookupRange(IpAddress address) {
    Ranges ranges = address.isV4() ? v4 : v6;
    int position =
        address.isV4()
            ? v4.positionOfV4(address.toV4())
            : v6.positionOfV6(address.high(), address.low());
    V value = valueOf(ranges.numberAt(position));
    return value == null ? null : new Match<>(ranges.rangeAt(position), value);
  }

  /** As {@link #lookupRange(IpAddress)}. */
  public @Nullable Match<V> lookupRange(InetAddress address) {
    return lookupRange(IpAddress.of(address));
  }

  /** A new, immutable list of the distinct values. */
  public List<V> values() {
    return IntStream.range(1, dictionary.length)
        .mapToObj(number -> requireNonNull(valueOf(number)))
        .toList();
  }

  /** The size of the IPv4 part. */
  public Size v4Size() {
    return new Size(v4.count(), v4.bytes().remaining());
  }

  /** The size of the IPv6 part. */
  public Size v6Size() {
    return new Size(v6.count(), v6.bytes().remaining());
  }

  @SuppressWarnings("unchecked") // The dictionary was filled from a List<V>.
  private @Nullable V valueOf(int number) {
    return (V) dictionary[number];
  }

  private Object writeReplace() {
    return new Stored(contents());
  }

  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    throw new InvalidObjectException("The serialized table is corrupt: it lacks its serial form");
  }

  /** Stands for a table in a stream, so that the table's fields can be final. */
  private static final class Stored implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient TableFile.Contents<?> contents;

    Stored(TableFile.Contents<?> contents) {
      this.contents = contents;
    }

    private void writeObject(ObjectOutputStream stream) throws IOException {
      stream.defaultWriteObject();
      TableStream.write(stream, contents);
    }

    private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
      StreamGuard.read(stream, form -> contents = TableStream.read(form));
    }

    private Object readResolve() {
      return new IpTable<>(contents);
    }
  }
}
