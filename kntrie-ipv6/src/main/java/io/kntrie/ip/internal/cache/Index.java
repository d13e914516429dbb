package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds entries by prefix, in a {@link Level} for each length that has been used. Most caches have
 * one for each family. It is thread-safe, and all its racy reads are those of the concurrent map.
 */
final class Index<V> {
  /** Immutable, and longest first. */
  private volatile List<Level<V>> v4 = List.of();

  private volatile List<Level<V>> v6 = List.of();

  /** The levels of an address's family, longest first. */
  List<Level<V>> levelsOf(IpAddress address) {
    return address.isV4() ? v4 : v6;
  }

  private @Nullable Level<V> find(IpAddress address, int length) {
    for (Level<V> level : levelsOf(address)) {
      if (level.length == length) {
        return level;
      }
    }
    return null;
  }

  private synchronized Level<V> add(IpAddress address, int length) {
    Level<V> level = find(address, length);
    if (level == null) {
      level = Level.of(length);
      List<Level<V>> levels = new ArrayList<>(levelsOf(address));
      levels.add(level);
      levels.sort(Comparator.comparingInt(each -> -each.length));
      if (address.isV4()) {
        v4 = levels;
      } else {
        v6 = levels;
      }
    }
    return level;
  }

  /** Stores an entry, or removes it for null, and returns the old one. */
  @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    Level<V> level = find(prefix.address(), prefix.length());
    return (level != null ? level : add(prefix.address(), prefix.length()))
        .set(prefix.address(), slot);
  }

  /** Removes this very entry, and tells whether it was still there. */
  boolean remove(Slot<V> slot) {
    Level<V> level = find(slot.address(), slot.length());
    return level != null && level.remove(slot);
  }

  /** Visits the entries within a prefix. */
  void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    for (Level<V> level : levelsOf(prefix.address())) {
      if (level.length >= prefix.length()) {
        level.forEach(prefix.address(), prefix.lastAddress(), action);
      }
    }
  }
}
