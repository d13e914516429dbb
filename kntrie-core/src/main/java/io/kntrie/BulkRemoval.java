package io.kntrie;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.view.Scan;
import io.kntrie.internal.view.View;
import io.kntrie.internal.view.Walk;
import java.util.Collection;
import java.util.Set;
import java.util.SortedSet;

/**
 * {@code removeAll} and {@code retainAll} of a set, with the results of {@code TreeSet}. Both first
 * gather the keys that the two sides share, so the argument may be a view of the set, and one that
 * is refused changes nothing.
 */
final class BulkRemoval {
  private static final int FEW_KEYS = 4;

  private final KeyType<?> type;
  private final View view;
  private final int size;
  private final Loader shared = new Loader(ValueKind.NONE);

  BulkRemoval(KeyType<?> type, View view) {
    view.trie().checkWritable();
    this.type = type;
    this.view = view.isDescending() ? view.reversed() : view;
    size = view.size();
  }

  boolean removeAll(Collection<?> other) {
    if (other.size() < size) {
      other.forEach(key -> share(type.encode(view, key)));
    } else {
      gather(other, isSequence(other));
    }
    View doomed = View.of(shared.finish(), 0);
    Scan.ofCollection(doomed).visit((key, leaf, slot) -> view.find(key).remove());
    return !doomed.isEmpty();
  }

  boolean retainAll(Collection<?> other) {
    gather(other, isSequence(other) || (other.size() < size && isSetOfKeys(other)));
    View kept = View.of(shared.finish(), 0);
    if (kept.size() == size) {
      return false;
    }
    View rest = view;
    for (Walk walk = new Walk(kept); walk.hasNext(); rest = view.tail(walk.key(), false)) {
      walk.stepForwards();
      if (rest.firstKey() != walk.key()) {
        rest.head(walk.key(), false).clear();
      }
    }
    rest.clear();
    return true;
  }

  /** Whether its {@code contains} is likely a walk, which would be taken for each of many keys. */
  private boolean isSequence(Collection<?> other) {
    return !(other instanceof Set<?>) && size > FEW_KEYS;
  }

  /** Whether it contains just the keys that it yields: no comparator of its own widens it. */
  private boolean isSetOfKeys(Collection<?> other) {
    return other instanceof Set<?>
        && !(other instanceof SortedSet<?> sorted && !type.isKnownOrder(sorted.comparator()))
        && other.stream().allMatch(type.type()::isInstance);
  }

  private void gather(Collection<?> other, boolean byWalkingIt) {
    if (!byWalkingIt) {
      Scan.ofCollection(view)
          .visit(
              (key, leaf, slot) -> {
                if (other.contains(type.boxing().apply(key))) {
                  shared.add(view.encode(key), 0, null);
                }
              });
    } else {
      for (Object key : other) {
        if (type.type().isInstance(key)) {
          share(type.encode(view, key));
        }
      }
    }
  }

  private void share(long key) {
    if (view.contains(key)) {
      shared.add(key, 0, null);
    }
  }
}
