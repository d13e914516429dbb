package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.concurrent.Tuning;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Page;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** Explores interleavings, each of which must give what the skip list gives in some order. */
public class ConcurrentLincheckTest {
  /** Random scenarios, beside the chosen ones. Raise it for a longer search. */
  private static final int SCENARIOS = Integer.getInteger("kntrie.scenarios", 2);

  /** The operations, on a few keys of a map that is already filled. */
  @Param(name = "key", gen = IntGen.class, conf = "0:5")
  @Param(name = "value", gen = IntGen.class, conf = "1:3")
  public abstract static class Calls {
    final ConcurrentNavigableMap<Long, Integer> map;
    private final long[] keys;

    Calls(ConcurrentNavigableMap<Long, Integer> map, int filled, long... keys) {
      this.map = map;
      this.keys = keys;
      for (long key = 0; key < 10L * filled; key += 10) {
        map.put(key, (int) key);
      }
    }

    @Operation
    public Integer get(@Param(name = "key") int key) {
      return map.get(keys[key]);
    }

    @Operation
    public Integer put(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.put(keys[key], value);
    }

    @Operation
    public Integer remove(@Param(name = "key") int key) {
      return map.remove(keys[key]);
    }

    @Operation
    public Integer merge(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.merge(keys[key], value, (old, more) -> old + more > 4 ? null : old + more);
    }

    @Operation
    public String floorEntry(@Param(name = "key") int key) {
      return String.valueOf(map.floorEntry(keys[key]));
    }

    @Operation
    public long higherKey(@Param(name = "key") int key) {
      return map instanceof ConcurrentLong2ObjectTrieMap<?> trie
          ? trie.higherKey(keys[key], -1)
          : Objects.requireNonNullElse(map.higherKey(keys[key]), -1L);
    }

    @Operation
    public String pollFirstFrom(@Param(name = "key") int key) {
      return String.valueOf(map.tailMap(keys[key]).pollFirstEntry());
    }

    @Operation
    public String pollLast() {
      return String.valueOf(map.pollLastEntry());
    }

    @Operation
    public String snapshot() {
      return (map instanceof ConcurrentLong2ObjectTrieMap<?> trie ? trie.snapshot() : map)
          .toString();
    }
  }

  /** Four entries in up to three segments, which split and join at every edit. */
  public static class Segments extends Calls {
    public Segments() {
      this(ConcurrentMaps.restless(KeyOrder.SIGNED, 3));
    }

    Segments(ConcurrentNavigableMap<Long, Integer> map) {
      super(map, 4, 0, 5, 10, 20, 25, 30);
    }
  }

  public static class SegmentsModel extends Segments {
    public SegmentsModel() {
      super(new ConcurrentSkipListMap<>());
    }
  }

  /** A full page, which a near key turns into a bitmap, and a far one cuts. */
  public static class Leaves extends Calls {
    public Leaves() {
      this(new ConcurrentLong2ObjectTrieMap<>());
    }

    Leaves(ConcurrentNavigableMap<Long, Integer> map) {
      super(map, 96, -10_000, 150, 155, 940, 950, 20_000);
    }
  }

  public static class LeavesModel extends Leaves {
    public LeavesModel() {
      super(new ConcurrentSkipListMap<>());
    }
  }

  /** One page, whose arrays are full, and which the calls grow, shift and empty. */
  public static class OnePage extends Calls {
    public OnePage() {
      this(new ConcurrentLong2ObjectTrieMap<>());
    }

    OnePage(ConcurrentNavigableMap<Long, Integer> map) {
      super(map, 3, -5, 0, 5, 10, 20, 25);
    }
  }

  public static class OnePageModel extends OnePage {
    public OnePageModel() {
      super(new ConcurrentSkipListMap<>());
    }
  }

  /** Two threads, each with calls such as {@code put 1 2}, where a key is given by its index. */
  private static ExecutionScenario race(String one, String other) {
    return new ExecutionScenario(List.of(), List.of(actors(one), actors(other)), List.of(), null);
  }

  private static List<Actor> actors(String calls) {
    List<Actor> actors = new ArrayList<>();
    for (String call : calls.split(", ", -1)) {
      List<String> words = List.of(call.split(" ", -1));
      Method method =
          Stream.of(Calls.class.getMethods())
              .filter(each -> each.getName().equals(words.get(0)))
              .findFirst()
              .orElseThrow();
      actors.add(new Actor(method, words.stream().skip(1).map(Integer::valueOf).toList()));
    }
    return actors;
  }

  private static void check(Class<?> calls, Class<?> model, ExecutionScenario... chosen) {
    var options = new ModelCheckingOptions();
    Stream.of(chosen).forEach(options::addCustomScenario);
    options
        .iterations(SCENARIOS)
        .invocationsPerIteration(150)
        // Lincheck takes a longer loop for a hang, but a page's scan and a reader's spins do end.
        .loopBound(Tuning.DEFAULT.spins() + 1)
        .loopIterationsBeforeThreadSwitch(Page.MAX_SIZE + 8)
        .threads(2)
        .actorsBefore(1)
        .actorsPerThread(3)
        .actorsAfter(1)
        .sequentialSpecification(model)
        .check(calls);
  }

  @Test
  void whileSegmentsSplitAndJoin() {
    var map = (ConcurrentLong2ObjectTrieMap<?>) new Segments().map;
    assertThat(map.view.trie().segmentCount()).isGreaterThan(1);
    check(
        Segments.class,
        SegmentsModel.class,
        race("higherKey 0", "put 1 1, remove 2"),
        race("pollLast", "pollLast"),
        race("snapshot", "put 0 1, put 5 1"));
  }

  @Test
  void whileLeavesSplitAndMerge() {
    var plain = new Long2ObjectTrieMap<Integer>();
    new Leaves().map.forEach(plain::put);
    assertThat(plain.view.trie().root()).isInstanceOf(Page.class);
    assertThat(plain).hasSize(Page.MAX_SIZE);

    plain.asTreeMap().put(-10_000L, 0);
    assertThat(plain.view.trie().root()).isInstanceOf(CompactLeaf.class);
    check(
        Leaves.class,
        LeavesModel.class,
        race("get 1", "put 0 1, remove 1, put 2 1"),
        race("floorEntry 4", "put 2 1, put 5 1, remove 5"),
        race("higherKey 3", "put 5 1, remove 4, remove 5"));
  }

  @Test
  void whileASinglePageChanges() {
    check(
        OnePage.class,
        OnePageModel.class,
        race("get 4", "put 0 1, put 2 1"),
        race("floorEntry 2", "remove 1, put 5 1"),
        race("higherKey 0", "pollLast, pollLast, pollLast"),
        race("snapshot", "remove 3, put 2 1"));
  }
}
