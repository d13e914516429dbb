package io.kntrie.ip;

import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The only route under a link, in 32 bytes.
 *
 * @param highEnd the last byte of the upper word, of which the first tier leaves out six bits
 */
record Tail(byte highEnd, long low, short depth, Object value) implements Branch {
  Tail(IpPrefix prefix, Object value) {
    this((byte) prefix.high(), prefix.low(), (short) prefix.depth(), value);
  }

  /** The route's prefix, given any prefix at or under the link. */
  IpPrefix prefix(IpPrefix near) {
    return IpPrefix.atDepth(high(near.high()), low, depth);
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
    return prefix.depth() == depth ? match(prefix.high(), prefix.low(), depth) : null;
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
