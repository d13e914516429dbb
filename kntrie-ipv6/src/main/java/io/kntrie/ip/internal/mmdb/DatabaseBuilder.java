package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.mmdb.DataSection.Unsigned;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds a MaxMind DB file from prefixes, each added before those inside it. The tree is one of
 * IPv6, with IPv4 at {@code ::/96} and an alias of it at {@code ::ffff:0:0/96}.
 */
public final class DatabaseBuilder {
  /** A record is this, a node's number, or the complement of an offset in the data section. */
  private static final int EMPTY = 0;

  private static final int V6_ROOT = 0;
  private static final int V4_ROOT = 1;
  private static final IpPrefix V4_PLACE = IpPrefix.parse("::/96");

  /** The left and the right record of each node. */
  private final IntArrayList records = new IntArrayList(new int[4]);

  private final DataSection data = new DataSection(true);

  /** Throws {@link IllegalArgumentException} for what the format cannot hold. */
  public void add(IpPrefix prefix, Object record) {
    if (V4_PLACE.contains(prefix)) {
      throw new IllegalArgumentException(
          prefix
              + " cannot be written: the format keeps IPv4 at "
              + V4_PLACE
              + ", so leave it out");
    }
    int offset;
    try {
      offset = data.add(record);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the record of " + prefix + " cannot be written: " + e.getMessage(), e);
    }
    IpAddress address = prefix.address();
    if (prefix.isV4()) {
      set(V4_ROOT, address.low() << Integer.SIZE, 0, prefix.length(), ~offset);
    } else {
      set(V6_ROOT, address.high(), address.low(), prefix.length(), ~offset);
    }
  }

  /** On the way, a record that is no node becomes one, with that record on both sides. */
  private void set(int root, long high, long low, int length, int record) {
    if (length == 0) {
      records.set(2 * root, record);
      records.set(2 * root + 1, record);
      return;
    }
    int node = root;
    for (int depth = 0; ; depth++) {
      int side = 2 * node + (Format.bitAt(high, low, depth) ? 1 : 0);
      if (depth == length - 1) {
        records.set(side, record);
        return;
      }
      node = records.getInt(side);
      if (node <= EMPTY) {
        records.add(node);
        records.add(node);
        node = records.size() / 2 - 1;
        records.set(side, node);
      }
    }
  }

  /** The parts of the file. */
  public List<ByteBuffer> finish(String databaseType, String description, Instant built) {
    set(V6_ROOT, 0, 0, Format.V4_DEPTH, V4_ROOT);
    set(V6_ROOT, 0, Format.MAPPED, Format.V4_DEPTH, V4_ROOT);
    int nodes = records.size() / 2;
    long limit = (long) nodes + Format.SEPARATOR_BYTES + data.size();
    int bits = limit < 1 << 24 ? 24 : limit < 1 << 28 ? 28 : 32;
    if (limit > Integer.MAX_VALUE
        || (long) nodes * bits / 4 + data.size() > Integer.MAX_VALUE - (1 << 20)) {
      throw new IllegalArgumentException("the file would be larger than the limit of 2 GiB");
    }
    Map<String, Object> fields = new TreeMap<>();
    fields.put("binary_format_major_version", new Unsigned(16, 2));
    fields.put("binary_format_minor_version", new Unsigned(16, 0));
    fields.put("build_epoch", new Unsigned(64, built.getEpochSecond()));
    fields.put("database_type", databaseType);
    fields.put("description", Map.of("en", description));
    fields.put("ip_version", new Unsigned(16, 6));
    fields.put("languages", List.of("en"));
    fields.put("node_count", new Unsigned(32, nodes));
    fields.put("record_size", new Unsigned(16, bits));
    DataSection metadata = new DataSection(false);
    metadata.add(fields);
    return List.of(
        tree(nodes, bits),
        ByteBuffer.allocate(Format.SEPARATOR_BYTES),
        data.bytes(),
        StandardCharsets.ISO_8859_1.encode(Format.MARKER),
        metadata.bytes());
  }

  private ByteBuffer tree(int nodes, int bits) {
    ByteBuffer tree = ByteBuffer.allocate(nodes * (bits / 4));
    for (int node = 0; node < nodes; node++) {
      int left = stored(records.getInt(2 * node), nodes);
      int right = stored(records.getInt(2 * node + 1), nodes);
      if (bits == 32) {
        tree.putInt(left).putInt(right);
      } else {
        tree.put((byte) (left >>> 16)).putShort((short) left);
        if (bits == 28) {
          tree.put((byte) ((left >>> 24) << 4 | right >>> 24));
        }
        tree.put((byte) (right >>> 16)).putShort((short) right);
      }
    }
    return tree.flip();
  }

  private static int stored(int record, int nodes) {
    return record > EMPTY
        ? record
        : record == EMPTY ? nodes : nodes + Format.SEPARATOR_BYTES + ~record;
  }
}
