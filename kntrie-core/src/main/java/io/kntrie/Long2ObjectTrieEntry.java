package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import org.jspecify.annotations.Nullable;

/** The entry that an iterator of a {@link Long2ObjectTrieMap} returns. */
@DefaultSerializer(RefusingSerializer.class)
final class Long2ObjectTrieEntry<V extends @Nullable Object> extends LiveEntry<Long, V>
    implements Long2ObjectMap.Entry<V> {

  private @Nullable Object known;

  Long2ObjectTrieEntry(TrieIterator each) {
    super(each);

    known = leaf.object(slot);
  }

  @Override
  public long getLongKey() {
    return Bits.toLong(key);
  }

  @Override
  public V getValue() {
    if (isCurrent()) {
      if (known != leaf.object(slot)) { // A store of a reference costs a GC barrier.
        known = leaf.object(slot);
      }
    } else {
      Spot now = moved();
      known = now == null ? known : now.leaf().object(now.slot());
    }
    return Long2ObjectTrieMap.asValue(known);
  }

  @Override
  public V setValue(V value) {
    V old = getValue();
    write(0, value);
    known = value;
    return old;
  }

  /** Yields the entries of a view. */
  static final class Iterator<V extends @Nullable Object>
      extends ObjectTrieIterator<Long2ObjectMap.Entry<V>> {
    Iterator(View view) {
      super(view, true);
    }

    @Override
    public Long2ObjectMap.Entry<V> next() {
      advance();
      return element();
    }

    @Override
    protected Long2ObjectMap.Entry<V> element() {
      return new Long2ObjectTrieEntry<>(this);
    }
  }
}
