package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.bits.Bits128;
import io.kntrie.ip.internal.bits.InetBits;
import io.kntrie.ip.internal.prefix.PrefixStream;
import io.kntrie.ip.internal.prefix.PrefixViews;
import io.kntrie.ip.internal.prefix.Stage;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map from IPv4 and IPv6 prefixes to values, with longest-prefix matching. It iterates in the
 * order of {@link IpPrefix}. Neither keys nor values may be null, so null always means "no match".
 *
 * <pre>{@code
 * var routes = new IpPrefixMap<String>();
 * routes.put(IpPrefix.parse("10.0.0.0/8"), "campus");
 * routes.put(IpPrefix.parse("10.1.0.0/16"), "lab");
 * System.out.println(routes.longestMatch(IpAddress.parse("10.1.2.3"))); // lab
 * System.out.println(routes.longestMatch(IpAddress.parse("10.2.0.1"))); // campus
 * System.out.println(routes.longestMatch(IpAddress.parse("192.0.2.1"))); // null
 * }</pre>
 *
 * <p>It is not thread-safe, but look-ups never write, and a {@link #snapshot} can be read while the
 * map changes. Changing a snapshot is an {@link UnsupportedOperationException}. Iterators and
 * visits throw {@link ConcurrentModificationException} if prefixes are added or removed meanwhile.
 *
 * @param <V> the type of the values
 */
@DefaultSerializer(PrefixSerializers.OfMap.class)
public final class IpPrefixMap<V> extends AbstractMap<IpPrefix, V> implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient Stage v4;
  private transient Stage v6;
  private transient boolean frozen;

  /** Marks the stages that no snapshot shares. */
  private transient @Nullable Object token;

  private transient int modCount;

  /** An empty map. */
  public IpPrefixMap() {
    this(Stage.ofV4(), Stage.ofV6(), false);
  }

  /** A copy of a map. */
  public IpPrefixMap(Map<IpPrefix, ? extends V> source) {
    this();
    source.forEach(this::put);
  }

  private IpPrefixMap(Stage v4, Stage v6, boolean frozen) {
    this.v4 = v4;
    this.v6 = v6;
    this.frozen = frozen;
  }

  /** The value of the longest prefix that contains the address, or null. It allocates nothing. */
  public @Nullable V longestMatch(IpAddress address) {
    return longestMatchV6(address.high(), address.low());
  }

  /** As {@link #longestMatch(IpAddress)}. For IPv6, the JDK makes a copy of the address's bytes. */
  public @Nullable V longestMatch(InetAddress address) {
    if (address instanceof Inet4Address v4Address) {
      return longestMatchV4(InetBits.of(v4Address));
    }
    byte[] bytes = address.getAddress();
    return longestMatchV6(InetBits.high(bytes), InetBits.low(bytes));
  }

  /** As {@link #longestMatch(IpAddress)}, for the bits of an IPv4 address. */
  public @Nullable V longestMatchV4(int address) {
    return asValue(v4.matchV4(address));
  }

  /**
   * As {@link #longestMatch(IpAddress)}, for the bits of an IPv6 address, which may be a mapped
   * one.
   */
  public @Nullable V longestMatchV6(long high, long low) {
    return Bits128.isV4(high, low)
        ? longestMatchV4((int) low)
        : asValue(v6.match(high, low, Bits128.SIZE));
  }

  /**
   * The value of the longest prefix that contains all of this one, which may be itself; or null.
   */
  public @Nullable V longestMatch(IpPrefix prefix) {
    return asValue(stageOf(prefix).match(prefix.high(), prefix.low(), prefix.depth()));
  }

  /** The longest prefix that contains the address, with its value; or null. */
  public Map.@Nullable Entry<IpPrefix, V> longestMatchEntry(IpAddress address) {
    return longestMatchEntry(IpPrefix.of(address));
  }

  /** As {@link #longestMatchEntry(IpAddress)}. */
  public Map.@Nullable Entry<IpPrefix, V> longestMatchEntry(InetAddress address) {
    return longestMatchEntry(IpAddress.of(address));
  }

  /** The longest prefix that contains all of this one, with its value; or null. */
  public Map.@Nullable Entry<IpPrefix, V> longestMatchEntry(IpPrefix prefix) {
    return asEntry(stageOf(prefix).matchEntry(prefix));
  }

  /** The shortest prefix that contains the address, with its value; or null. */
  public Map.@Nullable Entry<IpPrefix, V> shortestMatchEntry(IpAddress address) {
    return shortestMatchEntry(IpPrefix.of(address));
  }

  /** The shortest prefix that contains all of this one, with its value; or null. */
  public Map.@Nullable Entry<IpPrefix, V> shortestMatchEntry(IpPrefix prefix) {
    List<Map.Entry<IpPrefix, V>> covering = covering(prefix);
    return covering.isEmpty() ? null : covering.get(0);
  }

  /** The value of the shortest prefix that contains the address, or null. */
  public @Nullable V shortestMatch(IpAddress address) {
    Map.Entry<IpPrefix, V> entry = shortestMatchEntry(address);
    return entry == null ? null : entry.getValue();
  }

  /** A copy of the entries whose prefixes contain the address, shortest first. */
  public List<Map.Entry<IpPrefix, V>> covering(IpAddress address) {
    return covering(IpPrefix.of(address));
  }

  /** A copy of the entries whose prefixes contain this one, itself included, shortest first. */
  public List<Map.Entry<IpPrefix, V>> covering(IpPrefix prefix) {
    List<Map.Entry<IpPrefix, V>> entries = new ArrayList<>();
    for (Map.Entry<IpPrefix, V> entry = longestMatchEntry(prefix); entry != null; ) {
      entries.add(entry);
      entry = entry.getKey().length() == 0 ? null : longestMatchEntry(entry.getKey().parent());
    }
    Collections.reverse(entries);
    return entries;
  }

  /** A copy of the entries whose prefixes lie within this one, itself included, in order. */
  public List<Map.Entry<IpPrefix, V>> covered(IpPrefix prefix) {
    List<Map.Entry<IpPrefix, V>> entries = new ArrayList<>();
    forEachCovered(prefix, (key, value) -> entries.add(Map.entry(key, value)));
    return entries;
  }

  /** Visits the entries whose prefixes lie within this one, itself included, in order. */
  public void forEachCovered(IpPrefix prefix, BiConsumer<? super IpPrefix, ? super V> action) {
    requireNonNull(action, "action");
    int expected = modCount;
    stageOf(prefix)
        .forEachCovered(
            prefix,
            (key, value) -> {
              action.accept(key, requireNonNull(asValue(value)));
              checkUnmodifiedSince(expected);
            });
  }

  /**
   * Removes the entries whose prefixes lie within this one, itself included, and returns their
   * number.
   */
  public int removeCovered(IpPrefix prefix) {
    checkWritable();
    int before = size();
    stageOf(prefix).removeCovered(prefix, token);
    modCount += before == size() ? 0 : 1;
    return before - size();
  }

  /** Whether any prefix in the map shares an address with this one. */
  public boolean overlaps(IpPrefix prefix) {
    if (longestMatch(prefix) != null) {
      return true;
    }
    Map.Entry<IpPrefix, Object> next = stageOf(prefix).higher(prefix);
    return next != null && prefix.contains(next.getKey());
  }

  /**
   * Puts a value under the fewest prefixes that hold exactly the addresses from {@code first}
   * through {@code last}. Longer prefixes inside the range stay, and still win their matches.
   *
   * @throws IllegalArgumentException if the range runs backwards or from one family to the other
   */
  public void putRange(IpAddress first, IpAddress last, V value) {
    for (IpPrefix prefix : new IpRange(first, last).prefixes()) {
      put(prefix, value);
    }
  }

  /**
   * A read-only map of the present entries, in constant time. Any thread may read it without locks
   * while this map is being changed. Taking a snapshot counts as a write to this map.
   */
  public IpPrefixMap<V> snapshot() {
    if (frozen) {
      return this;
    }
    token = new Object();
    return new IpPrefixMap<>(v4.snapshot(), v6.snapshot(), true);
  }

  /** Repacks the map to save memory, in linear time. It counts as a write. */
  public void trim() {
    checkWritable();
    v4.trim(token);
    v6.trim(token);
  }

  @Override
  public int size() {
    return v4.size() + v6.size();
  }

  /** Whether exactly this prefix is a key. A prefix that only covers it does not count. */
  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  /** The value of exactly this prefix, or null. */
  @Override
  public @Nullable V get(Object key) {
    return key instanceof IpPrefix prefix ? asValue(stageOf(prefix).get(prefix)) : null;
  }

  /**
   * Stores a value for exactly this prefix, and returns the old one or null.
   *
   * @throws NullPointerException if the prefix or the value is null
   */
  @Override
  public @Nullable V put(IpPrefix prefix, V value) {
    checkWritable();
    checkEntry(prefix, value);
    if (size() == Integer.MAX_VALUE && !containsKey(prefix)) {
      throw new IllegalStateException("Full: the limit is " + Integer.MAX_VALUE + " entries");
    }
    Object old = stageOf(prefix).put(prefix, value, token);
    modCount += old == null ? 1 : 0;
    return asValue(old);
  }

  /** Puts all entries, or throws {@link NullPointerException} and puts none if one holds null. */
  @Override
  public void putAll(Map<? extends IpPrefix, ? extends V> source) {
    checkWritable();
    source.forEach(IpPrefixMap::checkEntry);
    source.forEach(this::put);
  }

  /**
   * Removes exactly this prefix, and returns its value or null. Those within it stay; see {@link
   * #removeCovered}.
   */
  @Override
  public @Nullable V remove(Object key) {
    checkWritable();
    Object old = key instanceof IpPrefix prefix ? stageOf(prefix).remove(prefix, token) : null;
    modCount += old == null ? 0 : 1;
    return asValue(old);
  }

  @Override
  public void clear() {
    checkWritable();
    v4 = Stage.ofV4();
    v6 = Stage.ofV6();
    modCount++;
  }

  @Override
  public void forEach(BiConsumer<? super IpPrefix, ? super V> action) {
    forEachCovered(IpPrefix.ALL_V4, action);
    forEachCovered(IpPrefix.ALL_V6, action);
  }

  @Override
  public void replaceAll(BiFunction<? super IpPrefix, ? super V, ? extends V> function) {
    checkWritable();
    super.replaceAll(function);
  }

  @Override
  public Set<Map.Entry<IpPrefix, V>> entrySet() {
    return guarded(PrefixViews.entries(new Source()));
  }

  @Override
  public Set<IpPrefix> keySet() {
    return guarded(PrefixViews.keys(new Source()));
  }

  @Override
  public Collection<V> values() {
    Collection<V> values = PrefixViews.values(new Source());
    return frozen ? Collections.unmodifiableCollection(values) : values;
  }

  /** A snapshot's view refuses even a bulk edit that would change nothing. */
  private <E> Set<E> guarded(Set<E> view) {
    return frozen ? Collections.unmodifiableSet(view) : view;
  }

  /** The entry that sorts after a prefix; the first one for null. */
  Map.@Nullable Entry<IpPrefix, V> entryAfter(@Nullable IpPrefix prefix) {
    Map.Entry<IpPrefix, Object> entry =
        prefix == null ? v4.first(IpPrefix.ALL_V4) : stageOf(prefix).higher(prefix);
    return asEntry(
        entry == null && (prefix == null || prefix.isV4()) ? v6.first(IpPrefix.ALL_V6) : entry);
  }

  /** What the views may know. */
  private final class Source implements PrefixViews.Source<V> {
    @Override
    public Map<IpPrefix, V> map() {
      return IpPrefixMap.this;
    }

    @Override
    public Map.@Nullable Entry<IpPrefix, V> entryAfter(@Nullable IpPrefix prefix) {
      return IpPrefixMap.this.entryAfter(prefix);
    }

    @Override
    public int modCount() {
      return modCount;
    }

    @Override
    public void checkUnmodifiedSince(int expected) {
      IpPrefixMap.this.checkUnmodifiedSince(expected);
    }

    @Override
    public void checkWritable() {
      IpPrefixMap.this.checkWritable();
    }
  }

  private void checkUnmodifiedSince(int expected) {
    if (modCount != expected) {
      throw new ConcurrentModificationException("Prefixes were added or removed in the meantime");
    }
  }

  boolean isFrozen() {
    return frozen;
  }

  void checkWritable() {
    if (frozen) {
      throw new UnsupportedOperationException("A snapshot is read-only");
    }
  }

  private static void checkEntry(IpPrefix prefix, Object value) {
    requireNonNull(prefix, "prefix");
    requireNonNull(value, "A value cannot be null, which means no match");
  }

  private Stage stageOf(IpPrefix prefix) {
    return prefix.isV4() ? v4 : v6;
  }

  @SuppressWarnings("unchecked") // Stages return only what was put.
  private @Nullable V asValue(@Nullable Object value) {
    return (V) value;
  }

  @SuppressWarnings("unchecked") // The same, in an immutable entry.
  private Map.@Nullable Entry<IpPrefix, V> asEntry(Map.@Nullable Entry<IpPrefix, Object> entry) {
    return (Map.Entry<IpPrefix, V>) entry;
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  /** Writes the serial form, for Java's serialization and for Kryo. */
  void writeForm(ObjectOutput stream) throws IOException {
    new PrefixStream(frozen, List.copyOf(keySet())).write(stream);
    for (V value : values()) {
      stream.writeObject(value);
    }
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  /** Turns this new map into the one that {@link #writeForm} wrote. */
  void readForm(ObjectInput stream) throws IOException, ClassNotFoundException {
    clear();
    PrefixStream keys = PrefixStream.read(stream);
    for (IpPrefix prefix : keys.prefixes()) {
      V value = asValue(stream.readObject());
      if (value == null) {
        throw PrefixStream.corrupt("a value is null");
      }
      put(prefix, value);
    }
    frozen = keys.frozen();
  }
}
