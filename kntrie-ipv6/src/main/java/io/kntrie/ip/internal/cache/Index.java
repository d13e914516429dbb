package io.kntrie.ip.internal.cache;

import static java.util.Objects.requireNonNull;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.prefix.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of one family by prefix: keys in one {@link Level}, wider scopes in a second,
 * and only the rare scopes that are too long for that in one for each length. Readers need no lock,
 * and all their racy reads are those of the concurrent map. A writer holds its stripe.
 */
final class Index<V> {
  private final IpPrefix family;
  private final Level<V> keys;

  /** Immutable, and longest first. */
  private final AtomicReference<List<Level<V>>> scopes = new AtomicReference<>(List.of());

  /** Counted after each is stored. */
  private final AtomicInteger storedScopes = new AtomicInteger();

  Index(IpPrefix family, int keyLength) {
    this.family = family;
    keys = levelOf(keyLength);
  }

  private List<Level<V>> scopeLevels() {
    return requireNonNull(scopes.get());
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
      List<Level<V>> levels = scopeLevels();
      for (int i = 0; slot == null && i < levels.size(); i++) {
        slot = levels.get(i).match(address, maxLength);
      }
      if (slot == null || storedScopes.get() == stamp) {
        return slot;
      }
    }
  }

  boolean isKey(IpPrefix prefix) {
    return prefix.length() == keys.length();
  }

  /** Whether this very entry is there. */
  boolean holds(Slot<V> slot) {
    return family.contains(slot.address()) && match(slot.address(), slot.length()) == slot;
  }

  private Level<V> levelFor(int length) {
    if (length == keys.length()) {
      return keys;
    }
    Stretch stretch = family.isV4() ? Stretch.V4 : Stretch.V6_TOP;
    int limit = Math.max(length, Math.min(keys.length() - 1, stretch.width()));
    while (true) {
      List<Level<V>> levels = scopeLevels();
      for (Level<V> level : levels) {
        if (level.length() == limit) {
          return level;
        }
      }
      List<Level<V>> more = new ArrayList<>(levels);
      more.add(limit <= stretch.width() ? new NestedLevel<>(stretch, limit) : levelOf(limit));
      more.sort(Comparator.comparingInt(each -> -each.length()));
      scopes.compareAndSet(levels, more);
    }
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
   * Visits the scopes within a prefix, each before those inside it. So removing them never bares a
   * scope that is about to go.
   */
  void forEachScopeIn(IpPrefix prefix, Consumer<Slot<V>> action) {
    List<Level<V>> levels = scopeLevels();
    for (int i = levels.size() - 1; i >= 0; i--) {
      if (levels.get(i).length() >= prefix.length()) {
        levels.get(i).forEachCovered(prefix, action);
      }
    }
  }

  void forEachKeyIn(IpPrefix prefix, Consumer<Slot<V>> action) {
    keys.forEachCovered(prefix, action);
  }

  void forEach(Consumer<Slot<V>> action) {
    forEachScopeIn(family, action);
    forEachKeyIn(family, action);
  }
}
