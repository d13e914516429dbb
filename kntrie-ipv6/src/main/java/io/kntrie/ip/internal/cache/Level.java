package io.kntrie.ip.internal.cache;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.ip.IpAddress;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries of one family and one prefix length, in a concurrent map. It is thread-safe. */
abstract sealed class Level<V> {
  final int length;

  private Level(int length) {
    this.length = length;
  }

  static <V> Level<V> of(int length) {
    return length <= Long.SIZE ? new OneWord<>(length) : new TwoWords<>(length);
  }

  /** The entry whose prefix has this address. */
  abstract @Nullable Slot<V> get(IpAddress address);

  /** Stores an entry for an address's prefix, or removes it for null, and returns the old one. */
  abstract @Nullable Slot<V> set(IpAddress address, @Nullable Slot<V> slot);

  /** Removes this very entry, and tells whether it was still there. */
  abstract boolean remove(Slot<V> slot);

  /** Visits the entries of the addresses from {@code first} through {@code last}. */
  abstract void forEach(IpAddress first, IpAddress last, Consumer<Slot<V>> action);

  /** A key is a prefix's bits, which are at most 64. */
  private static final class OneWord<V> extends Level<V> {
    private final ConcurrentLong2ObjectTrieMap<Slot<V>> slots =
        new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

    OneWord(int length) {
      super(length);
    }

    private long keyOf(IpAddress address) {
      long bits = address.isV4() ? address.low() << Integer.SIZE : address.high();
      return length == 0 ? 0 : bits >>> (Long.SIZE - length);
    }

    @Override
    @Nullable Slot<V> get(IpAddress address) {
      return slots.get(keyOf(address));
    }

    @Override
    @Nullable Slot<V> set(IpAddress address, @Nullable Slot<V> slot) {
      return slot == null ? slots.remove(keyOf(address)) : slots.put(keyOf(address), slot);
    }

    @Override
    boolean remove(Slot<V> slot) {
      return slots.remove(keyOf(slot.address()), slot);
    }

    @Override
    void forEach(IpAddress first, IpAddress last, Consumer<Slot<V>> action) {
      slots.subMap(keyOf(first), true, keyOf(last), true).values().forEach(action);
    }
  }

  /**
   * A key is a /64, and its value that network's group: the only entry, or a snapshot of several by
   * the rest of their bits. An edit replaces the group, and so copies a path in the snapshot.
   */
  private static final class TwoWords<V> extends Level<V> {
    private final ConcurrentLong2ObjectTrieMap<Object> groups =
        new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

    TwoWords(int length) {
      super(length);
    }

    private long restOf(IpAddress address) {
      return address.low() >>> (2 * Long.SIZE - length);
    }

    @SuppressWarnings("unchecked") // A group is one or the other.
    private Slot<V> only(Object group) {
      return (Slot<V>) group;
    }

    @SuppressWarnings("unchecked")
    private Long2ObjectTrieMap<Slot<V>> several(Object group) {
      return (Long2ObjectTrieMap<Slot<V>>) group;
    }

    private @Nullable Slot<V> find(@Nullable Object group, long rest) {
      if (group instanceof Slot<?> slot) {
        return restOf(slot.address()) == rest ? only(slot) : null;
      }
      return group == null ? null : several(group).get(rest);
    }

    private @Nullable Object with(@Nullable Object group, long rest, @Nullable Slot<V> slot) {
      if (group == null || (group instanceof Slot<?> && find(group, rest) != null)) {
        return slot;
      }
      Long2ObjectTrieMap<Slot<V>> edited;
      if (group instanceof Slot<?> other) {
        edited = new Long2ObjectTrieMap<>(KeyOrder.UNSIGNED);
        edited.put(restOf(other.address()), only(other));
      } else {
        edited = several(group).clone();
      }
      if (slot == null) {
        edited.remove(rest);
      } else {
        edited.put(rest, slot);
      }
      return edited.size() == 1 ? edited.get(edited.firstLongKey()) : edited.snapshot();
    }

    /** As {@link #set}, if the old entry is {@code expected} or that is null. */
    private @Nullable Slot<V> swap(
        IpAddress address, @Nullable Slot<V> expected, @Nullable Slot<V> slot) {
      long rest = restOf(address);
      AtomicReference<@Nullable Slot<V>> old = new AtomicReference<>();
      groups.compute(
          address.high(),
          (high, group) -> {
            old.set(find(group, rest));
            return expected == null || expected == old.get() ? with(group, rest, slot) : group;
          });
      return old.get();
    }

    @Override
    @Nullable Slot<V> get(IpAddress address) {
      return find(groups.get(address.high()), restOf(address));
    }

    @Override
    @Nullable Slot<V> set(IpAddress address, @Nullable Slot<V> slot) {
      return swap(address, null, slot);
    }

    @Override
    boolean remove(Slot<V> slot) {
      return swap(slot.address(), slot, null) == slot;
    }

    @Override
    void forEach(IpAddress first, IpAddress last, Consumer<Slot<V>> action) {
      for (Object group : groups.subMap(first.high(), true, last.high(), true).values()) {
        within(group, restOf(first), restOf(last)).forEach(action);
      }
    }

    private Collection<Slot<V>> within(Object group, long first, long last) {
      if (group instanceof Slot<?> slot) {
        boolean inside = Long.compareUnsigned(restOf(slot.address()) - first, last - first) <= 0;
        return inside ? List.of(only(slot)) : List.of();
      }
      return several(group).subMap(first, true, last, true).values();
    }
  }
}
