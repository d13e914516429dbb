package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.node.TightLeaf;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edits that a leaf has declined, made in what hangs below the split nodes: a compact leaf, or
 * one leaf alone. Each returns the node that it was given, changed in place, or else a replacement.
 */
final class LeafEdits {
  /**
   * An edit in a tight leaf unpacks this many entries on either side of it. The rest is packed
   * anew, which late keys would cause twice as often at half this number.
   */
  private static final int UNPACKED = 512;

  /** Two pages merge up to this size, well below the one at which a page is cut. */
  private static final int MAX_MERGED = 3 * Page.MAX_SIZE / 4;

  /** The growing end of a row may have one free slot for this many entries. */
  private static final int SPARE_SHARE = 3;

  private LeafEdits() {}

  private static CompactLeaf rowOf(Trie trie, Node node) {
    return node instanceof CompactLeaf row
        ? row
        : CompactLeaf.of(List.of((Leaf) node), trie.owner());
  }

  /**
   * Inserts {@code key} before {@code slot} of its leaf, which is owned. That leaf may have changed
   * even if a replacement is returned, so the caller must link it without allocating.
   */
  static Node insert(
      Trie trie, Node node, int slot, long key, long number, @Nullable Object object) {
    CompactLeaf row = rowOf(trie, node);
    int at = row.slotOf(key);
    Leaf leaf = row.child(at);
    int before = slot - leaf.start();
    int direction = directionOf(row, at, before, leaf.size());
    int spare = direction == 0 ? 0 : row.size() / SPARE_SHARE;
    // A trie's first page holds whole keys, and is rebuilt to be as narrow as those that follow.
    if ((before == 0 || before == leaf.size())
        && !(leaf == trie.root() && leaf.size() == Page.MAX_SIZE)
        && !Pages.canHold(leaf, key)
        && tryExtend(trie, row, at, key, number, object, spare)) {
      return row;
    }
    Entries entries = new Entries(trie.kind(), leaf.size() + 1);
    entries.addAll(leaf, leaf.start(), slot);
    entries.add(key, number, object);
    entries.addAll(leaf, slot, leaf.end());
    row.replace(
        at, at + 1, rebuild(trie, entries, before, leaf instanceof TightLeaf, direction, spare));
    return requireNonNull(row.orPage());
  }

  /** Replaces the leaf of {@code key} by others within its range. */
  static Node replace(Trie trie, Node node, long key, List<Leaf> parts) {
    CompactLeaf row = rowOf(trie, node);
    row.replace(row.slotOf(key), row.slotOf(key) + 1, parts);
    return requireNonNull(row.orPage());
  }

  /** The leaves of some entries, which are packed if they are many. */
  static List<Leaf> leavesOf(Trie trie, Entries entries) {
    int size = entries.size();
    List<Leaf> leaves = new ArrayList<>(2);
    if (size < 2 * UNPACKED) {
      new Pages(entries, trie.owner()).addTo(leaves, 0, size, 0);
    } else {
      int half = size > Leaf.CEILING ? size / 2 : size;
      leaves.add(entries.pack(0, half, trie.owner()));
      if (half < size) {
        leaves.add(entries.pack(half, size, trie.owner()));
      }
    }
    return leaves;
  }

  /** Adds the slots {@code [from, to)} of a leaf to a list, as leaves that are packed if it is. */
  static void addPart(Trie trie, List<Leaf> leaves, Leaf leaf, int from, int to) {
    if (to - from == leaf.size()) {
      leaves.add(leaf);
    } else if (from < to) {
      Entries entries = new Entries(trie.kind(), to - from);
      entries.addAll(leaf, from, to);
      if (leaf instanceof TightLeaf) {
        leaves.add(entries.pack(0, to - from, trie.owner()));
      } else {
        new Pages(entries, trie.owner()).addTo(leaves, 0, to - from, 0);
      }
    }
  }

  /**
   * 1 if keys seem to be rising, -1 if falling, or else 0. A key that comes last says so, and so
   * does one that comes nearly last where the row has been growing.
   */
  private static int directionOf(CompactLeaf row, int at, int before, int size) {
    int after = size - before;
    if (at == row.childCount() - 1 && (after == 0 || (6 * after < size && row.streak() > 1))) {
      return 1;
    }
    return at == 0 && (before == 0 || (6 * before < size && row.streak() < -1)) ? -1 : 0;
  }

  /**
   * Starts a page beyond an end of a full leaf, which is not rebuilt. It takes that end's entry
   * along, so that removing the new key does not drop the page again.
   */
  private static boolean tryExtend(
      Trie trie,
      CompactLeaf row,
      int at,
      long key,
      long number,
      @Nullable Object object,
      int spare) {
    Leaf full = row.child(at);
    boolean rising = Unsigned.less(full.highest(), key);
    int slot = rising ? full.end() - 1 : full.start();
    Entries entries = new Entries(trie.kind(), 2);
    if (!rising) {
      entries.add(key, number, object);
    }
    entries.addAll(full, slot, slot + 1);
    if (rising) {
      entries.add(key, number, object);
    }
    long moved = entries.key(rising ? 0 : 1);
    Page page = new Pages(entries, spare, trie.owner()).beyond(full, rising ? 1 : -1);
    List<Leaf> parts = rising ? List.of(full, page) : List.of(page, full);
    row.reserve(1);
    if (!full.tryRemove(slot, slot + 1, moved, moved)) {
      return false;
    }
    row.replace(at, at + 1, parts);
    return true;
  }

  /**
   * Removes the keys from {@code low} through {@code high}; null if none is left. It changes the
   * node only if that is allowed, and if the node then stays as it is linked.
   */
  static @Nullable Node remove(Trie trie, Node node, long low, long high, boolean inPlace) {
    CompactLeaf row = rowOf(trie, node);
    int from = row.slotOf(low);
    int to = row.slotOf(high) + 1;
    Leaf first = row.child(from);
    Leaf last = row.child(to - 1);
    int head = first.ceilingSlot(low);
    int tail = last.floorSlot(high) + 1;
    int kept = head - first.start() + last.end() - tail;
    int merged = kept == 0 ? -1 : neighbourToMerge(row, from, to, kept);
    Entries entries = new Entries(trie.kind(), kept + (merged < 0 ? 0 : row.count(merged)));
    if (merged >= 0 && merged < from) {
      entries.addAll(row.child(--from));
    }
    entries.addAll(first, first.start(), head);
    int before = entries.size();
    entries.addAll(last, tail, last.end());
    if (merged == to) {
      entries.addAll(row.child(to++));
    }
    boolean packed = first instanceof TightLeaf || last instanceof TightLeaf;
    List<Leaf> parts = kept == 0 ? List.of() : rebuild(trie, entries, before, packed, 0, 0);
    int size = row.size() - (row.countBefore(to) - row.countBefore(from)) + entries.size();
    int pages = row.childCount() - (to - from) + parts.size();
    if (row == node
        && !(inPlace && pages > 1 && (size > SplitEdits.MAX_MERGED || node == trie.root()))) {
      row = row.copy(trie.owner());
    }
    row.replace(from, to, parts);
    return row.orPage();
  }

  /** The smaller page beside {@code [from, to)}, if it has room for so many entries; or else -1. */
  private static int neighbourToMerge(CompactLeaf row, int from, int to, int size) {
    boolean upper = to < row.childCount() && (from == 0 || row.count(to) < row.count(from - 1));
    int slot = upper ? to : from - 1;
    return slot >= 0 && row.count(slot) + size <= MAX_MERGED ? slot : -1;
  }

  /**
   * The leaves of some entries after an edit at an index. If they were packed, those that are far
   * from the edit stay so, as do all if it was at an end.
   */
  private static List<Leaf> rebuild(
      Trie trie, Entries entries, int edited, boolean packed, int direction, int spare) {
    int size = entries.size();
    int near = edited == 0 || edited == size ? 0 : UNPACKED;
    int from = packed && edited >= 2 * UNPACKED ? edited - near : 0;
    int to = packed && size - edited >= 2 * UNPACKED ? edited + near : size;
    List<Leaf> leaves = new ArrayList<>(2);
    if (from > 0) {
      leaves.add(entries.pack(0, from, trie.owner()));
    }
    if (from < to) {
      new Pages(entries, spare, trie.owner()).addTo(leaves, from, to, direction);
    }
    if (to < size) {
      leaves.add(entries.pack(to, size, trie.owner()));
    }
    return leaves;
  }
}
