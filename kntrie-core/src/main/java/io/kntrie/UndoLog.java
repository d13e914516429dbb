package io.kntrie;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;

/** The numbers that a bulk edit has replaced, packed as tightly as the map holds them. */
final class UndoLog {
  private final View view;
  private final Loader replaced = new Loader(ValueKind.NUMBERS);

  /** Makes keys rise in the view's order, as a loader likes them. */
  private final long flip;

  UndoLog(View view) {
    this.view = view;
    flip = view.start();
  }

  void add(long key, long number) {
    replaced.add(key ^ flip, number, null);
  }

  void restore() {
    for (TrieIterator log = TrieIterator.withKeys(View.of(replaced.finish(), flip));
        log.hasNext(); ) {
      log.advance();
      Spot spot = view.find(log.decodedKey());
      if (spot.isPresent()) {
        spot.put(log.leaf().number(log.slot()), null);
      }
    }
  }
}
