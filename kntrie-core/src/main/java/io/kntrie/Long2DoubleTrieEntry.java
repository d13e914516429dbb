package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.Walk;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;

/** The entry that an iterator of a {@link Long2DoubleTrieMap} returns. */
@DefaultSerializer(RefusingSerializer.class)
final class Long2DoubleTrieEntry extends LiveEntry<Long, Double> implements Long2DoubleMap.Entry {
  private double known;

  Long2DoubleTrieEntry(Walk walk) {
    super(walk);
    known = Long2DoubleTrieMap.read(leaf(), slot());
  }

  @Override
  public long getLongKey() {
    return Bits.toLong(decodedKey());
  }

  @Override
  public double getDoubleValue() {
    Spot now = mapping();
    if (now != null) {
      known = Long2DoubleTrieMap.read(now.leaf(), now.slot());
    }
    return known;
  }

  @Override
  public double setValue(double value) {
    double old = getDoubleValue();
    writeThrough(Bits.of(value), null);
    known = value;
    return old;
  }
}
