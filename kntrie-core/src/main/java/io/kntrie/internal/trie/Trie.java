package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.TightLeaf;
import io.kntrie.internal.node.ValueKind;
import java.lang.invoke.VarHandle;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from internal keys (64 bits, unsigned) to values: the one engine behind every
 * public map and set.
 *
 * <p>The goals, in rank order: right answers; few dependent loads and no unpredictable branch in a
 * look-up; few bytes; cheap edits. These are the kinds of node:
 *
 * <ul>
 *   <li>A {@link SplitNode} routes by one byte. Two tiers of them make a 16-bit level, and tiers on
 *       which all keys agree are skipped. A million random keys lie under two tiers at most.
 *   <li>A {@link Page} holds up to 96 sorted suffixes of 16, 32 or 64 bits, or more dense keys as a
 *       bitmap. Every edit is made in one, and a small trie is nothing else.
 *   <li>A {@link CompactLeaf} is a row of up to 64 pages.
 *   <li>A {@link TightLeaf} holds up to 4,096 keys that are not expected to change: packed to the
 *       bits below their bucket, or as runs. An edit turns the part around it into pages.
 * </ul>
 *
 * <p>An operation searches once, for a leaf and a slot, and an edit is then made at that slot.
 * Reads never write. Edits allocate first and link last, so one that fails changes nothing.
 *
 * <p>A snapshot shares all nodes, and gives this trie a new owner token. A node that carries
 * another token is copied before it is changed. Every ancestor of an owned node is owned.
 */
public class Trie {
  private static final ValueKind[] KINDS = ValueKind.values();

  /**
   * Moves count in the version's upper half, so that its lower half tells only of edits to keys.
   */
  private static final long MOVED = 1L << Integer.SIZE;

  /** An ordinal, so that heap profilers do not charge the enum's objects to an empty map. */
  private final byte kind;

  private final boolean frozen;
  private @Nullable Node root;
  private @Nullable Object owner;
  private @Nullable Spine spine;

  /** Any trie but one of a single leaf has one from its first {@link #add} on. */
  private @Nullable Finger finger;

  /** Only rises: by one when keys are added or removed, by {@link #MOVED} when they only move. */
  private long version;

  public Trie(ValueKind kind) {
    this(kind, null, false);
  }

  @SuppressWarnings("EnumOrdinal") // It never leaves this class.
  Trie(ValueKind kind, @Nullable Node root, boolean frozen) {
    this.kind = (byte) kind.ordinal();
    this.root = root;
    this.frozen = frozen;
    spine = Spine.of(root);
  }

  /** Takes over a new trie, which its maker no longer uses. */
  protected Trie(Trie source) {
    kind = source.kind;
    frozen = source.frozen;
    root = source.root;
    owner = source.owner;
    spine = source.spine;
    version = source.version;
  }

  public ValueKind kind() {
    return KINDS[kind];
  }

  public @Nullable Node root() {
    return root;
  }

  @Nullable Object owner() {
    return owner;
  }

  public int size() {
    return root == null ? 0 : root.size();
  }

  /** Changes whenever an entry may have moved to another leaf or slot. */
  public long version() {
    return version;
  }

  /** The version for what a search finds next, even if another thread copies its leaf meanwhile. */
  public long versionBeforeSearch() {
    long before = version;
    VarHandle.acquireFence();
    return before;
  }

  /** Changes whenever keys are removed. Adding one raises the version and the size alike. */
  public int removals() {
    return (int) version - size();
  }

  public boolean isFrozen() {
    return frozen;
  }

  public void checkWritable() {
    checkWritable(frozen);
  }

  public static void checkWritable(boolean frozen) {
    if (frozen) {
      throw new UnsupportedOperationException("A snapshot is read-only");
    }
  }

  /** Whether keys were added or removed since the given version. */
  public boolean isModifiedSince(long earlier) {
    return (int) version != (int) earlier;
  }

  public void checkUnmodifiedSince(long earlier) {
    if (isModifiedSince(earlier)) {
      throw new ConcurrentModificationException("Keys were added or removed in the meantime");
    }
  }

  /** The only leaf that can hold {@code key}. */
  public Leaf leafFor(long key) {
    Node node = nodeFor(key);
    if (node instanceof CompactLeaf row) {
      return row.pageFor(key);
    }
    return node == null ? Pages.EMPTY : (Leaf) node;
  }

  /** The first node on the way to {@code key} that is no split node. */
  private @Nullable Node nodeFor(long key) {
    Node node = startFor(key);
    while (node instanceof SplitNode split) {
      node = split.childFor(key);
    }
    return node;
  }

  private @Nullable Node startFor(long key) {
    Spine shortcut = spine;
    return shortcut == null ? root : shortcut.exitOf(key);
  }

  /** The leaf with the nearest key from {@code probe} on; null if there is none. */
  public @Nullable Leaf leafNear(long probe, boolean upwards) {
    Leaf leaf = leafFor(probe);
    boolean past = Unsigned.isBeyond(probe, upwards, leaf.endKey(upwards));
    return past || root == null ? leafBeside(leaf, upwards) : leaf;
  }

  /** The one page of a small trie, which lends its keys; null for any other trie. */
  public @Nullable Leaf lonePage() {
    return root == null ? Pages.EMPTY : Page.ifFirst(root);
  }

  /** The leaf with the greatest key, or with the least; an empty one if there is none. */
  public Leaf endLeaf(boolean highest) {
    return root == null ? Pages.EMPTY : Descent.endLeaf(root, highest);
  }

  /** The leaf above or below one of this trie. */
  public @Nullable Leaf leafBeside(Leaf leaf, boolean above) {
    return root == null || leaf == root
        ? null
        : Descent.leafBeside(root, leaf.endKey(above), above);
  }

  /** The number of keys below {@code key}. */
  public int countBelow(long key) {
    return root == null ? 0 : Descent.countBelow(root, key);
  }

  /** The number of keys at or below {@code key}. */
  public int countThrough(long key) {
    return key == -1 ? size() : countBelow(key + 1);
  }

  public long keyAt(int index) {
    return Descent.keyAt(requireNonNull(root), index);
  }

  /**
   * Adds an entry if its key is absent, and returns a negative number. Otherwise it changes
   * nothing, and returns the key's slot in its leaf.
   */
  public int add(long key, long number, @Nullable Object object) {
    checkWritable();
    Node top = root;
    int found;
    if (top instanceof Page page && page.isOwnedBy(owner)) {
      found = page.tryAdd(key, number, object);
    } else if (finger != null && top != null && top.size() < Integer.MAX_VALUE) {
      found = finger.tryAdd(top, owner, key, number, object);
    } else {
      found = leafFor(key).find(key);
    }
    if (found == Leaf.ADDED) {
      version++;
    } else if (found < 0) {
      if (finger == null && top instanceof Branch) {
        finger = new Finger();
      }
      insert(leafFor(key), ~found, key, number, object);
    }
    return found;
  }

  /** Adds or replaces an entry. */
  public void put(long key, long number, @Nullable Object object) {
    int found = add(key, number, object);
    if (found >= 0) {
      set(leafFor(key), found, key, number, object);
    }
  }

  /**
   * Adds or replaces an entry, given what {@code leafFor(key)} and its {@code find(key)} returned.
   */
  public void put(Leaf leaf, int found, long key, long number, @Nullable Object object) {
    if (found >= 0) {
      set(leaf, found, key, number, object);
    } else {
      insert(leaf, ~found, key, number, object);
    }
  }

  /** Replaces the value of {@code key}, which is in {@code slot} of {@code leaf}. */
  public void set(Leaf leaf, int slot, long key, long number, @Nullable Object object) {
    checkWritable();
    (leaf.isOwnedBy(owner) ? leaf : copyPathInTurn(key)).setValue(slot, number, object);
  }

  /** Adds an absent key, which belongs before {@code slot} of {@code leaf}. */
  public void insert(Leaf leaf, int slot, long key, long number, @Nullable Object object) {
    checkWritable();
    checkRoom(size(), 1);
    if (root == null) {
      link(Page.of(kind(), key, number, object, owner));
    } else if (owned(leaf, key).tryInsert(slot, key, number, object)) {
      recount(key, 1);
    } else {
      OutOfLine.run(() -> rebuildWith(slot, key, number, object));
    }
  }

  /** Replaces the value of a key that was in a slot in some version, unless it is absent by now. */
  public void replace(
      Leaf leaf, int slot, long seen, long key, long number, @Nullable Object object) {
    boolean current = seen == version;
    Leaf holder = current ? leaf : leafFor(key);
    int found = current ? slot : holder.find(key);
    if (found >= 0) {
      set(holder, found, key, number, object);
    }
  }

  /**
   * Replaces a leaf by others within its range, which have so many more keys. If the leaf's row is
   * full, it cuts the row instead, and returns false.
   */
  boolean tryReplace(Leaf leaf, List<Leaf> parts, int added) {
    long key = leaf.lowest();
    owned(leaf, key);
    Node node = requireNonNull(nodeFor(key));
    if (tryCut(node, key)) {
      return false;
    }
    relink(key, node, LeafEdits.replace(this, node, key, parts));
    version += added - 1; // as if each key had been added, for removals()
    return true;
  }

  private void rebuildWith(int slot, long key, long number, @Nullable Object object) {
    Node node = requireNonNull(nodeFor(key));
    if (tryCut(node, key)) {
      put(key, number, object);
    } else {
      relink(key, node, LeafEdits.insert(this, node, slot, key, number, object));
    }
  }

  /** Cuts the node of {@code key} if it is a full compact leaf, and changes no entry. */
  private boolean tryCut(Node node, long key) {
    if (!(node instanceof CompactLeaf row && row.isFull())) {
      return false;
    }
    root = SplitEdits.replace(this, requireNonNull(root), key, Cutter.cut(this, row));
    version += MOVED;
    forgetWay();
    spine = null; // in case there is no room for a new one
    spine = Spine.of(root);
    return true;
  }

  /** Ends an edit of the node of {@code key}, on an owned path. */
  private void relink(long key, Node node, @Nullable Node edited) {
    Node newRoot = SplitEdits.replace(this, requireNonNull(root), key, edited);
    if (edited == node) {
      forgetWay();
      version++;
    } else {
      link(newRoot);
    }
  }

  public static void checkRoom(int size, long more) {
    if (more > Integer.MAX_VALUE - size) {
      throw new IllegalStateException("Full: the limit is " + Integer.MAX_VALUE + " entries");
    }
  }

  /**
   * Removes {@code key}, which is in {@code slot} of {@code leaf}. Tells whether that very leaf has
   * lost it, and no other has changed.
   */
  public boolean remove(Leaf leaf, int slot, long key) {
    checkWritable();
    Leaf own = owned(leaf, key);
    if (own.tryRemove(slot, slot + 1, key, key)) {
      recount(key, -1);
      return own == leaf;
    } else if (size() == 1) {
      link(null);
    } else {
      OutOfLine.run(() -> rebuildWithout(key, key));
    }
    return false;
  }

  /** Records that the leaf of {@code key} has gained or lost entries in place. */
  private void recount(long key, int delta) {
    Node node = root;
    while (node instanceof SplitNode split) {
      int slot = split.slotOf(key);
      split.addCount(slot, delta);
      node = split.child(slot);
    }
    if (node instanceof CompactLeaf row) {
      row.addCount(row.slotOf(key), delta);
    }
    version++;
  }

  /** Removes the keys from {@code low} through {@code high}. */
  public void removeRange(long low, long high) {
    checkWritable();
    Leaf leaf = leafNear(low, true);
    if (leaf == null) {
      return;
    }
    int from = leaf.ceilingSlot(low);
    long first = leaf.ceilingKey(low, from);
    if (Unsigned.less(high, first)) {
      return;
    }
    Leaf other = requireNonNull(leafNear(high, false));
    int to = other.floorSlot(high) + 1;
    long last = other.floorKey(high, to - 1);
    Leaf own = owned(leaf, first);
    if (other == leaf && own.tryRemove(from, to, first, last)) {
      recount(first, from - to);
    } else {
      rebuildWithout(first, last);
    }
  }

  /** Removes two keys and all between them. The path to the first is owned. */
  private void rebuildWithout(long first, long last) {
    Node node = requireNonNull(nodeFor(first));
    if (node != nodeFor(last)) {
      link(SplitEdits.without(this, requireNonNull(root), first, last));
    } else if (tryCut(node, first)) {
      removeRange(first, last);
    } else {
      relink(first, node, LeafEdits.remove(this, node, first, last, true));
    }
  }

  public void clear() {
    checkWritable();
    link(null);
  }

  /** Repacks the entries into the smallest leaves. Iterators go on undisturbed. */
  public void trim() {
    checkWritable();
    Trie packed = trimmed();
    finger = null;
    if (packed == this) {
      return;
    }
    root = packed.root;
    spine = packed.spine;

    owner = null; // as in the new nodes, none of which a snapshot can reach
    version += MOVED;
  }

  /** A packed copy, or this trie if edits have chanced on better cuts than packing finds. */
  public Trie trimmed() {
    Trie packed = copyOf(List.of(this), 0, -1, kind());
    return packed.nodeBytes() > nodeBytes() ? this : packed;
  }

  /**
   * Takes over the nodes of a new trie that has more keys than this one or fewer, but not both. If
   * it has as many, nothing changes.
   */
  public void replaceWith(Trie built) {
    checkWritable();
    int added = built.size() - size();
    if (added != 0) {
      owner = built.owner;
      spine = built.spine;
      link(built.root);
      version += Math.max(0, added - 1); // as if each key had been added, for removals()
    }
  }

  /**
   * A writable copy from {@code low} through {@code high}, of this kind or of keys alone. All of a
   * trie is cloned node by node, or shared if it is frozen; any less is packed anew.
   */
  public Trie copy(long low, long high, ValueKind copyKind) {
    if (low != 0 || high != -1 || copyKind != kind()) {
      return copyOf(List.of(this), low, high, copyKind);
    }
    Trie copy = new Trie(copyKind, frozen || root == null ? root : root.copyAll(), false);
    copy.owner = frozen ? new Object() : null;
    return copy;
  }

  /** A tightly packed copy of several tries, each with higher keys than the one before. */
  public static Trie copyOf(List<Trie> tries, long low, long high, ValueKind kind) {
    Loader loader = new Loader(kind);
    for (Trie trie : tries) {
      for (Leaves leaves = new Leaves(trie, low, high); leaves.hasKeys(); leaves.nextLeaf()) {
        loader.addAll(leaves.leaf(), leaves.from(), leaves.to());
      }
    }
    return loader.finish();
  }

  /**
   * A trie that takes over the nodes from {@code low} through {@code high}. This one is unchanged
   * until that one is edited, and must not be used afterwards.
   */
  public Trie part(long low, long high) {
    Node node = root;
    node = node == null || low == 0 ? node : SplitEdits.without(this, node, 0, low - 1);
    node = node == null || high == -1 ? node : SplitEdits.without(this, node, high + 1, -1);
    Trie part = new Trie(kind(), node, false);
    part.owner = owner;

    return part;
  }

  /** A read-only trie of the present entries. */
  public Trie snapshot() {
    if (frozen) {
      return this;
    }
    Trie snapshot = new Trie(kind(), root, true);
    owner = new Object();
    forgetWay();
    return snapshot;
  }

  /** The heap bytes of this object and its nodes. */
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(owner) + HeapSize.of(finger) + nodeBytes();
  }

  private long nodeBytes() {
    return (root == null ? 0 : Descent.bytes(root)) + (spine == null ? 0 : spine.bytes());
  }

  private void link(@Nullable Node newRoot) {
    root = newRoot;
    spine = spine == null ? null : spine.retraced(newRoot);
    finger = newRoot instanceof Branch ? finger : null;
    forgetWay();

    version++;
  }

  private void forgetWay() {
    if (finger != null) {
      finger.forget();
    }
  }

  private Leaf owned(Leaf leaf, long key) {
    return leaf.isOwnedBy(owner) ? leaf : copyPath(key);
  }

  /** Threads may replace values side by side, as in a {@code TreeMap}, so they copy in turn. */
  private Leaf copyPathInTurn(long key) {
    synchronized (requireNonNull(owner)) {
      try {
        return copyPath(key);
      } finally {
        VarHandle.releaseFence();
        version += MOVED; // for searches that began during the copy
      }
    }
  }

  /** Copies the shared nodes on the way to {@code key}. The trie is valid after each step. */
  private Leaf copyPath(long key) {
    version += MOVED;
    spine = null;
    Node node = requireNonNull(root);
    if (!node.isOwnedBy(owner)) {
      node = published(node.copy(owner));
      root = node;
    }
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      node = branch.child(slot);
      if (!node.isOwnedBy(owner)) {
        node = published(node.copy(owner));
        branch.setChild(slot, node);
      }
    }
    spine = published(Spine.of(root));

    return (Leaf) node;
  }

  /** Lets no other thread reach a new object before it is whole. */
  private static <T extends @Nullable Object> T published(T fresh) {
    VarHandle.releaseFence();
    return fresh;
  }
}
