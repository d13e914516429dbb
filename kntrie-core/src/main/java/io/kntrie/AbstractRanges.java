package io.kntrie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.View;
import io.kntrie.internal.view.Whole;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * What a range set and a range map share: a trie in ascending order, and the bounds of ranges.
 *
 * @param <E> what its iterator yields for a range
 */
abstract class AbstractRanges<E> {
  /** Changes only during deserialization. */
  Whole trie;

  /** Counts every change, since one that only moves a bound leaves the trie's version as it is. */
  int edits;

  /** For deserialization, which replaces the trie. */
  AbstractRanges() {
    this(ValueKind.NONE, KeyOrder.SIGNED);
  }

  AbstractRanges(ValueKind kind, KeyOrder order) {
    this(KeyType.LONG.emptyView(kind, order).trie());
    if (order.isDescending()) {
      throw new IllegalArgumentException(
          "Ranges are kept in SIGNED or UNSIGNED order, not " + order);
    }
  }

  AbstractRanges(Whole trie) {
    this.trie = trie;
  }

  final void checkBounds(long first, long last) {
    if (Unsigned.less(trie.encode(last), trie.encode(first))) {
      throw LongRange.reversed(textOf(first), textOf(last));
    }
  }

  final void beginEdit(long first, long last) {
    trie.checkWritable();
    checkBounds(first, last);
  }

  final void checkUneditedSince(int earlier) {
    if (edits != earlier) {
      throw new ConcurrentModificationException("Ranges were changed in the meantime");
    }
  }

  final LongRange rangeOf(long low, long high) {
    return new LongRange(trie.decode(low), trie.decode(high));
  }

  final String textOf(long key) {
    return trie.flip() == 0 ? Long.toUnsignedString(key) : Long.toString(key);
  }

  final String textOf(LongRange range) {
    return "[" + textOf(range.first()) + ".." + textOf(range.last()) + "]";
  }

  /** A range of either order as one or two of this order: it is cut where this order ends. */
  final List<LongRange> piecesOf(LongRange range) {
    long low = trie.encode(range.first());
    long high = trie.encode(range.last());
    return Unsigned.less(high, low) ? List.of(rangeOf(0, high), rangeOf(low, -1)) : List.of(range);
  }

  /** A hash that is the sum of those of its pieces, so that it is the same in both orders. */
  static int hashOf(LongRange range) {
    return (int) (HashCommon.mix(range.last() + 1) - HashCommon.mix(range.first()));
  }

  /** The first range that starts at or after an internal key. */
  abstract @Nullable E firstFrom(long low);

  abstract LongRange rangeIn(E element);

  /** A fail-fast iterator in ascending order. */
  final Iterator<E> newIterator() {
    return new Iterator<>() {
      private final int expected = edits;
      private @Nullable E next = firstFrom(0);

      @Override
      public boolean hasNext() {
        return next != null;
      }

      @Override
      public E next() {
        E element = next;
        if (element == null) {
          throw new NoSuchElementException("The iterator is at its end");
        }
        checkUneditedSince(expected);
        long high = trie.encode(rangeIn(element).last());
        next = high == -1 ? null : firstFrom(high + 1);
        return element;
      }
    };
  }

  abstract void writeForm(ObjectOutput out) throws IOException;

  /** Turns this new object into the one that {@link #writeForm} wrote. */
  abstract void readForm(ObjectInput in) throws IOException, ClassNotFoundException;

  /** Takes over the trie of a serial form. */
  final void readTrie(ObjectInput in, SerialForm.Values values)
      throws IOException, ClassNotFoundException {
    View view = SerialForm.read(in, KeyType.LONG.mask(), values).view();
    check(
        view.isWhole() && !KeyType.LONG.orderOf(view).isDescending(),
        "they are no whole ascending map");
    trie = view.trie();
  }

  static void check(boolean condition, String cause) throws InvalidObjectException {
    if (!condition) {
      throw new InvalidObjectException("The serialized ranges are corrupt: " + cause);
    }
  }
}
