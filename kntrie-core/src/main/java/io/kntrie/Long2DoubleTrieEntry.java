package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;

/** The entry that an iterator of a {@link Long2DoubleTrieMap} returns. */
@DefaultSerializer(RefusingSerializer.class)
final class Long2DoubleTrieEntry extends LiveEntry<Long, Double> implements Long2DoubleMap.Entry {
  private double known;

  Long2DoubleTrieEntry(TrieIterator each) {
    super(each);
    known = Long2DoubleTrieMap.read(leaf, slot);
  }

  @Override
  public long getLongKey() {
    return Bits.toLong(key);
  }

  @Override
  public double getDoubleValue() {
    if (isCurrent()) {
      known = Long2DoubleTrieMap.read(leaf, slot);
    } else {
      Spot now = moved();
      known = now == null ? known : Long2DoubleTrieMap.read(now.leaf(), now.slot());
    }
    return known;
  }

  @Override
  public double setValue(double value) {
    double old = getDoubleValue();
    write(Bits.of(value), null);
    known = value;
    return old;
  }

  /** Yields the entries of a view. */
  static final class Iterator extends ObjectTrieIterator<Long2DoubleMap.Entry> {
    Iterator(View view) {
      super(view, true);
    }

    @Override
    public Long2DoubleMap.Entry next() {
      advance();
      return element();
    }

    @Override
    protected Long2DoubleMap.Entry element() {
      return new Long2DoubleTrieEntry(this);
    }
  }
}
