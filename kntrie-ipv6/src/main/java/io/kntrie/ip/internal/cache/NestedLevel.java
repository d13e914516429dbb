package io.kntrie.ip.internal.cache;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.KeyOrder;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.prefix.Stretch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The scopes of all lengths up to a limit, under the keys of their family's first stretch. */
final class NestedLevel<V> implements Level<V> {
  private final Stretch stretch;
  private final int length;
  private final ConcurrentLong2ObjectTrieMap<Slot<V>> slots =
      new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

  NestedLevel(Stretch stretch, int length) {
    this.stretch = stretch;
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public @Nullable Slot<V> match(IpAddress address, int maxLength) {
    long key = stretch.key(address.high(), address.low());
    for (int limit = Math.min(maxLength, length); limit >= 0; ) {
      Slot<V> floor = slots.floorValue(stretch.cut(key, limit));
      if (floor == null) {
        break;
      }
      limit = stretch.shared(key, stretch.key(floor.high(), floor.low()));
      if (floor.length() <= limit) {
        return floor;
      }
    }
    return null;
  }

  @Override
  public @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    return slot == null ? slots.remove(stretch.key(prefix)) : slots.put(stretch.key(prefix), slot);
  }

  @Override
  public boolean remove(Slot<V> slot) {
    return slots.remove(stretch.key(slot.prefix()), slot);
  }

  @Override
  public void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    long first = stretch.key(prefix);
    slots.subMap(first, true, stretch.lastKeyUnder(first), true).values().forEach(action);
  }
}
