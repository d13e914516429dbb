package io.kntrie;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.SetAlgebra;
import io.kntrie.internal.view.BulkCalls;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import java.util.Collection;
import java.util.Set;
import java.util.SortedSet;

/**
 * {@code removeAll} and {@code retainAll} of a set, with the results of {@code TreeSet}. Both first
 * gather the keys that the two sides share, so the argument may be a view of the set, and one that
 * is refused changes nothing.
 */
final class BulkRemoval {
  /** Asking a list about so few keys is no slower than one walk that looks each element up. */
  private static final int FEW_KEYS = 4;

  private final AbstractTrieSet<?, ?> set;
  private final KeyType<?> type;
  private final View view;
  private final int size;

  BulkRemoval(AbstractTrieSet<?, ?> set) {
    set.view.trie().checkWritable();
    this.set = set;
    type = set.keyType();
    view = set.view.isDescending() ? set.view.reversed() : set.view;
    size = view.size();
  }

  boolean removeAll(Collection<?> other) {
    View twin = set.viewOf(other);
    if (twin != null
        && !view.isBounded()
        && BulkCalls.isWorthRebuilding(view.trie(), other.size())) {
      view.trie().replaceWith(BulkCalls.combine(SetAlgebra.DIFFERENCE, view, twin).trie());
      return view.size() != size;
    }
    View doomed =
        twin != null && BulkCalls.isMany(Math.min(size, other.size()))
            ? BulkCalls.combine(SetAlgebra.INTERSECTION, view, twin)
            : other.size() < size ? sharedByWalking(other, true) : shared(other, isSequence(other));
    for (TrieIterator each = TrieIterator.withKeys(doomed); each.hasNext(); ) {
      each.advance();
      view.spot(each.key()).remove();
    }
    return !doomed.isEmpty();
  }

  boolean retainAll(Collection<?> other) {
    View twin = set.viewOf(other);
    View kept =
        twin != null
            ? BulkCalls.combine(SetAlgebra.INTERSECTION, view, twin)
            : shared(other, isSequence(other) || (other.size() < size && isSetOfKeys(other)));
    if (kept.size() == size) {
      return false;
    } else if (!view.isBounded() && view.trie().kind() == ValueKind.NONE) {
      view.trie().replaceWith(kept.trie());
      return true;
    }
    View rest = view;
    for (TrieIterator each = TrieIterator.withKeys(kept);
        each.hasNext();
        rest = view.tail(each.key(), false)) {
      each.advance();
      if (rest.first().key() != each.key()) {
        rest.head(each.key(), false).clear();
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
        && !(other instanceof SortedSet<?> sorted
            && !KnownOrders.includes(type, sorted.comparator()))
        && other.stream().allMatch(type::isKey);
  }

  private View shared(Collection<?> other, boolean byWalkingIt) {
    return byWalkingIt ? sharedByWalking(other, false) : sharedByAsking(other);
  }

  /** If it is strict, it fails on an element that is no key, as a look-up in the set does. */
  private View sharedByWalking(Collection<?> other, boolean strict) {
    Loader shared = new Loader(ValueKind.NONE);
    other.forEach(
        key -> {
          if ((strict || type.isKey(key)) && view.contains(type.encode(view, key))) {
            shared.add(type.encode(view, key), 0, null);
          }
        });
    return View.of(shared.finish(), 0);
  }

  private View sharedByAsking(Collection<?> other) {
    Loader shared = new Loader(ValueKind.NONE);
    for (TrieIterator each = TrieIterator.withKeys(view); each.hasNext(); ) {
      each.advance();
      if (other.contains(type.box(each.decodedKey()))) {
        shared.add(each.key(), 0, null);
      }
    }
    return View.of(shared.finish(), 0);
  }
}
