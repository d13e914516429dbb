package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.Walk;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import org.jspecify.annotations.Nullable;

/** The entry that an iterator of a {@link Long2ObjectTrieMap} returns. */
@DefaultSerializer(RefusingSerializer.class)
final class Long2ObjectTrieEntry<V extends @Nullable Object> extends LiveEntry<Long, V>
    implements Long2ObjectMap.Entry<V> {
  private @Nullable Object known;

  Long2ObjectTrieEntry(Walk walk) {
    super(walk);
    known = leaf().object(slot());
  }

  @Override
  public long getLongKey() {
    return Bits.toLong(decodedKey());
  }

  @Override
  public V getValue() {
    Spot now = mapping();
    if (now != null) {
      known = now.leaf().object(now.slot());
    }
    return Long2ObjectTrieMap.asValue(known);
  }

  @Override
  public V setValue(V value) {
    V old = getValue();
    writeThrough(0, value);
    known = value;
    return old;
  }
}
