package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.TinyLeaf;
import io.kntrie.internal.node.ValueKind;
import java.lang.invoke.VarHandle;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from internal keys (64 bits, unsigned) to values: the one engine behind every
 * public map and set.
 *
 * <p>The goals, in rank order: right answers; few dependent loads and no unpredictable branch in a
 * look-up; few bytes; cheap edits. There are four kinds of node:
 *
 * <ul>
 *   <li>A {@link SplitNode} routes by one byte. Two tiers of them make a 16-bit level, and tiers on
 *       which all keys agree are skipped. A million random keys are two nodes deep.
 *   <li>A compact leaf holds up to 4,096 sorted suffixes of 8, 16, 32 or 64 bits.
 *   <li>A bitmap leaf holds as many dense keys, at one bit for each possible key.
 *   <li>A {@link TinyLeaf} holds up to 24 whole keys that are still being edited.
 * </ul>
 *
 * <p>An operation searches once, for a leaf and a slot, and an edit is then made at that slot.
 * Reads never write. Edits allocate first and link last, so one that fails changes nothing.
 *
 * <p>A snapshot shares all nodes, and gives this trie a new owner token. A node that carries
 * another token is copied before it is changed. Every ancestor of an owned node is owned.
 */
public final class Trie {
  private static final ValueKind[] KINDS = ValueKind.values();

  /** Removing up to this many keys one by one is cheaper than rebuilding the leaves they are in. */
  private static final int FEW_KEYS = 32;

  /** Filling 1,000 keys takes an eighth less time than at 64; below this, cuts eat the gain. */
  private static final int MIN_MAX_MOVE = 32;

  private static final long MOVED = 1L << Integer.SIZE;

  /** An ordinal, so that heap profilers do not charge the enum's objects to an empty map. */
  private final byte kind;

  private final boolean frozen;
  private @Nullable Node root;
  private @Nullable Object owner;
  private @Nullable Spine spine;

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
    if (frozen) {
      throw new UnsupportedOperationException("A snapshot is read-only");
    }
  }

  /** Fails if keys were added or removed since the given version. */
  public void checkUnmodifiedSince(long earlier) {
    if ((int) version != (int) earlier) {
      throw new ConcurrentModificationException("Keys were added or removed in the meantime");
    }
  }

  /** The only leaf that can hold {@code key}. Prefixes go unchecked, as leaves know whole keys. */
  public Leaf leafFor(long key) {
    Node node = startFor(key);
    while (node instanceof SplitNode split) {
      node = split.childFor(key);
    }
    return node == null ? Entries.NO_LEAF : (Leaf) node;
  }

  /** As {@link #leafFor}, for an edit: a key that differs from a skipped prefix has no leaf yet. */
  public Leaf leafToEdit(long key) {
    Node node = startFor(key);
    while (node instanceof SplitNode split && split.covers(key)) {
      node = split.childFor(key);
    }
    return node instanceof Leaf leaf ? leaf : Entries.NO_LEAF;
  }

  private @Nullable Node startFor(long key) {
    Spine shortcut = spine;
    return shortcut == null ? root : shortcut.exitOf(key);
  }

  /** The leaf with the least key at or above {@code key}. */
  public @Nullable Leaf ceilingLeaf(long key) {
    Leaf leaf = leafFor(key);
    return leaf.spans(key) ? leaf : Descent.ceilingLeaf(root, key);
  }

  /** The leaf with the greatest key at or below {@code key}. */
  public @Nullable Leaf floorLeaf(long key) {
    Leaf leaf = leafFor(key);
    return leaf.spans(key) ? leaf : Descent.floorLeaf(root, key);
  }

  /** The leaf with the least key, or with the greatest; null if there is none. */
  public @Nullable Leaf endLeaf(boolean lowest) {
    return lowest ? Descent.lowestLeaf(root) : Descent.highestLeaf(root);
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

  /** Adds or replaces an entry. */
  public void put(long key, long number, @Nullable Object object) {
    Leaf leaf = leafToEdit(key);
    put(leaf, leaf.find(key), key, number, object);
  }

  /**
   * Adds or replaces an entry, given what {@code leafToEdit(key)} and its {@code find(key)}
   * returned.
   */
  public void put(Leaf leaf, int found, long key, long number, @Nullable Object object) {
    checkWritable();
    if (found >= 0) {
      (leaf.isOwnedBy(owner) ? leaf : copyPathInTurn(key)).setValue(found, number, object);
      return;
    }
    checkRoom(size(), 1);
    if (leaf.size() > 0 && owned(leaf, key).tryInsert(~found, key, number, object, maxMove())) {
      recount(key, 1);
      return;
    }
    if (root == null) {
      link(new TinyLeaf(kind(), key, number, object, owner));
      return;
    }
    if (leaf.size() == 0) {
      owned(leafFor(key), key);
    }
    OutOfLine.run(() -> rebuildWith(~found, key, number, object));
  }

  private void rebuildWith(int slot, long key, long number, @Nullable Object object) {
    if (spine == null) {
      spine = Spine.of(root); // for a chain that the last rebuild made, when it could not allocate
    }
    link(Edits.insert(this, requireNonNull(root), slot, key, number, object));
  }

  /**
   * The longest move that an insertion may make. A small trie lies in the cache, where moves cost
   * more than leaves do. From 4,096 entries on, the bytes of each leaf's header matter more.
   */
  int maxMove() {
    return Math.max(MIN_MAX_MOVE, Math.min(size() / 16, Leaf.MAX_MOVE));
  }

  public static void checkRoom(int size, int more) {
    if (more > Integer.MAX_VALUE - size) {
      throw new IllegalStateException("Full: the limit is " + Integer.MAX_VALUE + " entries");
    }
  }

  /** Removes {@code key}, which is in {@code slot} of {@code leaf}. */
  public void remove(Leaf leaf, int slot, long key) {
    checkWritable();
    if (owned(leaf, key).tryRemove(slot, key)) {
      recount(key, -1);
    } else if (size() == 1) {
      link(null);
    } else {
      OutOfLine.run(() -> link(Edits.remove(this, requireNonNull(root), slot, key)));
    }
  }

  /** Records that the leaf of {@code key} has gained or lost it in place. */
  private void recount(long key, int delta) {
    Node node = root;
    while (node instanceof SplitNode split) {
      int slot = split.slotOf(key);
      split.addCount(slot, delta);
      node = split.child(slot);
    }
    version++;
  }

  /** Removes the keys from {@code low} through {@code high}. */
  public void removeRange(long low, long high) {
    checkWritable();
    int count = countThrough(high) - countBelow(low);
    if (count > FEW_KEYS) {
      link(Edits.removeRange(this, requireNonNull(root), low, high));
      return;
    }
    for (int i = 0; i < count; i++) {
      Leaf leaf = requireNonNull(ceilingLeaf(low));
      int slot = leaf.ceilingSlot(low);
      remove(leaf, slot, leaf.ceilingKey(low, slot));
    }
  }

  public void clear() {
    checkWritable();
    link(null);
  }

  /** Repacks the entries into full leaves without free slots. Iterators go on undisturbed. */
  public void trim() {
    checkWritable();
    Trie packed = copy(0, -1, kind());
    root = packed.root;
    spine = packed.spine;
    owner = null; // as in the new nodes, none of which a snapshot can reach
    version += MOVED;
  }

  /** Takes over the nodes that a {@link Loader} has built, in place of its own. */
  public void replaceWith(Trie loaded) {
    checkWritable();
    owner = loaded.owner;
    spine = loaded.spine;
    link(loaded.root);
    version += size(); // as if each key had been added, for removals()
  }

  /** A tightly packed copy from {@code low} through {@code high}, of this kind or of keys alone. */
  public Trie copy(long low, long high, ValueKind copyKind) {
    Loader loader = new Loader(copyKind);
    for (Runs runs = new Runs(this, low, high); runs.hasRun(); runs.nextRun()) {
      loader.addAll(runs.leaf(), runs.from(), runs.to());
    }
    return loader.finish();
  }

  /** A read-only trie of the present entries. */
  public Trie snapshot() {
    if (frozen) {
      return this;
    }
    Trie snapshot = new Trie(kind(), root, true);
    owner = new Object();
    return snapshot;
  }

  /** A writable trie that starts with this frozen one's nodes, and owns none of them. */
  public Trie fork() {
    Trie fork = new Trie(kind(), root, false);
    fork.owner = new Object();
    return fork;
  }

  /** The heap bytes of this object and its nodes. */
  public long bytes() {
    long nodes = root == null ? 0 : Descent.bytes(root);
    return HeapSize.of(this) + HeapSize.of(owner) + nodes + (spine == null ? 0 : spine.bytes());
  }

  private void link(@Nullable Node newRoot) {
    root = newRoot;
    spine = spine == null ? null : spine.retraced(newRoot);
    version++;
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
    while (node instanceof SplitNode split) {
      int slot = split.slotOf(key);
      node = split.child(slot);
      if (!node.isOwnedBy(owner)) {
        node = published(node.copy(owner));
        split.setChild(slot, node);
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
