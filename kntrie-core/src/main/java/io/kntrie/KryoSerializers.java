package io.kntrie;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.kntrie.kryo.FormSerializer;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;

/** The serializers that the maps and sets name for Kryo, which needs them to be public. */
final class KryoSerializers {
  private KryoSerializers() {}

  public static final class OfMap extends FormSerializer<AbstractTrieMap<?, ?>> {
    @Override
    protected void writeForm(AbstractTrieMap<?, ?> map, ObjectOutput out) throws IOException {
      map.writeForm(out);
    }

    @Override
    protected void readForm(AbstractTrieMap<?, ?> map, ObjectInput in)
        throws IOException, ClassNotFoundException {
      map.readForm(in);
    }
  }

  public static final class OfConcurrentMap
      extends FormSerializer<AbstractConcurrentTrieMap<?, ?>> {
    @Override
    protected void writeForm(AbstractConcurrentTrieMap<?, ?> map, ObjectOutput out)
        throws IOException {
      map.writeForm(out);
    }

    @Override
    protected void readForm(AbstractConcurrentTrieMap<?, ?> map, ObjectInput in)
        throws IOException, ClassNotFoundException {
      map.readForm(in);
    }
  }

  public static final class OfSet extends FormSerializer<AbstractTrieSet<?, ?>> {
    @Override
    protected void writeForm(AbstractTrieSet<?, ?> set, ObjectOutput out) throws IOException {
      set.writeForm(out);
    }

    @Override
    protected void readForm(AbstractTrieSet<?, ?> set, ObjectInput in)
        throws IOException, ClassNotFoundException {
      set.readForm(in);
    }
  }

  public static final class OfConcurrentSet
      extends FormSerializer<AbstractConcurrentTrieSet<?, ?>> {
    @Override
    protected void writeForm(AbstractConcurrentTrieSet<?, ?> set, ObjectOutput out)
        throws IOException {
      set.writeForm(out);
    }

    @Override
    protected void readForm(AbstractConcurrentTrieSet<?, ?> set, ObjectInput in)
        throws IOException, ClassNotFoundException {
      set.readForm(in);
    }
  }

  public static final class OfRanges extends FormSerializer<AbstractRanges<?>> {
    @Override
    protected void writeForm(AbstractRanges<?> ranges, ObjectOutput out) throws IOException {
      ranges.writeForm(out);
    }

    @Override
    protected void readForm(AbstractRanges<?> ranges, ObjectInput in)
        throws IOException, ClassNotFoundException {
      ranges.readForm(in);
    }
  }

  /** Kryo 4 cannot write a record by itself. */
  public static final class OfRange extends Serializer<LongRange> {
    public OfRange() {
      super(false, true);
    }

    @Override
    public void write(Kryo kryo, Output output, LongRange range) {
      output.writeVarLong(range.first(), false);
      output.writeVarLong(range.last() - range.first(), true);
    }

    @Override
    public LongRange read(Kryo kryo, Input input, Class<? extends LongRange> type) {
      long first = input.readVarLong(false);
      return new LongRange(first, first + input.readVarLong(true));
    }
  }

  /**
   * Writes a view as its trie, through Kryo, so that a graph which holds both keeps them one. The
   * trie's class need not be registered.
   */
  private abstract static class OfView<W, T> extends Serializer<W> {
    private final Serializer<? super T> tries;

    OfView(Serializer<? super T> tries) {
      this.tries = tries;
    }

    abstract T trieOf(W view);

    abstract void setTrie(W view, T trie);

    @Override
    public final void write(Kryo kryo, Output output, W view) {
      kryo.writeObject(output, trieOf(view), tries);
    }

    @Override
    public final W read(Kryo kryo, Input input, Class<? extends W> type) {
      W view = FormSerializer.newEmpty(type);
      kryo.reference(view);
      setTrie(view, kryo.readObject(input, classOf(trieOf(view)), tries));
      return view;
    }

    @Override
    public final W copy(Kryo kryo, W original) {
      W view = FormSerializer.newEmpty(classOf(original));
      kryo.reference(view);
      setTrie(view, kryo.copy(trieOf(original), tries));
      return view;
    }

    @SuppressWarnings("unchecked") // It is used only to make another such object.
    private static <C> Class<C> classOf(C object) {
      return (Class<C>) object.getClass();
    }
  }

  public static final class OfTreeMap<K extends Number & Comparable<K>, V>
      extends OfView<TreeMapView<K, V>, AbstractNavigableTrieMap<K, V, ?>> {
    public OfTreeMap() {
      super(new OfMap());
    }

    @Override
    AbstractNavigableTrieMap<K, V, ?> trieOf(TreeMapView<K, V> view) {
      return view.map;
    }

    @Override
    void setTrie(TreeMapView<K, V> view, AbstractNavigableTrieMap<K, V, ?> trie) {
      view.map = trie;
    }
  }

  public static final class OfTreeSet<K extends Number & Comparable<K>>
      extends OfView<TreeSetView<K>, AbstractTrieSet<K, ?>> {
    public OfTreeSet() {
      super(new OfSet());
    }

    @Override
    AbstractTrieSet<K, ?> trieOf(TreeSetView<K> view) {
      return view.set;
    }

    @Override
    void setTrie(TreeSetView<K> view, AbstractTrieSet<K, ?> trie) {
      view.set = trie;
    }
  }

  public static final class OfSkipListMap<K extends Number & Comparable<K>, V>
      extends OfView<SkipListMapView<K, V>, AbstractConcurrentNavigableTrieMap<K, V, ?>> {
    public OfSkipListMap() {
      super(new OfConcurrentMap());
    }

    @Override
    AbstractConcurrentNavigableTrieMap<K, V, ?> trieOf(SkipListMapView<K, V> view) {
      return view.map;
    }

    @Override
    void setTrie(SkipListMapView<K, V> view, AbstractConcurrentNavigableTrieMap<K, V, ?> trie) {
      view.map = trie;
    }
  }
}
