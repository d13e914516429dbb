package io.kntrie.ip.internal.cache;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.KeyOrder;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one length above 64. A key is a /64, and its value that network's group: the only
 * entry, an immutable array of a few in order, or a map of many by the rest of their bits.
 */
final class LongLevel<V> implements Level<V> {
  /** So many entries pay for a map. It becomes an array again at half as many. */
  private static final int MAX_FEW = 32;

  private final int length;
  private final ConcurrentLong2ObjectTrieMap<Object> groups =
      new ConcurrentLong2ObjectTrieMap<>(KeyOrder.UNSIGNED);

  LongLevel(int length) {
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  private long restOf(long low) {
    return low >>> (2 * Long.SIZE - length);
  }

  @SuppressWarnings("unchecked") // A group holds nothing else.
  private Slot<V> asSlot(Object member) {
    return (Slot<V>) member;
  }

  @SuppressWarnings("unchecked")
  private ConcurrentLong2ObjectTrieMap<Slot<V>> asMap(Object group) {
    return (ConcurrentLong2ObjectTrieMap<Slot<V>>) group;
  }

  /** As {@link Arrays#binarySearch}. */
  private int search(Object[] few, long rest) {
    int from = 0;
    for (int to = few.length; from < to; ) {
      int middle = (from + to) >>> 1;
      int order = Long.compareUnsigned(restOf(asSlot(few[middle]).low()), rest);
      if (order == 0) {
        return middle;
      }
      from = order < 0 ? middle + 1 : from;
      to = order < 0 ? to : middle;
    }
    return ~from;
  }

  private @Nullable Slot<V> find(@Nullable Object group, long rest) {
    if (group instanceof Slot<?> only) {
      return restOf(only.low()) == rest ? asSlot(only) : null;
    } else if (group instanceof Object[] few) {
      int index = search(few, rest);
      return index < 0 ? null : asSlot(few[index]);
    }
    return group == null ? null : asMap(group).get(rest);
  }

  /** The entries of a group that is no map. */
  private static Object[] fewOf(@Nullable Object group) {
    return group instanceof Object[] few ? few : Stream.ofNullable(group).toArray();
  }

  private @Nullable Object groupOf(List<Object> members) {
    if (members.size() <= 1) {
      return members.isEmpty() ? null : members.get(0);
    } else if (members.size() <= MAX_FEW) {
      return members.toArray();
    }
    var many = new ConcurrentLong2ObjectTrieMap<Slot<V>>(KeyOrder.UNSIGNED);
    members.forEach(member -> many.put(restOf(asSlot(member).low()), asSlot(member)));
    return many;
  }

  private @Nullable Object with(@Nullable Object group, long rest, @Nullable Slot<V> slot) {
    if (group == null) {
      return slot;
    } else if (group instanceof Map<?, ?> many && many.size() > MAX_FEW / 2) {
      if (slot == null) {
        asMap(many).remove(rest);
      } else {
        asMap(many).put(rest, slot);
      }
      return many;
    }
    Object[] few = group instanceof Map<?, ?> many ? many.values().toArray() : fewOf(group);
    List<Object> members = new ArrayList<>(Arrays.asList(few));
    int index = search(few, rest);
    if (index >= 0) {
      members.remove(index);
    }
    if (slot != null) {
      members.add(index < 0 ? ~index : index, slot);
    }
    return groupOf(members);
  }

  /** As {@link #set}, if the old entry is {@code expected} or that is null. */
  private @Nullable Slot<V> swap(
      IpAddress address, @Nullable Slot<V> expected, @Nullable Slot<V> slot) {
    long rest = restOf(address.low());
    Object group = groups.get(address.high());
    Slot<V> old = find(group, rest);
    Object edited = expected == null || expected == old ? with(group, rest, slot) : group;
    if (edited == null) {
      groups.remove(address.high());
    } else if (edited != group) {
      groups.put(address.high(), edited);
    }
    return old;
  }

  @Override
  public @Nullable Slot<V> match(IpAddress address, int maxLength) {
    return length <= maxLength ? find(groups.get(address.high()), restOf(address.low())) : null;
  }

  @Override
  public @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    return swap(prefix.address(), null, slot);
  }

  @Override
  public boolean remove(Slot<V> slot) {
    return swap(slot.address(), slot, null) == slot;
  }

  @Override
  public void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    IpAddress first = prefix.address();
    IpAddress last = prefix.lastAddress();
    for (Object group : groups.subMap(first.high(), true, last.high(), true).values()) {
      if (group instanceof Map<?, ?> many) {
        asMap(many)
            .subMap(restOf(first.low()), true, restOf(last.low()), true)
            .values()
            .forEach(action);
      } else {
        Arrays.stream(fewOf(group))
            .map(this::asSlot)
            .filter(slot -> prefix.contains(slot.address()))
            .forEach(action);
      }
    }
  }
}
