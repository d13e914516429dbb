package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;

/**
 * Builds a MaxMind DB file from prefixes, each added before those inside it. A tree of IPv6 has
 * IPv4 at {@code ::/96} and an alias of it at {@code ::ffff:0:0/96}.
 */
public final class DatabaseBuilder {
  /** A record of the tree is this, a node's number, or the complement of a number in the data. */
  private static final int EMPTY = 0;

  private static final int V6_ROOT = 0;
  private static final IpPrefix V4_PLACE = IpPrefix.parse("::/96");

  /** The left and the right record of each node. */
  private final IntArrayList records = new IntArrayList();

  private final Records distinct = new Records();
  private final boolean isV6;
  private final int v4Root;

  /** Unless the tree is one of IPv6, every prefix must be of IPv4. */
  public DatabaseBuilder(boolean isV6) {
    this.isV6 = isV6;
    v4Root = isV6 ? 1 : 0;
    records.size(2 * (v4Root + 1));
  }

  /** Throws {@link IllegalArgumentException} for what the format cannot hold. */
  public void add(IpPrefix prefix, Object record) {
    if (V4_PLACE.contains(prefix)) {
      throw new IllegalArgumentException(
          prefix
              + " cannot be written: the format keeps IPv4 at "
              + V4_PLACE
              + ", so leave it out");
    }
    int number;
    try {
      number = distinct.numberOf(record);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the record of " + prefix + " cannot be written: " + e.getMessage(), e);
    }
    IpAddress address = prefix.address();
    if (prefix.isV4()) {
      set(v4Root, address.low() << Integer.SIZE, 0, prefix.length(), ~number);
    } else {
      set(V6_ROOT, address.high(), address.low(), prefix.length(), ~number);
    }
  }

  /** Makes an IPv6 prefix lead to IPv4. It comes after all others, and none may lie inside it. */
  public void alias(IpPrefix prefix) {
    set(V6_ROOT, prefix.address().high(), prefix.address().low(), prefix.length(), v4Root);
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
  public List<ByteBuffer> finish(Metadata metadata) {
    if (isV6) {
      set(V6_ROOT, 0, 0, Format.V4_DEPTH, v4Root);
      set(V6_ROOT, 0, Format.MAPPED, Format.V4_DEPTH, v4Root);
    }
    DataSection data = new DataSection();
    int[] offsets = new int[distinct.size()];
    usedRecords().stream().forEach(number -> offsets[number] = distinct.encode(number, data));
    int nodes = records.size() / 2;
    long limit = (long) nodes + Format.SEPARATOR_BYTES + data.size();
    int bits = limit < 1 << 24 ? 24 : limit < 1 << 28 ? 28 : 32;
    if (limit > Integer.MAX_VALUE
        || (long) nodes * bits / 4 + data.size() > Integer.MAX_VALUE - (1 << 20)) {
      throw new IllegalArgumentException("the file would be larger than the limit of 2 GiB");
    }
    return List.of(
        tree(nodes, bits, offsets),
        ByteBuffer.allocate(Format.SEPARATOR_BYTES),
        data.bytes(),
        StandardCharsets.ISO_8859_1.encode(Format.MARKER),
        encode(
            metadata
                .with("binary_format_major_version", UnsignedNumber.of(16, 2))
                .with("binary_format_minor_version", UnsignedNumber.of(16, 0))
                .with("ip_version", UnsignedNumber.of(16, isV6 ? 6 : 4))
                .with("node_count", UnsignedNumber.of(32, nodes))
                .with("record_size", UnsignedNumber.of(16, bits))));
  }

  /** How many distinct records the tree leads to. */
  public int recordCount() {
    return usedRecords().cardinality();
  }

  /** Longer prefixes may have taken all the addresses of a record, which verifiers then refuse. */
  private BitSet usedRecords() {
    BitSet used = new BitSet();
    records.intStream().filter(record -> record < EMPTY).forEach(record -> used.set(~record));
    return used;
  }

  private static ByteBuffer encode(Metadata metadata) {
    DataSection section = new DataSection();
    section.add(metadata.fields(), false); // Older readers follow no pointers there.
    if (Format.MARKER.length() + section.size() > Format.MAX_METADATA_BYTES) {
      throw new IllegalArgumentException("the metadata would be larger than the limit of 128 KiB");
    }
    return section.bytes();
  }

  private ByteBuffer tree(int nodes, int bits, int[] offsets) {
    ByteBuffer tree = ByteBuffer.allocate(nodes * (bits / 4));
    for (int node = 0; node < nodes; node++) {
      int left = stored(records.getInt(2 * node), nodes, offsets);
      int right = stored(records.getInt(2 * node + 1), nodes, offsets);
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

  private static int stored(int record, int nodes, int[] offsets) {
    return record > EMPTY
        ? record
        : record == EMPTY ? nodes : nodes + Format.SEPARATOR_BYTES + offsets[~record];
  }
}
