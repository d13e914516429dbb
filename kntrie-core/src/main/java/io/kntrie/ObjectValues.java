package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.ObjectSlice;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.Slice;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.objects.ObjectCollection;
import it.unimi.dsi.fastutil.objects.ObjectSpliterator;
import org.jspecify.annotations.Nullable;

/** The values of a map to objects. */
@DefaultSerializer(RefusingSerializer.class)
final class ObjectValues<V extends @Nullable Object> extends AbstractValues<V>
    implements ObjectCollection<V> {
  ObjectValues(AbstractTrieMap<?, V> map) {
    super(map);
  }

  @Override
  public ObjectTrieIterator<V> iterator() {
    return new ValueIterator<>(map.view);
  }

  @Override
  public ObjectSpliterator<V> spliterator() {
    return new ObjectSlice<V>(map.view, ValueIterator::new, Slice.VALUES, null);
  }

  private static final class ValueIterator<V extends @Nullable Object>
      extends ObjectTrieIterator<V> {
    ValueIterator(View view) {
      super(view, false);
    }

    @Override
    public V next() {
      advance();
      return element();
    }

    @Override
    protected V element() {
      return Long2ObjectTrieMap.asValue(leaf().object(slot()));
    }
  }
}
