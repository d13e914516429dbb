package io.kntrie.ip.internal.table;

import static java.util.Objects.requireNonNull;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpRange;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns nested ranges, in order and outer ones first, into the starts of disjoint ones. */
public final class Flattener<V> {
  private record Open(IpRange range, int number) {}

  private final Map<V, Integer> numbers = new LinkedHashMap<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private final Starts v4 = new Starts(true);
  private final Starts v6 = new Starts(false);

  public void add(IpRange range, V value) {
    requireNonNull(value, "A value cannot be null, which means no match");
    while (!open.isEmpty() && open.element().range().last().compareTo(range.first()) < 0) {
      close();
    }
    if (!open.isEmpty() && open.element().range().last().compareTo(range.last()) < 0) {
      throw new IllegalArgumentException(
          "The ranges "
              + open.element().range()
              + " and "
              + range
              + " overlap, and neither lies within the other");
    }
    int number = numbers.computeIfAbsent(value, first -> numbers.size() + 1);
    open.push(new Open(range, number));
    startsOf(range.first()).add(range.first(), number);
  }

  /** After the innermost range, the one around it goes on. */
  private void close() {
    IpAddress last = open.pop().range().last();
    if (!last.equals(Neighbours.last(last.isV4()))) {
      startsOf(last).add(Neighbours.after(last), open.isEmpty() ? 0 : open.element().number());
    }
  }

  private Starts startsOf(IpAddress address) {
    return address.isV4() ? v4 : v6;
  }

  public TableFile.Contents<V> finish() {
    while (!open.isEmpty()) {
      close();
    }
    return new TableFile.Contents<>(
        v4.pack(numbers.size()), v6.pack(numbers.size()), List.copyOf(numbers.keySet()));
  }
}
