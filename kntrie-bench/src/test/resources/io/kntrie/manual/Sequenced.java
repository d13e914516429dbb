package manual;

import io.kntrie.Int2IntTrieMap;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongTrieSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The sequenced API beside TreeMap's. It is a resource because it needs JDK 21 to compile. */
public class Sequenced {
  private static final List<Function<NavigableMap<Long, String>, ?>> CALLS =
      List.of(
          map -> map.reversed(),
          map -> map.reversed().reversed().headMap(5L),
          map -> map.reversed().put(4L, "d"),
          map -> map.firstEntry() + " " + map.lastEntry(),
          map -> map.reversed().pollFirstEntry(),
          map -> map.firstEntry().setValue("x"),
          map -> map.putFirst(0L, "x"),
          map -> map.putLast(99L, "x"),
          map -> map.sequencedKeySet().reversed(),
          map -> map.sequencedKeySet().getFirst(),
          map -> map.sequencedKeySet().removeLast(),
          map -> map.sequencedKeySet().add(3L),
          map -> map.sequencedValues().reversed(),
          map -> map.sequencedValues().removeFirst(),
          map -> map.sequencedValues().getLast(),
          map -> map.sequencedEntrySet().reversed(),
          map -> map.sequencedEntrySet().getLast().setValue("x"),
          map -> map.sequencedEntrySet().removeFirst().getKey(),
          map -> map.navigableKeySet().reversed(),
          map -> map.navigableKeySet().getLast(),
          map -> map.navigableKeySet().removeFirst(),
          map -> map.descendingKeySet().removeLast(),
          map -> map.tailMap(0L, true).reversed().sequencedValues(),
          map -> {
            map.navigableKeySet().addFirst(0L);
            return "added";
          });

  public static void main(String[] args) {
    for (var entries : List.of(Map.<Long, String>of(), Map.of(-1L, "a", 2L, "b", 7L, "c"))) {
      for (int call = 0; call < CALLS.size(); call++) {
        String expected = outcome(call, new TreeMap<>(entries));
        for (String actual :
            List.of(
                outcome(call, new Long2ObjectTrieMap<>(entries)),
                outcome(call, new Long2ObjectTrieMap<>(entries).asTreeMap()))) {
          if (!actual.equals(expected)) {
            throw new AssertionError("Call " + call + ": " + actual + ", not " + expected);
          }
        }
      }
    }
    // The concrete types inherit reversed() along two paths, and must not be ambiguous.
    String concrete =
        new Int2IntTrieMap(Map.of(1, 2, 3, 4)).reversed()
            + " "
            + new LongTrieSet(List.of(1L, 2L)).reversed()
            + " "
            + new LongTrieSet(List.of(1L, 2L)).asTreeSet().reversed().removeFirst();
    System.out.println(concrete.equals("{3=4, 1=2} [2, 1] 2") ? "as TreeMap" : concrete);
  }

  private static String outcome(int call, NavigableMap<Long, String> map) {
    try {
      return CALLS.get(call).apply(map) + " " + map;
    } catch (RuntimeException e) {
      return e.getClass() + " " + map;
    }
  }
}
