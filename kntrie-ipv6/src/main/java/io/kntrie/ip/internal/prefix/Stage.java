package io.kntrie.ip.internal.prefix;

import static java.util.Objects.requireNonNull;

import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.bits.Bits128;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The routes of one {@link Stretch}, in a trie map. A value is a user's, or the {@link Subtree} of
 * a link.
 *
 * <p>A snapshot shares the stages under links. Each carries the token of the map that may change
 * it, and any other map forks it first.
 */
public final class Stage implements Subtree {
  private final Stretch stretch;
  private final Long2ObjectTrieMap<Object> routes;
  private final @Nullable Object owner;
  private final Lengths lengths;

  /** Only in a large stage of IPv4. */
  private @Nullable DirectTable direct;

  private int size;

  private Stage(Stretch stretch, @Nullable Object owner) {
    this(
        stretch,
        new Long2ObjectTrieMap<>(stretch == Stretch.V4 ? KeyOrder.SIGNED : KeyOrder.UNSIGNED),
        new Lengths(stretch),
        owner,
        0);
  }

  private Stage(
      Stretch stretch,
      Long2ObjectTrieMap<Object> routes,
      Lengths lengths,
      @Nullable Object owner,
      int size) {
    this.stretch = stretch;
    this.routes = routes;
    this.lengths = lengths;
    this.owner = owner;
    this.size = size;
  }

  public static Stage ofV4() {
    return new Stage(Stretch.V4, null);
  }

  public static Stage ofV6() {
    return new Stage(Stretch.V6_TOP, null);
  }

  public Stage snapshot() {
    Stage snapshot = new Stage(stretch, routes.snapshot(), lengths.copy(false), null, size);
    snapshot.direct = direct;
    return snapshot;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object get(IpPrefix prefix) {
    Object found = routes.get(stretch.key(prefix));
    return found instanceof Subtree subtree ? subtree.get(prefix) : found;
  }

  /** As {@link #match}, for the stage of IPv4, which has no links. */
  public @Nullable Object matchV4(int address) {
    DirectTable table = direct;
    return table != null
        ? table.match(address, routes)
        : routes.searchFloor(Stretch.V4.key(0, address, Bits128.SIZE), lengths);
  }

  @Override
  public @Nullable Object match(long high, long low, int depth) {
    Object found = routes.searchFloor(stretch.key(high, low, depth), lengths);
    // Testing for the interface would search the value's own interfaces, at a sixth of the time.
    if (found instanceof Stage || found instanceof Tail) {
      Object longer = ((Subtree) found).match(high, low, depth);
      return longer != null ? longer : routes.searchFloor(stretch.key(high, low), lengths);
    }
    return found;
  }

  @Override
  public Map.@Nullable Entry<IpPrefix, Object> matchEntry(IpPrefix prefix) {
    var cursor = routes.cursor();
    for (long probe = stretch.key(prefix); cursor.seekFloor(probe); ) {
      probe = lengths.applyAsLong(probe, cursor.key());
      if (probe == cursor.key()) {
        if (!(cursor.value() instanceof Subtree subtree)) {
          return Map.entry(stretch.prefix(prefix, probe), cursor.value());
        }
        Map.Entry<IpPrefix, Object> longer = subtree.matchEntry(prefix);
        if (longer != null) {
          return longer;
        }
        probe = stretch.key(prefix.address().high(), prefix.address().low(), stretch.end());
      }
    }
    return null;
  }

  @Override
  public Map.@Nullable Entry<IpPrefix, Object> first(IpPrefix near) {
    var cursor = routes.cursor();
    return cursor.first() ? firstAt(cursor, near) : null;
  }

  @Override
  public Map.@Nullable Entry<IpPrefix, Object> higher(IpPrefix prefix) {
    long key = stretch.key(prefix);
    Map.Entry<IpPrefix, Object> below =
        Stretch.isLink(key) && routes.get(key) instanceof Subtree subtree
            ? subtree.higher(prefix)
            : null;
    if (below != null) {
      return below;
    }
    var cursor = routes.cursor();
    return cursor.seekHigher(key) ? firstAt(cursor, prefix) : null;
  }

  private Map.@Nullable Entry<IpPrefix, Object> firstAt(
      Long2ObjectTrieMap.Cursor<Object> cursor, IpPrefix near) {
    IpPrefix prefix = stretch.prefix(near, cursor.key());
    return cursor.value() instanceof Subtree subtree
        ? subtree.first(prefix)
        : Map.entry(prefix, cursor.value());
  }

  @Override
  public void forEachCovered(IpPrefix prefix, BiConsumer<IpPrefix, Object> action) {
    if (Stretch.isLink(stretch.key(prefix))) {
      if (routes.get(stretch.key(prefix)) instanceof Subtree subtree) {
        subtree.forEachCovered(prefix, action);
      }
      return;
    }
    Long2ObjectMaps.fastForEach(
        under(prefix),
        entry -> {
          IpPrefix key = stretch.prefix(prefix, entry.getLongKey());
          if (entry.getValue() instanceof Subtree subtree) {
            subtree.forEachCovered(key, action);
          } else {
            action.accept(key, entry.getValue());
          }
        });
  }

  private Long2ObjectTrieMap<Object> under(IpPrefix prefix) {
    return routes.subMap(
        stretch.key(prefix), true, stretch.lastKeyUnder(stretch.key(prefix)), true);
  }

  /** Returns the value that was replaced. */
  public @Nullable Object put(IpPrefix prefix, Object value, @Nullable Object token) {
    long key = stretch.key(prefix);
    Object old =
        Stretch.isLink(key) ? putUnderLink(prefix, value, token) : store(key, value, token);
    size += old == null ? 1 : 0;
    return old;
  }

  /** Puts a key, or removes it for null, and keeps the shortcuts exact. Returns the old value. */
  private @Nullable Object store(long key, @Nullable Object value, @Nullable Object token) {
    if (direct == null && !wantsDirectTable()) {
      return storeInTurn(key, value, token);
    }
    // Threads may replace values side by side, and their routes share cells of the direct table.
    synchronized (routes) {
      return storeInTurn(key, value, token);
    }
  }

  private @Nullable Object storeInTurn(long key, @Nullable Object value, @Nullable Object token) {
    refreshShortcuts(token);
    DirectTable table = direct == null ? null : direct.prepare(key, token);
    if (table != direct) {
      direct = table;
    }
    Object old = value == null ? routes.remove(key) : routes.put(key, value);
    if (value == null && old == null) {
      return null;
    } else if (value == null) {
      lengths.removed(key, routes);
    } else if (old == null) {
      lengths.added(key);
    }
    if (table != null) {
      table.update(key, value, routes, lengths.mask());
    }
    return old;
  }

  private boolean wantsDirectTable() {
    return stretch == Stretch.V4 && size >= DirectTable.MIN_ROUTES;
  }

  private void refreshShortcuts(@Nullable Object token) {
    lengths.prepare(routes, size);
    if (direct == null && wantsDirectTable()) {
      direct = DirectTable.of(routes, lengths.mask(), false, token);
    } else if (direct != null && size < DirectTable.MIN_ROUTES / 4) {
      direct = null;
    }
  }

  private @Nullable Object putUnderLink(IpPrefix prefix, Object value, @Nullable Object token) {
    long link = stretch.key(prefix);
    Object subtree = routes.get(link);
    if (subtree instanceof Stage stage) {
      return owned(link, stage, token).put(prefix, value, token);
    }
    if (subtree instanceof Tail tail && tail.get(prefix) == null) {
      Stage both = new Stage(stretch.next(), token);
      both.put(tail.prefix(prefix), tail.value(), token);
      both.put(prefix, value, token);
      routes.put(link, both);
      return null;
    }
    return store(link, new Tail(prefix, value), token) instanceof Tail replaced
        ? replaced.value()
        : null;
  }

  /** Returns the value that was removed. */
  public @Nullable Object remove(IpPrefix prefix, @Nullable Object token) {
    long key = stretch.key(prefix);
    if (!Stretch.isLink(key)) {
      Object old = store(key, null, token);
      size -= old == null ? 0 : 1;
      return old;
    }
    Object old = get(prefix);
    if (old != null) {
      shrinkLink(prefix, token, stage -> stage.remove(prefix, token));
    }
    return old;
  }

  public void removeCovered(IpPrefix prefix, @Nullable Object token) {
    if (!Stretch.isLink(stretch.key(prefix))) {
      removeAll(under(prefix), token);
      return;
    }
    Object subtree = routes.get(stretch.key(prefix));
    if (subtree instanceof Stage
        || (subtree instanceof Tail tail && prefix.contains(tail.prefix(prefix)))) {
      shrinkLink(prefix, token, stage -> stage.removeCovered(prefix, token));
    }
  }

  /** For a large share of the routes, a new direct table is cheaper than an update for each. */
  private void removeAll(Long2ObjectTrieMap<Object> range, @Nullable Object token) {
    if (direct != null && range.size() < size / 8) {
      for (long key : range.keySet().toLongArray()) {
        store(key, null, token);
        size--;
      }
      return;
    }
    int[] gone = new int[stretch.width() + 1];
    int count = 0;
    for (var cursor = range.cursor(); cursor.next(); ) {
      gone[stretch.lengthOf(cursor.key())]++;
      count += cursor.value() instanceof Subtree subtree ? subtree.size() : 1;
    }
    range.clear();
    size -= count;
    direct = null;
    for (int length = 0; length < gone.length; length++) {
      if (gone[length] > 0) {
        lengths.removed(length, gone[length], routes);
      }
    }
    refreshShortcuts(token);
  }

  /** Drops the link's tail, or edits its stage and folds that into a tail or nothing if it can. */
  private void shrinkLink(IpPrefix prefix, @Nullable Object token, Consumer<Stage> removal) {
    long link = stretch.key(prefix);
    if (!(routes.get(link) instanceof Stage shared)) {
      store(link, null, token);
      size--;
      return;
    }
    Stage stage = owned(link, shared, token);
    int before = stage.size;
    removal.accept(stage);
    size -= before - stage.size;
    if (stage.size == 0) {
      store(link, null, token);
    } else if (stage.size == 1) {
      Map.Entry<IpPrefix, Object> last = requireNonNull(stage.first(prefix));
      routes.put(link, new Tail(last.getKey(), last.getValue()));
    }
  }

  private Stage owned(long link, Stage stage, @Nullable Object token) {
    if (stage.owner == token) {
      return stage;
    }
    Stage fork =
        new Stage(
            stage.stretch,
            stage.routes.snapshot().clone(),
            stage.lengths.copy(true),
            token,
            stage.size);
    routes.put(link, fork);
    return fork;
  }

  /** Repacks this stage, and those under it that no snapshot shares. */
  public void trim(@Nullable Object token) {
    routes.trim();
    direct = wantsDirectTable() ? DirectTable.of(routes, lengths.mask(), true, token) : null;
    refreshShortcuts(token);
    for (Object value : routes.values()) {
      if (value instanceof Stage stage && stage.owner == token) {
        stage.trim(token);
      }
    }
  }
}
