package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of one family by prefix: keys in one {@link Level}, wider scopes in a second,
 * and only the rare scopes that are too long for that in one for each length. It is thread-safe,
 * and all its racy reads are those of the concurrent map.
 */
final class Index<V> {
  private final Level<V> keys;

  /** Immutable, and longest first. */
  private volatile List<Level<V>> scopes = List.of();

  /** Counted after each is stored. */
  private final AtomicInteger storedScopes = new AtomicInteger();

  Index(int keyLength) {
    keys = levelOf(keyLength);
  }

  private static <V> Level<V> levelOf(int length) {
    return length <= Long.SIZE ? new KeyLevel<>(length) : new LongLevel<>(length);
  }

  /**
   * The entry with the longest prefix around an address, of at most this length. That takes several
   * searches, so a scope counts only if none was stored meanwhile: it may have come after a longer
   * one that an earlier search has missed.
   */
  @Nullable Slot<V> match(IpAddress address, int maxLength) {
    while (true) {
      int stamp = storedScopes.get();
      Slot<V> slot = keys.match(address, maxLength);
      if (slot != null) {
        return slot;
      }
      List<Level<V>> levels = scopes;
      for (int i = 0; slot == null && i < levels.size(); i++) {
        slot = levels.get(i).match(address, maxLength);
      }
      if (slot == null || storedScopes.get() == stamp) {
        return slot;
      }
    }
  }

  private Level<V> levelFor(int length) {
    if (length == keys.length()) {
      return keys;
    }
    int limit = Math.max(length, Math.min(keys.length() - 1, NestedLevel.MAX_LENGTH));
    Level<V> level = find(limit);
    return level != null ? level : add(limit);
  }

  private @Nullable Level<V> find(int limit) {
    for (Level<V> level : scopes) {
      if (level.length() == limit) {
        return level;
      }
    }
    return null;
  }

  private synchronized Level<V> add(int limit) {
    Level<V> level = find(limit);
    if (level == null) {
      level = limit <= NestedLevel.MAX_LENGTH ? new NestedLevel<>(limit) : levelOf(limit);
      List<Level<V>> levels = new ArrayList<>(scopes);
      levels.add(level);
      levels.sort(Comparator.comparingInt(each -> -each.length()));
      scopes = levels;
    }
    return level;
  }

  /** Stores an entry, or removes it for null, and returns the old one. */
  @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot) {
    Level<V> level = levelFor(prefix.length());
    Slot<V> old = level.set(prefix, slot);
    if (level != keys) {
      storedScopes.incrementAndGet();
    }
    return old;
  }

  /** Removes this very entry, and tells whether it was still there. */
  boolean remove(Slot<V> slot) {
    return levelFor(slot.length()).remove(slot);
  }

  /**
   * Visits the entries within a prefix, each before those inside it. So removing them never bares a
   * scope that is about to go.
   */
  void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action) {
    List<Level<V>> levels = scopes;
    for (int i = levels.size() - 1; i >= -1; i--) {
      Level<V> level = i < 0 ? keys : levels.get(i);
      if (level.length() >= prefix.length()) {
        level.forEachCovered(prefix, action);
      }
    }
  }
}
