package io.kntrie.internal.view;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Merger;
import io.kntrie.internal.trie.SetAlgebra;
import io.kntrie.internal.trie.Trie;
import java.util.function.LongPredicate;

/** Calls between two views, which work leaf by leaf and box no key. */
public final class BulkCalls {
  /** Building a trie has a fixed cost, which is that of editing about so many keys. */
  private static final int MIN_BUILT = 64;

  /** Editing a key takes as long as combining about so many words of 64 keys. */
  private static final int WORDS_PER_EDIT = 8;

  private BulkCalls() {}

  /** An unbounded view, in the order of the left one, of the keys of both combined. */
  public static View combine(SetAlgebra operation, View left, View right) {
    View aligned = right;
    if (right.flip() != left.flip()) {
      // Only a union needs keys of the right that the left lacks.
      boolean fewerLeft = operation != SetAlgebra.UNION && left.size() < right.size();
      aligned =
          fewerLeft
              ? keysOf(left, left.flip(), key -> right.contains(right.encode(key)))
              : keysOf(right, left.flip(), key -> true);
    }
    Trie keys = operation.apply(operandOf(left), operandOf(aligned));
    return View.of(keys, left.flip(), null, left.isDescending());
  }

  private static SetAlgebra.Operand operandOf(View view) {
    return new SetAlgebra.Operand(view.trie(), view.low(), view.high());
  }

  /** Some of the keys of a view, in another encoding. The filter gets them decoded. */
  private static View keysOf(View source, long flip, LongPredicate filter) {
    Trie keys = new Trie(ValueKind.NONE);
    for (TrieIterator each = TrieIterator.withKeys(source); each.hasNext(); ) {
      each.advance();
      if (filter.test(each.decodedKey())) {
        keys.put(each.decodedKey() ^ flip, 0, null);
      }
    }
    return View.of(keys, flip);
  }

  /** Whether one view has all the keys of another. */
  public static boolean containsAll(View view, View keys) {
    int count = keys.size();
    int asked = 0;
    // The first keys are looked up, so that few need no trie and most misses are found early.
    for (TrieIterator each = TrieIterator.withKeys(keys);
        each.hasNext() && !isMany(asked);
        asked++) {
      each.advance();
      if (!view.contains(view.encode(each.decodedKey()))) {
        return false;
      }
    }
    return asked == count
        || (count <= view.size() && combine(SetAlgebra.DIFFERENCE, keys, view).isEmpty());
  }

  /** Whether so many keys are sooner combined with others than taken one by one. */
  public static boolean isMany(int count) {
    return count >= MIN_BUILT;
  }

  /** Whether a set is sooner built anew than edited at so many keys. */
  public static boolean isWorthRebuilding(Whole set, int edits) {
    if (!isMany(edits) || set.kind() != ValueKind.NONE || set.isEmpty()) {
      return false;
    }
    long words = Math.min(set.size(), (set.last().key() - set.first().key()) >>> 6);
    return (long) edits * WORDS_PER_EDIT >= words;
  }

  /** Whether {@link #putAll} can take one view into another. */
  public static boolean canPutAll(View target, View source) {
    return target.flip() == source.flip()
        && source.trie().size() <= Integer.MAX_VALUE - target.trie().size();
  }

  /**
   * Puts the entries of a view, which has some, into a set or into a map with the same type of
   * values. It changes nothing if a key is out of range.
   */
  public static void putAll(View target, View source) {
    Whole trie = target.trie();
    if (target.isBounded()) {
      target.checkInRange(source.first().key());
      target.checkInRange(source.last().key());
    }
    if (trie.isEmpty()) {
      trie.replaceWith(source.trie().copy(source.low(), source.high(), trie.kind()));
    } else if (isWorthRebuilding(trie, source.size())) {
      trie.replaceWith(SetAlgebra.UNION.apply(operandOf(trie), operandOf(source)));
    } else if (source.trie() != trie && Merger.isWorthMerging(source.size(), trie.size())) {
      Merger.putAll(trie, source.trie(), source.low(), source.high());
    } else {
      putEach(trie, source);
    }
  }

  private static void putEach(Trie target, View source) {
    ValueKind kind = target.kind();
    for (TrieIterator each = TrieIterator.withKeys(source); each.hasNext(); ) {
      each.advance();
      long number = kind == ValueKind.NUMBERS ? each.leaf().number(each.slot()) : 0;
      Object object = kind == ValueKind.OBJECTS ? each.leaf().object(each.slot()) : null;
      target.put(each.key(), number, object);
    }
  }
}
