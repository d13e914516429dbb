package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.DoubleSlice;
import io.kntrie.internal.view.DoubleTrieIterator;
import io.kntrie.internal.view.Slice;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.doubles.DoubleCollection;
import it.unimi.dsi.fastutil.doubles.DoubleIterators;
import it.unimi.dsi.fastutil.doubles.DoubleSpliterator;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The values of a map to {@code double}. The primitive methods compare values bit for bit. */
// fastutil deprecates the boxed methods that we inherit, and overloads forEach and removeIf.
@SuppressWarnings({"deprecation", "overloads"})
@DefaultSerializer(RefusingSerializer.class)
final class DoubleValues extends AbstractValues<Double> implements DoubleCollection {
  DoubleValues(AbstractTrieMap<?, Double> map) {
    super(map);
  }

  @Override
  public DoubleTrieIterator iterator() {
    return DoubleTrieIterator.overValues(map.view);
  }

  @Override
  public DoubleSpliterator spliterator() {
    return new DoubleSlice(map.view, DoubleTrieIterator::overValues, Slice.VALUES, null);
  }

  @Override
  public boolean contains(double value) {
    return iteratorPast(value) != null;
  }

  @Override
  public boolean rem(double value) {
    map.view.trie().checkWritable();
    DoubleTrieIterator rest = iteratorPast(value);
    if (rest != null) {
      rest.remove();
    }
    return rest != null;
  }

  private @Nullable DoubleTrieIterator iteratorPast(double value) {
    for (DoubleTrieIterator rest = iterator(); rest.hasNext(); ) {
      if (Bits.of(rest.nextDouble()) == Bits.of(value)) {
        return rest;
      }
    }
    return null;
  }

  @Override
  public boolean containsAll(DoubleCollection values) {
    return values.doubleStream().allMatch(this::contains);
  }

  @Override
  public boolean removeIf(DoublePredicate filter) {
    map.view.trie().checkWritable();
    return DoubleCollection.super.removeIf(requireNonNull(filter, "filter"));
  }

  @Override
  public boolean removeAll(DoubleCollection values) {
    return removeIf((DoublePredicate) values::contains);
  }

  @Override
  public boolean retainAll(DoubleCollection values) {
    requireNonNull(values, "values");
    return removeIf((DoublePredicate) value -> !values.contains(value));
  }

  @Override
  public boolean add(double value) {
    throw new UnsupportedOperationException("A value cannot be added without its key");
  }

  @Override
  public boolean addAll(DoubleCollection values) {
    map.view.trie().checkWritable();
    return !values.isEmpty() && add(values.iterator().nextDouble());
  }

  @Override
  public double[] toDoubleArray() {
    return toArray(new double[0]);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Callers see only the interface.
  public double[] toDoubleArray(double @Nullable [] array) {
    return toArray(array);
  }

  @Override
  public double[] toArray(double @Nullable [] array) {
    double[] filled = array == null || array.length < size() ? new double[size()] : array;
    DoubleIterators.unwrap(iterator(), filled);
    return filled;
  }
}
