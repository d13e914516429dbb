package io.kntrie.ip.internal.prefix;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.IpPrefix;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.AbstractCollection;
import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys, the values and the entries of a map of prefixes. */
public final class PrefixViews {
  private PrefixViews() {}

  /** A map, and what its views need beyond that. */
  public interface Source<V> {
    Map<IpPrefix, V> map();

    /** The entry that sorts after a prefix; the first one for null. */
    Map.@Nullable Entry<IpPrefix, V> entryAfter(@Nullable IpPrefix prefix);

    /** Changes when prefixes are added or removed. */
    int modCount();

    void checkUnmodifiedSince(int modCount);

    void checkWritable();
  }

  public static <V> Set<IpPrefix> keys(Source<V> source) {
    return new Keys<>(source);
  }

  public static <V> Set<Map.Entry<IpPrefix, V>> entries(Source<V> source) {
    return new Entries<>(source);
  }

  public static <V> Collection<V> values(Source<V> source) {
    return new Values<>(source);
  }

  private abstract static class View<V, E> extends AbstractSet<E> {
    final Source<V> source;

    View(Source<V> source) {
      this.source = source;
    }

    abstract E element(IpPrefix prefix, V value);

    /** The key of an element of this set; null for any other object. */
    abstract @Nullable Object keyOf(Object element);

    @Override
    public int size() {
      return source.map().size();
    }

    @Override
    public void clear() {
      source.map().clear();
    }

    @Override
    public boolean contains(Object element) {
      return keyOf(element) != null;
    }

    @Override
    public boolean remove(Object element) {
      source.checkWritable();
      Object key = keyOf(element);
      return key != null && source.map().remove(key) != null;
    }

    @Override
    public Iterator<E> iterator() {
      return new Walk<>(source, entry -> element(entry.getKey(), entry.getValue()));
    }

    @Override
    public Spliterator<E> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }
  }

  @DefaultSerializer(RefusingSerializer.class)
  private static final class Keys<V> extends View<V, IpPrefix> {
    Keys(Source<V> source) {
      super(source);
    }

    @Override
    IpPrefix element(IpPrefix prefix, V value) {
      return prefix;
    }

    @Override
    @Nullable Object keyOf(Object element) {
      return source.map().containsKey(element) ? element : null;
    }
  }

  @DefaultSerializer(RefusingSerializer.class)
  private static final class Entries<V> extends View<V, Map.Entry<IpPrefix, V>> {
    Entries(Source<V> source) {
      super(source);
    }

    @Override
    Map.Entry<IpPrefix, V> element(IpPrefix prefix, V value) {
      return new WritingEntry<>(source.map(), prefix, value);
    }

    @Override
    @Nullable Object keyOf(Object element) {
      if (!(element instanceof Map.Entry<?, ?> entry) || entry.getKey() == null) {
        return null;
      }
      V value = source.map().get(entry.getKey());
      return value != null && value.equals(entry.getValue()) ? entry.getKey() : null;
    }
  }

  @DefaultSerializer(RefusingSerializer.class)
  private static final class Values<V> extends AbstractCollection<V> {
    private final Source<V> source;

    Values(Source<V> source) {
      this.source = source;
    }

    @Override
    public int size() {
      return source.map().size();
    }

    @Override
    public void clear() {
      source.map().clear();
    }

    @Override
    public Iterator<V> iterator() {
      return new Walk<>(source, Map.Entry::getValue);
    }

    @Override
    public Spliterator<V> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED);
    }
  }

  @SuppressWarnings("serial") // Like other maps' entries, it is not meant to be serialized.
  @DefaultSerializer(CheckedSerializer.class)
  private static final class WritingEntry<V> extends SimpleEntry<IpPrefix, V> {
    private final Map<IpPrefix, V> map;

    WritingEntry(Map<IpPrefix, V> map, IpPrefix prefix, V value) {
      super(prefix, value);
      this.map = map;
    }

    @Override
    public V setValue(V value) {
      map.replace(getKey(), value);
      return super.setValue(value);
    }

    private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
      StreamGuard.read(stream, unused -> Objects.requireNonNull(map, "map"));
    }
  }

  /** Finds each entry from the one before it, so that no edit can leave it on a stale node. */
  private static final class Walk<V, E> implements Iterator<E> {
    private final Source<V> source;
    private final Function<Map.Entry<IpPrefix, V>, E> elements;
    private int expected;
    private int remaining;
    private @Nullable IpPrefix last;
    private boolean removable;

    Walk(Source<V> source, Function<Map.Entry<IpPrefix, V>, E> elements) {
      this.source = source;
      this.elements = elements;
      expected = source.modCount();
      remaining = source.map().size();
    }

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public E next() {
      source.checkUnmodifiedSince(expected);
      Map.Entry<IpPrefix, V> entry = source.entryAfter(last);
      if (entry == null) {
        throw new NoSuchElementException("The iterator is at its end");
      }
      last = entry.getKey();
      remaining--;
      removable = true;
      return elements.apply(entry);
    }

    @Override
    public void remove() {
      source.checkWritable();
      if (!removable || last == null) {
        throw new IllegalStateException("There is no element to remove: call next() first");
      }
      source.checkUnmodifiedSince(expected);
      source.map().remove(last);
      expected = source.modCount();
      removable = false;
    }
  }
}
