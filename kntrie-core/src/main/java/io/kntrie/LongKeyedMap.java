package io.kntrie;

import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import it.unimi.dsi.fastutil.longs.LongComparator;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The primitive methods that all maps with {@code long} keys share.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 */
public abstract class LongKeyedMap<V extends @Nullable Object, M extends NavigableMap<Long, V>>
    extends AbstractNavigableTrieMap<Long, V, M> {

  /** For deserialization, which replaces the view. */
  LongKeyedMap() {
    this(ValueKind.NONE, KeyOrder.SIGNED);
  }

  LongKeyedMap(ValueKind kind, KeyOrder order) {
    this(KeyType.LONG.emptyView(kind, order));
  }

  LongKeyedMap(View view) {
    super(view);
  }

  @Override
  final KeyType<Long> keyType() {
    return KeyType.LONG;
  }

  final Spot spot(long key) {
    return view.spot(view.encode(key));
  }

  /** The comparator of the key order; null for the natural order. */
  @Override
  public @Nullable LongComparator comparator() {
    return (LongComparator) KeyType.LONG.comparatorOf(view);
  }

  /** Whether the key is present. */
  public boolean containsKey(long key) {
    return view.contains(view.encode(key));
  }

  /** The first key. Throws {@link java.util.NoSuchElementException} if the map is empty. */
  public long firstLongKey() {
    return Bits.toLong(view.decodedEndKey(false));
  }

  /** The last key. Throws {@link java.util.NoSuchElementException} if the map is empty. */
  public long lastLongKey() {
    return Bits.toLong(view.decodedEndKey(true));
  }

  /** The last key before {@code key}, or {@code ifNone}. */
  public long lowerKey(long key, long ifNone) {
    return keyNear(key, Side.LOWER, ifNone);
  }

  /** The last key at or before {@code key}, or {@code ifNone}. */
  public long floorKey(long key, long ifNone) {
    return keyNear(key, Side.FLOOR, ifNone);
  }

  /** The first key at or after {@code key}, or {@code ifNone}. */
  public long ceilingKey(long key, long ifNone) {
    return keyNear(key, Side.CEILING, ifNone);
  }

  /** The first key after {@code key}, or {@code ifNone}. */
  public long higherKey(long key, long ifNone) {
    return keyNear(key, Side.HIGHER, ifNone);
  }

  private long keyNear(long key, Side side, long ifNone) {
    return Bits.toLong(view.decodedKeyNear(view.encode(key), side, ifNone));
  }

  /** How many keys come before {@code key}, which need not be present. It does not walk them. */
  public int rank(long key) {
    return view.rank(view.encode(key));
  }

  /**
   * The key that has {@code index} keys before it. It does not walk them.
   *
   * @throws IndexOutOfBoundsException unless the index is at least 0 and below the size
   */
  public long keyAt(int index) {
    return Bits.toLong(view.decode(view.keyAt(index)));
  }

  /**
   * A view of the entries from {@code from}, inclusive, to {@code to}, exclusive.
   *
   * @throws IllegalArgumentException if {@code from} comes after {@code to}, or if this is a view
   *     and either is out of its range
   */
  public M subMap(long from, long to) {
    return over(view.between(view.encode(from), true, view.encode(to), false));
  }

  /**
   * A view of the entries before {@code to}.
   *
   * @throws IllegalArgumentException if this is a view, and {@code to} is out of its range
   */
  public M headMap(long to) {
    return over(view.head(view.encode(to), false));
  }

  /**
   * A view of the entries at and after {@code from}.
   *
   * @throws IllegalArgumentException if this is a view, and {@code from} is out of its range
   */
  public M tailMap(long from) {
    return over(view.tail(view.encode(from), true));
  }

  /** A live view of the keys. It removes entries from this map, but cannot add any. */
  @Override
  public LongTrieSet keySet() {
    return new LongTrieSet(view);
  }

  @Override
  public LongTrieSet navigableKeySet() {
    return keySet();
  }

  @Override
  public LongTrieSet descendingKeySet() {
    return new LongTrieSet(view.reversed());
  }
}
