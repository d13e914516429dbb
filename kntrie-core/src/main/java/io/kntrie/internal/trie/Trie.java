package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.PagedNode;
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
 *       which all keys agree are skipped. A million random keys are two nodes deep.
 *   <li>A compact leaf holds up to 4,096 sorted suffixes of 16, 32 or 64 bits.
 *   <li>A bitmap leaf holds as many dense keys, at one bit for each possible key.
 *   <li>A {@link TightLeaf} holds as many that are not expected to change: packed to the bits below
 *       their bucket, or as runs. An edit within it turns it into one of the above.
 *   <li>A {@link Page} holds up to 32 whole keys, and costs nothing to keep up.
 *   <li>A {@link PagedNode} holds a few thousand in a row of pages: all of a young trie, or the end
 *       that appends are filling. Then it settles into the other leaves.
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

  /** Removing up to this many keys one by one is cheaper than rebuilding the leaves they are in. */
  private static final int FEW_KEYS = 32;

  private static final long MOVED = 1L << Integer.SIZE;

  /** An ordinal, so that heap profilers do not charge the enum's objects to an empty map. */
  private final byte kind;

  private final boolean frozen;
  private @Nullable Node root;
  private @Nullable Object owner;
  private @Nullable Spine spine;

  /** The last leaf, if it is known to be a page that this trie may change. */
  private @Nullable Page tail;

  /** The shift of the tail's split node, which takes no key that differs in a higher byte. */
  private byte tailShift;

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
    if (node instanceof PagedNode paged) {
      return paged.pageFor(key);
    }
    return node == null ? Page.EMPTY : (Leaf) node;
  }

  /** As {@link #leafFor}, for an edit: a key that differs from a skipped prefix has no leaf yet. */
  public Leaf leafToEdit(long key) {
    Node node = nodeFor(key);
    if (node instanceof PagedNode paged) {
      return paged.pageFor(key);
    }
    return node instanceof Leaf leaf ? leaf : Page.EMPTY;
  }

  /** The first node on the way to {@code key} that is no split node, or that does not cover it. */
  private @Nullable Node nodeFor(long key) {
    Node node = startFor(key);
    while (node instanceof SplitNode split && split.covers(key)) {
      node = split.childFor(key);
    }
    return node;
  }

  private @Nullable Node startFor(long key) {
    Spine shortcut = spine;
    return shortcut == null ? root : shortcut.exitOf(key);
  }

  /** The leaf with the least key at or above {@code key}. */
  public @Nullable Leaf ceilingLeaf(long key) {
    if (root instanceof PagedNode paged) {
      return paged.ceilingPage(key);
    }
    Leaf leaf = leafFor(key);
    return leaf.spans(key) ? leaf : Descent.ceilingLeaf(root, key);
  }

  /** The leaf with the greatest key at or below {@code key}. */
  public @Nullable Leaf floorLeaf(long key) {
    if (root instanceof PagedNode paged) {
      return paged.floorPage(key);
    }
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
    if (!tryAppend(key, number, object)) {
      Leaf leaf = leafToEdit(key);
      put(leaf, leaf.findToEdit(key), key, number, object);
    }
  }

  /**
   * Adds or replaces an entry in a trie of objects, and returns the old value or {@code fallback}.
   * The edit that small maps mostly get has code of its own here, which the JIT can keep compact.
   */
  public @Nullable Object putObject(long key, @Nullable Object value, @Nullable Object fallback) {
    if (tryAppend(key, 0, value)) {
      return fallback;
    }
    Page page = youngPage(key);
    if (page == null) {
      return putObjectBySearch(key, value, fallback);
    }
    int found = page.scan(key);
    if (found >= 0 || !page.tryInsertObject(~found, key, value)) {
      return putObjectAt(page, found, key, value, fallback);
    }
    recountFrom(root, 1);
    return fallback;
  }

  private @Nullable Object putObjectBySearch(
      long key, @Nullable Object value, @Nullable Object fallback) {
    if (root == null && !frozen) {
      link(Page.of(ValueKind.OBJECTS, key, 0, value, owner));
      return fallback;
    }
    Leaf leaf = leafToEdit(key);
    return putObjectAt(leaf, leaf.findToEdit(key), key, value, fallback);
  }

  private @Nullable Object putObjectAt(
      Leaf leaf, int found, long key, @Nullable Object value, @Nullable Object fallback) {
    Object old = found < 0 ? fallback : leaf.object(found);
    put(leaf, found, key, 0, value);
    return old;
  }

  /** Removes a key from a trie of objects, and returns its value or {@code fallback}. */
  public @Nullable Object removeObject(long key, @Nullable Object fallback) {
    checkWritable();
    Page page = youngPage(key);
    Leaf leaf = page != null ? page : leafFor(key);
    int found = page != null ? page.scan(key) : leaf.find(key);
    if (found < 0) {
      return fallback;
    }
    Object old = leaf.object(found);
    if (page != null && page.tryRemoveObject(found)) {
      recountFrom(root, -1);
    } else {
      remove(leaf, found, key);
    }
    return old;
  }

  /** The page for {@code key}, if the trie is all pages and may change this one. */
  private @Nullable Page youngPage(long key) {
    Node node = root instanceof PagedNode paged ? paged.pageFor(key) : root;
    return node instanceof Page page && page.isOwnedBy(owner) && !frozen ? page : null;
  }

  /** Adds an entry without a search, if its key is the greatest and the last page has room. */
  public boolean tryAppend(long key, long number, @Nullable Object object) {
    Page last = tail;
    if (last == null
        || size() == Integer.MAX_VALUE
        || !last.tryAppend(key, tailShift, number, object)) {
      return false;
    }
    Node node = root;
    while (node instanceof SplitNode split) {
      split.addCount(split.childCount() - 1, 1);
      node = split.lastChild();
    }
    recountFrom(node, 1);
    return true;
  }

  /** Ends a count, at the first node of the path that is no split node. */
  private void recountFrom(@Nullable Node node, int delta) {
    if (node instanceof PagedNode paged) {
      paged.addCount(delta);
    }
    version++;
  }

  private void findTail() {
    Node node = root;
    tailShift = Long.SIZE - Byte.SIZE;
    while (node instanceof SplitNode split) {
      tailShift = (byte) split.shift();
      node = split.lastChild();
    }
    node = node instanceof PagedNode paged ? paged.child(paged.childCount() - 1) : node;
    tail = node instanceof Page page && page.isOwnedBy(owner) ? page : null;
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
    boolean rejuvenated = leaf == root && leaf.isDearToEdit() && Edits.isSmall(leaf.size() + 1);
    if (leaf.size() > 0
        && !rejuvenated
        && owned(leaf, key).tryInsert(~found, key, number, object)) {
      recount(key, 1);
      return;
    }
    if (leaf.size() > 0
        && nodeFor(key) instanceof PagedNode paged
        && Edits.staysPaged(this, paged, ~found, key)) {
      paged.spill(kind(), ~found, key, number, object);
      recount(key, 1);
      findTail();
      return;
    }
    if (root == null) {
      link(Page.of(kind(), key, number, object, owner));
      return;
    }
    if (leaf.size() == 0) {
      owned(leafFor(key), key);
    }
    OutOfLine.run(() -> rebuildWith(~found, key, number, object));
  }

  private void rebuildWith(int slot, long key, long number, @Nullable Object object) {
    if (tail != null && tail != root && tail == nodeFor(key)) {
      settleBefore(tail.lowest());
    }
    if (spine == null) {
      spine = Spine.of(root); // for a chain that the last rebuild made, when it could not allocate
    }
    link(Edits.insert(this, requireNonNull(root), slot, key, number, object));
  }

  /**
   * Settles the pages that appends left behind when they passed the end of a split node. That waits
   * until a page has filled beyond them, or one stray key could undo and redo it at will.
   */
  private void settleBefore(long key) {
    Leaf before = requireNonNull(floorLeaf(key - 1));
    long inside = before.highest();
    if (nodeFor(inside) instanceof PagedNode) {
      owned(before, inside);
      Edits.settle(this, (SplitNode) requireNonNull(root), inside);
      spine = spine == null ? null : spine.retraced(root);
      version += MOVED;
    }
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
    recountFrom(node, delta);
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

  /** Repacks the entries into the smallest leaves. Iterators go on undisturbed. */
  public void trim() {
    checkWritable();
    Trie packed = trimmed();
    if (packed == this) {
      return;
    }
    root = packed.root;
    spine = packed.spine;
    tail = null;
    owner = null; // as in the new nodes, none of which a snapshot can reach
    version += MOVED;
  }

  /** A packed copy, or this trie if edits have chanced on better cuts than packing finds. */
  public Trie trimmed() {
    Trie packed = copy(0, -1, kind());
    return packed.nodeBytes() > nodeBytes() ? this : packed;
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
    return copyOf(List.of(this), low, high, copyKind);
  }

  /** As {@link #copy}, of several tries, each with higher keys than the one before. */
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
    node = node == null || low == 0 ? node : Edits.removeRange(this, node, 0, low - 1);
    node = node == null || high == -1 ? node : Edits.removeRange(this, node, high + 1, -1);
    Trie part = new Trie(kind(), node, false);
    part.owner = owner;
    part.findTail();
    return part;
  }

  /** A read-only trie of the present entries. */
  public Trie snapshot() {
    if (frozen) {
      return this;
    }
    Trie snapshot = new Trie(kind(), root, true);
    owner = new Object();
    tail = null;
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
    return HeapSize.of(this) + HeapSize.of(owner) + nodeBytes();
  }

  private long nodeBytes() {
    return (root == null ? 0 : Descent.bytes(root)) + (spine == null ? 0 : spine.bytes());
  }

  private void link(@Nullable Node newRoot) {
    root = newRoot;
    spine = spine == null ? null : spine.retraced(newRoot);
    findTail();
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
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      node = branch.child(slot);
      if (!node.isOwnedBy(owner)) {
        node = published(node.copy(owner));
        branch.setChild(slot, node);
      }
    }
    spine = published(Spine.of(root));
    findTail();
    return (Leaf) node;
  }

  /** Lets no other thread reach a new object before it is whole. */
  private static <T extends @Nullable Object> T published(T fresh) {
    VarHandle.releaseFence();
    return fresh;
  }
}
