package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a MaxMind DB file, whose tree can be walked or searched. The tree is walked here,
 * because the iterator of MaxMind's library does not tell which networks share a record, and so
 * decodes it for each of them. It serves one thread.
 */
public final class MmdbFile {
  /** The longest array that a JVM gives. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  /** Aliases pass a node some four times. Far more is a tree that loops or folds on itself. */
  private static final int MAX_VISITS_PER_NODE = 64;

  /**
   * A network that has a record.
   *
   * @param network one that overlaps no other
   * @param offset that of the record in the data section, which networks may share
   */
  public record Leaf(IpPrefix network, long offset) {}

  /** Takes each leaf, in order within each family. */
  public interface Visitor {
    void visit(Leaf leaf) throws IOException;
  }

  private final ByteBuffer bytes;
  private final Metadata metadata;
  private final Decoder data;
  private final long nodeCount;
  private final int recordBits;
  private final boolean isV6;

  /** The record at which IPv4 starts. */
  private final long v4Start;

  /** Checks the metadata and the size of the tree. Other damage shows where it is read. */
  public MmdbFile(ByteBuffer bytes) throws IOException {
    this.bytes = bytes;
    Format.check(bytes.limit() > 0, "it is empty");
    int marker = Format.markerIn(bytes);
    Format.check(
        marker >= 0, "it has no metadata at its end, so it is cut short or of another kind");
    metadata = metadataAt(bytes, marker + Format.MARKER.length());
    long version = metadata.number("binary_format_major_version");
    if (version >= 0 && version != 2) {
      throw new IOException(
          "it has MaxMind DB format " + version + ", and this release reads format 2");
    }
    nodeCount = metadata.number("node_count");
    recordBits = (int) metadata.number("record_size");
    isV6 = metadata.number("ip_version") == 6;
    Format.check(
        version == 2
            && List.of(24, 28, 32).contains(recordBits)
            && (isV6 || metadata.number("ip_version") == 4),
        "its metadata is impossible");
    long treeBytes = nodeCount * recordBits / 4;
    Format.check(
        nodeCount > 0 && treeBytes + Format.SEPARATOR_BYTES <= marker,
        "it is shorter than its tree");
    Format.check(
        bytes.getLong((int) treeBytes) == 0 && bytes.getLong((int) treeBytes + Long.BYTES) == 0,
        "its tree does not end where its metadata says");
    int dataStart = (int) treeBytes + Format.SEPARATOR_BYTES;
    data = new Decoder(bytes.slice(dataStart, marker - dataStart));
    long record = 0;
    for (int depth = 0; isV6 && depth < Format.V4_DEPTH && record < nodeCount; depth++) {
      record = child(record, false);
    }
    v4Start = record;
  }

  private static Metadata metadataAt(ByteBuffer bytes, int start) throws IOException {
    Decoder decoder = new Decoder(bytes.slice(start, bytes.limit() - start));
    Map<String, Object> fields = new TreeMap<>();
    if (decoder.decode(0, "its metadata") instanceof Map<?, ?> map) {
      map.forEach((name, value) -> fields.put(name.toString(), value));
    }
    return new Metadata(fields);
  }

  /** All the bytes of a stream that supports marks. An archive is refused. */
  public static byte[] load(InputStream in) throws IOException {
    Archives.refuse(in);
    byte[] file = in.readNBytes(MAX_BYTES);
    if (in.read() >= 0) {
      throw new IOException("it is larger than the limit of " + MAX_BYTES + " bytes");
    }
    return file;
  }

  /** Maps a file into memory. It is empty for any that is not a plain database on a disk. */
  public static Optional<MmdbFile> map(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES || !Format.isDatabase(file)) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      return Archives.isPacked(bytes) ? Optional.empty() : Optional.of(new MmdbFile(bytes));
    }
  }

  public Metadata metadata() {
    return metadata;
  }

  public boolean isV6() {
    return isV6;
  }

  /** Whether no node leads to a record. */
  public boolean isEmpty() {
    for (long node = 0; node < nodeCount; node++) {
      if (Math.max(child(node, false), child(node, true)) > nodeCount) {
        return false;
      }
    }
    return true;
  }

  /** The record with its exact types. Records share parts, so it must not be changed. */
  public Object recordOf(Leaf leaf) throws IOException {
    return data.decode(leaf.offset(), "the record of " + leaf.network());
  }

  /** The leaf that holds an address, of those that a walk with aliases visits; or null. */
  public @Nullable Leaf find(IpAddress address) throws IOException {
    if (!address.isV4() && !isV6) {
      return null;
    }
    int start = address.isV4() ? Format.V4_DEPTH : 0;
    long record = address.isV4() ? v4Start : 0;
    int depth = start;
    for (; record < nodeCount; depth++) {
      Format.check(depth < 2 * Long.SIZE, "its tree loops");
      record = child(record, Format.bitAt(address.high(), address.low(), depth));
    }
    return record == nodeCount ? null : leaf(IpPrefix.of(address, depth - start), record);
  }

  /**
   * Visits the leaves, IPv4 first, and returns the aliases that it has left out.
   *
   * @param aliases whether the IPv4 networks come again wherever the IPv6 tree leads to them
   */
  public List<IpPrefix> walk(boolean aliases, Visitor visitor) throws IOException {
    Walk walk = new Walk(visitor);
    walk.from(v4Start, 0, 0, Format.V4_DEPTH, true);
    if (isV6) {
      walk.skipped = aliases ? -1 : v4Start;
      walk.from(0, 0, 0, 0, false);
    }
    return walk.aliases;
  }

  private final class Walk {
    final Visitor visitor;
    final List<IpPrefix> aliases = new ArrayList<>();
    long visitsLeft = MAX_VISITS_PER_NODE * nodeCount;

    /** The record at which IPv4 starts, if its aliases are left out; else none. */
    long skipped = -1;

    Walk(Visitor visitor) {
      this.visitor = visitor;
    }

    void from(long record, long high, long low, int depth, boolean asV4) throws IOException {
      // Java takes a mapped address for IPv4, so nothing can ask for that part of the tree.
      boolean isMapped = depth == Format.V4_DEPTH && high == 0 && low == Format.MAPPED;
      boolean isV4Place = depth == Format.V4_DEPTH && (high | low) == 0;
      if (record == nodeCount || isMapped || (record == skipped && isV4Place)) {
        return;
      } else if (record > nodeCount) {
        IpPrefix network =
            asV4
                ? IpPrefix.of(IpAddress.ofV4((int) low), depth - Format.V4_DEPTH)
                : IpPrefix.of(IpAddress.ofV6(high, low), depth);
        visitor.visit(leaf(network, record));
        return;
      }
      Format.check(depth < 2 * Long.SIZE && --visitsLeft >= 0, "its tree loops");
      if (record == skipped) {
        aliases.add(IpPrefix.of(IpAddress.ofV6(high, low), depth));
        return;
      }
      long bit = Long.MIN_VALUE >>> (depth % Long.SIZE);
      from(child(record, false), high, low, depth + 1, asV4);
      from(
          child(record, true),
          depth < Long.SIZE ? high | bit : high,
          depth < Long.SIZE ? low : low | bit,
          depth + 1,
          asV4);
    }
  }

  private Leaf leaf(IpPrefix network, long record) throws IOException {
    long offset = record - nodeCount - Format.SEPARATOR_BYTES;
    Format.check(offset >= 0, "its tree points before its data");
    return new Leaf(network, offset);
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
}
