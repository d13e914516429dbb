package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.ObjectSlice;
import io.kntrie.internal.view.ObjectWalk;
import io.kntrie.internal.view.Slice;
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
  public ObjectWalk<V> iterator() {
    return new ObjectWalk<V>(map.view) {
      @Override
      protected V element() {
        return map.valueAt(leaf(), slot());
      }
    };
  }

  @Override
  public ObjectSpliterator<V> spliterator() {
    return new ObjectSlice<V>(this::iterator, Slice.VALUES, null);
  }
}
