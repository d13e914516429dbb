package io.kntrie.internal.view;

import static java.util.Objects.requireNonNullElse;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import org.jspecify.annotations.Nullable;

/**
 * A run of slots in one leaf, which slides through a view in either direction. Every iterator, loop
 * and stream goes through one, by way of a {@link TrieIterator}.
 *
 * <p>A page with an array of keys lends them. Other leaves unpack the window's keys, unless the
 * caller wants none.
 */
final class Window {
  /** A window starts with so many slots, since many loops end early, and grows by this factor. */
  private static final int FIRST_WIDTH = 8;

  /** A wider window is no faster, and its keys take more bytes. */
  private static final int MAX_WIDTH = 256;

  private static final long[] NO_KEYS = {};

  final View view;
  private final boolean unpacks;

  /** The version of the trie in which the slots are true. */
  long version;

  Leaf leaf = Pages.EMPTY;

  /** The window is the slots after this one in its direction, through {@link #last}. */
  int before;

  int last;

  /** The leaf of the first entry beyond the window; null if the view ends there. */
  @Nullable Leaf ahead;

  /** Where the leaf lends no keys, that of a slot is at {@code slot - shift}. */
  private long[] unpacked = NO_KEYS;

  private int shift;
  private short width = FIRST_WIDTH;

  private Window(View view, boolean unpacks) {
    this.view = view;
    this.unpacks = unpacks;
  }

  /**
   * Moves a window to the entries after a slot of a leaf, or else to those from a key on. It is
   * empty if there are none.
   *
   * <p>This is one long method so that the JIT never inlines it, which it does up to 325 bytes. A
   * caller with all this inside would be too large to be inlined in its turn into a user's loop.
   *
   * @param old null for a new window
   * @param over the view of a new window, of which only the range counts
   * @param from null to search for {@code probe}
   * @param step 1 on the way to higher internal keys, or -1
   */
  static Window slide(
      @Nullable Window old,
      View over,
      boolean unpacks,
      @Nullable Leaf from,
      int slot,
      long probe,
      int step) {
    Window window = old != null ? old : new Window(over, unpacks);
    View view = window.view;
    Whole trie = view.trie();
    Range bounds = view.isBounded() ? view.range() : null;
    boolean upwards = step > 0;

    // The first slot.
    Leaf leaf = from;
    int first = slot + step;
    if (leaf == null) {
      window.version = trie.versionBeforeSearch();
      window.width = FIRST_WIDTH;
      long start = bounds == null ? probe : bounds.clamp(probe, upwards);
      leaf = trie.leafFor(start);
      first = leaf.slotNear(start, upwards);
    }
    if (!leaf.has(first)) {
      Leaf known = from == window.leaf && slot == window.last ? window.ahead : null;
      leaf =
          known != null ? known : requireNonNullElse(trie.leafBeside(leaf, upwards), Pages.EMPTY);
      first = leaf.endSlot(!upwards);
    }

    // The last slot.
    int end = leaf.endSlot(upwards);
    if (bounds != null && leaf.size() > 0) {
      end = upwards ? leaf.lastSlotThrough(bounds.high()) : leaf.firstSlotFrom(bounds.low());
    }
    int count = Math.max(0, Math.min((end - first) * step + 1, window.width));
    int last = first + (count - 1) * step;
    window.leaf = leaf;
    window.before = first - step;
    window.last = last;
    window.width = (short) Math.min(FIRST_WIDTH * window.width, MAX_WIDTH);
    window.unpack(count, upwards);

    // What follows.
    Leaf beyond = count > 0 && last != end ? leaf : null;
    if (count > 0 && last == leaf.endSlot(upwards)) {
      beyond = trie.leafBeside(leaf, upwards);
      if (beyond != null && bounds != null && !bounds.contains(beyond.endKey(!upwards))) {
        beyond = null;
      }
    }
    window.ahead = beyond;
    return window;
  }

  private void unpack(int count, boolean upwards) {
    if (unpacks && !leaf.lendsKeys()) {
      if (unpacked.length < count) {
        unpacked = new long[count];
      }
      shift = upwards ? before + 1 : last;
      leaf.copyKeys(shift, shift + count, unpacked, 0);
    }
  }

  /** Takes in a slot of its leaf that lies behind it, by moving back until it ends there. */
  void reachBack(int slot, int step) {
    if ((slot - before) * step <= 0) {
      int count = Math.min((slot - leaf.endSlot(step < 0)) * step + 1, FIRST_WIDTH * FIRST_WIDTH);
      ahead = slot == last ? ahead : leaf;
      last = slot;
      before = slot - count * step;
      unpack(count, step > 0);
    }
  }

  /** Starts after the slot of a removal, by which the later slots have fallen by {@code moved}. */
  void closeGap(int slot, int moved) {
    before = slot;
    last -= moved;
    shift -= moved;
  }

  long unpackedKey(int slot) {
    return unpacked[slot - shift];
  }
}
