package io.kntrie.ip.internal.cache;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.KeyOrder;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The entries of all lengths up to a limit. A key is a prefix's bits and then its length, so the
 * floor of an address is its longest match, or shows how long that can be at most.
 */
final class NestedLevel<V> implements Level<V> {
  /** It leaves six bits for the length. */
  static final int MAX_LENGTH = 58;

  private final int length;
  private final ConcurrentLong2ObjectTrieMap<Slot<V>> slots =
      new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

  NestedLevel(int length) {
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  private static long keyOf(IpAddress address, int length) {
    return (Level.leadingBits(address) & ~(-1L >>> length)) | length;
  }

  @Override
  public @Nullable Slot<V> match(IpAddress address, int maxLength) {
    for (int limit = Math.min(maxLength, length); limit >= 0; ) {
      Slot<V> floor = slots.floorValue(keyOf(address, limit));
      if (floor == null) {
        break;
      }
      int shared = Long.numberOfLeadingZeros(floor.leadingBits() ^ Level.leadingBits(address));
      if (floor.length() <= shared) {
        return floor;
      }
      limit = shared;
    }
    return null;
  }

  @Override
  public @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    long key = keyOf(prefix.address(), prefix.length());
    return slot == null ? slots.remove(key) : slots.put(key, slot);
  }

  @Override
  public boolean remove(Slot<V> slot) {
    return slots.remove(keyOf(slot.address(), slot.length()), slot);
  }

  @Override
  public void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    long first = keyOf(prefix.address(), prefix.length());
    slots.subMap(first, true, keyOf(prefix.lastAddress(), length), true).values().forEach(action);
  }
}
