package io.kntrie.ip.internal.cache;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.KeyOrder;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries of one length of at most 64, whose bits are their key. */
final class KeyLevel<V> implements Level<V> {
  private final int length;
  private final ConcurrentLong2ObjectTrieMap<Slot<V>> slots =
      new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

  KeyLevel(int length) {
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  private long keyOf(IpAddress address) {
    return length == 0 ? 0 : Level.leadingBits(address) >>> (Long.SIZE - length);
  }

  @Override
  public @Nullable Slot<V> match(IpAddress address, int maxLength) {
    return length <= maxLength ? slots.get(keyOf(address)) : null;
  }

  @Override
  public @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    long key = keyOf(prefix.address());
    return slot == null ? slots.remove(key) : slots.put(key, slot);
  }

  @Override
  public boolean remove(Slot<V> slot) {
    return slots.remove(keyOf(slot.address()), slot);
  }

  @Override
  public void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    slots
        .subMap(keyOf(prefix.address()), true, keyOf(prefix.lastAddress()), true)
        .values()
        .forEach(action);
  }
}
