package io.kntrie.ip.internal.mmdb;

import static java.util.Objects.requireNonNull;

import com.maxmind.db.CacheKey;
import com.maxmind.db.DecodedValue;
import com.maxmind.db.Metadata;
import com.maxmind.db.NodeCache;
import com.maxmind.db.Reader;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lists the networks of a MaxMind DB file. MaxMind's library reads the metadata and decodes the
 * records. The tree is walked here, because that library's iterator does not tell which networks
 * share a record, and so decodes it for each of them.
 */
public final class Database<R, V> {
  /** The longest array that a JVM gives. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  /** Aliases pass a node some four times. Far more is a tree that loops or folds on itself. */
  private static final int MAX_VISITS_PER_NODE = 64;

  /** Takes each network with its value, in order within each family. */
  public interface Visitor<V> {
    void visit(IpPrefix network, V value) throws IOException;
  }

  private final ByteBuffer bytes;
  private final Reader reader;
  private final Class<R> type;
  private final Function<? super R, ? extends @Nullable V> function;
  private final Visitor<V> visitor;
  private final long nodeCount;
  private final int recordBits;
  private final boolean isV6;
  private final Long2ObjectMap<Optional<V>> values = new Long2ObjectOpenHashMap<>();
  private long visitsLeft;

  /** The record at which IPv4 starts, if its aliases are left out; else none. */
  private long skipped = -1;

  private Database(
      byte[] file,
      Reader reader,
      Class<R> type,
      Function<? super R, ? extends @Nullable V> function,
      Visitor<V> visitor)
      throws IOException {
    bytes = ByteBuffer.wrap(file);
    this.reader = reader;
    this.type = type;
    this.function = function;
    this.visitor = visitor;
    Metadata metadata = reader.getMetadata();
    nodeCount = metadata.nodeCount();
    recordBits = metadata.recordSize();
    isV6 = metadata.ipVersion() == 6;
    visitsLeft = MAX_VISITS_PER_NODE * nodeCount;
    if (metadata.binaryFormatMajorVersion() != 2) {
      throw new IOException(
          "it has MaxMind DB format "
              + metadata.binaryFormatMajorVersion()
              + ", and this release reads format 2");
    }
    check(
        List.of(24, 28, 32).contains(recordBits) && (isV6 || metadata.ipVersion() == 4),
        "its metadata is impossible");
    long treeBytes = nodeCount * recordBits / 4;
    check(
        nodeCount > 0
            && nodeCount < file.length
            && treeBytes + Format.SEPARATOR_BYTES < file.length,
        "it is shorter than its tree");
    check(
        bytes.getLong((int) treeBytes) == 0 && bytes.getLong((int) treeBytes + Long.BYTES) == 0,
        "its tree does not end where its metadata says");
  }

  /**
   * Visits the networks of a file, IPv4 first.
   *
   * @param function makes a value once for each record; null leaves its networks out
   * @param aliases whether the IPv4 networks come again wherever the IPv6 tree leads to them
   */
  public static <R, V> void read(
      InputStream in,
      Class<R> type,
      Function<? super R, ? extends @Nullable V> function,
      boolean aliases,
      Visitor<V> visitor)
      throws IOException {
    byte[] file = in.readNBytes(MAX_BYTES);
    if (in.read() >= 0) {
      throw new IOException("it is larger than the limit of " + MAX_BYTES + " bytes");
    }
    try (Reader reader = open(file)) {
      new Database<R, V>(file, reader, type, function, visitor).walk(aliases);
    }
  }

  private static Reader open(byte[] file) throws IOException {
    check(file.length > 0, "it is empty");
    try {
      return new Reader(new ByteArrayInputStream(file), new SharedParts());
    } catch (IOException | RuntimeException e) {
      String cause = String.valueOf(e.getMessage());
      throw damaged(
          cause.contains("metadata marker")
              ? "it has no metadata at its end, so it is cut short or of another kind"
              : cause,
          e);
    }
  }

  /** Lets all records share the parts that the file shares. */
  private static final class SharedParts implements NodeCache {
    private final Map<CacheKey<?>, DecodedValue> parts = new HashMap<>();

    @Override
    public DecodedValue get(CacheKey<?> key, Loader loader) throws IOException {
      DecodedValue part = parts.get(key);
      if (part == null) {
        part = loader.load(key); // It comes back here for the parts inside.
        parts.put(key, part);
      }
      return part;
    }
  }

  private void walk(boolean aliases) throws IOException {
    long v4 = 0;
    for (int depth = 0; isV6 && depth < Format.V4_DEPTH && v4 < nodeCount; depth++) {
      v4 = child(v4, false);
    }
    walk(v4, 0, 0, Format.V4_DEPTH, true);
    if (isV6) {
      skipped = aliases ? -1 : v4;
      walk(0, 0, 0, 0, false);
    }
  }

  private void walk(long record, long high, long low, int depth, boolean asV4) throws IOException {
    // Java takes a mapped address for IPv4, so nothing can ask for that part of the tree.
    boolean isMapped = depth == Format.V4_DEPTH && high == 0 && low == Format.MAPPED;
    boolean isAlias =
        record == skipped
            && (record < nodeCount || (depth == Format.V4_DEPTH && (high | low) == 0));
    if (record == nodeCount || isMapped || isAlias) {
      return;
    } else if (record > nodeCount) {
      IpPrefix network =
          asV4
              ? IpPrefix.of(IpAddress.ofV4((int) low), depth - Format.V4_DEPTH)
              : IpPrefix.of(IpAddress.ofV6(high, low), depth);
      V value = valueOf(record, network);
      if (value != null) {
        visitor.visit(network, value);
      }
      return;
    }
    check(depth < 2 * Long.SIZE && --visitsLeft >= 0, "its tree loops");
    long bit = Long.MIN_VALUE >>> (depth % Long.SIZE);
    walk(child(record, false), high, low, depth + 1, asV4);
    walk(
        child(record, true),
        depth < Long.SIZE ? high | bit : high,
        depth < Long.SIZE ? low : low | bit,
        depth + 1,
        asV4);
  }

  /** At 28 bits, the byte between a node's two records has the top four bits of each. */
  private long child(long node, boolean right) {
    int start = (int) (node * recordBits / 4);
    long word =
        Integer.toUnsignedLong(
            bytes.getInt(right ? start + recordBits / 4 - Integer.BYTES : start));
    if (right) {
      return word & ~(-1L << recordBits);
    }
    return recordBits == 32 ? word : (word >>> 8) | (recordBits == 28 ? (word & 0xF0) << 20 : 0);
  }

  private @Nullable V valueOf(long record, IpPrefix network) throws IOException {
    Optional<V> value = values.get(record);
    if (value == null) {
      check(record >= nodeCount + Format.SEPARATOR_BYTES, "its tree points before its data");
      value = Optional.ofNullable(function.apply(decode(network)));
      values.put(record, value);
    }
    return value.orElse(null);
  }

  private R decode(IpPrefix network) throws IOException {
    byte[] address = network.address().toBytes();
    R record;
    try {
      record =
          reader.get(
              network.isV4()
                  ? InetAddress.getByAddress(address)
                  : Inet6Address.getByAddress(null, address, -1),
              type);
    } catch (IOException | RuntimeException e) {
      if (type != Object.class && e instanceof RuntimeException) {
        throw new IOException(
            "the record of " + network + " is no " + type.getName() + ": " + e.getMessage(), e);
      }
      throw damaged("the record of " + network + " cannot be decoded: " + e.getMessage(), e);
    }
    check(record != null, "a record is missing");
    return requireNonNull(record);
  }

  private static void check(boolean condition, String cause) throws IOException {
    if (!condition) {
      throw damaged(cause, null);
    }
  }

  private static IOException damaged(String cause, @Nullable Exception failure) {
    return new IOException(
        "it is not a whole MaxMind DB file: " + cause.replaceAll("\\p{Cc}", " "), failure);
  }
}
