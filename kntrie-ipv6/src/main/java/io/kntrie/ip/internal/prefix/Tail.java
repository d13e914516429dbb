package io.kntrie.ip.internal.prefix;

import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.bits.Bits128;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The only route under a link, in 32 bytes. It is no record, which heap profilers cannot enter. */
final class Tail implements Subtree {
  /** The last byte of the upper word, of which the first stretch leaves out six bits. */
  private final byte highEnd;

  private final long low;
  private final short depth;
  private final Object value;

  Tail(IpPrefix prefix, Object value) {
    highEnd = (byte) prefix.address().high();
    low = prefix.address().low();
    depth = (short) Depths.of(prefix);
    this.value = value;
  }

  Object value() {
    return value;
  }

  /** The route's prefix, given any prefix at or under the link. */
  IpPrefix prefix(IpPrefix near) {
    return Depths.prefix(high(near.address().high()), low, depth);
  }

  private long high(long near) {
    return (near & ~0xFFL) | Byte.toUnsignedLong(highEnd);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public @Nullable Object get(IpPrefix prefix) {
    return Depths.of(prefix) == depth
        ? match(prefix.address().high(), prefix.address().low(), depth)
        : null;
  }

  @Override
  public @Nullable Object match(long otherHigh, long otherLow, int maxDepth) {
    return depth <= Math.min(maxDepth, Bits128.shared(high(otherHigh), low, otherHigh, otherLow))
        ? value
        : null;
  }

  @Override
  public Map.@Nullable Entry<IpPrefix, Object> matchEntry(IpPrefix prefix) {
    return prefix(prefix).contains(prefix) ? first(prefix) : null;
  }

  @Override
  public Map.Entry<IpPrefix, Object> first(IpPrefix near) {
    return Map.entry(prefix(near), value);
  }

  @Override
  public Map.@Nullable Entry<IpPrefix, Object> higher(IpPrefix prefix) {
    return prefix(prefix).compareTo(prefix) > 0 ? first(prefix) : null;
  }

  @Override
  public void forEachCovered(IpPrefix prefix, BiConsumer<IpPrefix, Object> action) {
    if (prefix.contains(prefix(prefix))) {
      action.accept(prefix(prefix), value);
    }
  }
}
