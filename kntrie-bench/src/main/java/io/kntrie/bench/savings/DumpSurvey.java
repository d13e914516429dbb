package io.kntrie.bench.savings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kntrie.KeyOrder;
import io.kntrie.bench.hprof.DumpClass;
import io.kntrie.bench.hprof.ObjectGraph;
import io.kntrie.bench.savings.MapGroup.KeyClass;
import io.kntrie.bench.savings.MapGroup.Traits;
import io.kntrie.bench.text.Text;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Judges, field by field, whether the maps of a dump should become tries. */
public final class DumpSurvey {
  /** The largest saving first, then the losses, and last what cannot be swapped. */
  private static final Comparator<FieldSaving> RANKING =
      Comparator.comparing(
              (FieldSaving row) -> requireNonNullElse(row.bytesSaved(), Long.MIN_VALUE))
          .thenComparingLong(FieldSaving::bytesNow)
          .reversed()
          .thenComparing(FieldSaving::field)
          .thenComparing(FieldSaving::kind);

  /** Shared boxes get a note if more than one key in so many has one. */
  private static final int KEYS_PER_SHARED_BOX = 10;

  private final ObjectGraph graph;
  private final MapWalk walk;
  private final Map<Replacement, TrieScale> scales = new HashMap<>();

  private DumpSurvey(ObjectGraph graph, Runnable onObject) {
    this.graph = graph;
    walk = new MapWalk(graph, onObject);
  }

  /** Uses up the graph's marks, and calls {@code onObject} for each object that it comes to. */
  public static List<FieldSaving> of(ObjectGraph graph, Runnable onObject) {
    DumpSurvey survey = new DumpSurvey(graph, onObject);
    List<FieldSaving> rows = new ArrayList<>();
    int number = 0;
    for (var maps : survey.byTraits(HolderSearch.mapsByHolder(graph, onObject)).entrySet()) {
      MapGroup group = new MapGroup(graph, survey.walk, maps.getKey(), maps.getValue(), ++number);
      if (group.entries() > 0) {
        rows.add(survey.judge(group));
      }
    }
    rows.sort(RANKING);
    return rows;
  }

  /** Leaves out the JDK's own maps, which no program can change. */
  private Map<Traits, LongList> byTraits(Map<MapHolder, LongList> byHolder) {
    Map<Traits, LongList> groups = new LinkedHashMap<>();
    byHolder.keySet().removeIf(holder -> holder.anchor() == MapHolder.Anchor.JDK);
    byHolder.forEach(
        (holder, maps) -> {
          for (long map : maps.toLongArray()) {
            DumpClass type = graph.classOf(map);
            MapFamily family = requireNonNull(MapFamily.of(type));
            KeyOrder order =
                family.isSorted()
                    ? DumpedOrder.of(graph, graph.reference(map, "comparator"))
                    : KeyOrder.SIGNED;
            groups
                .computeIfAbsent(
                    new Traits(holder, type, family, order), key -> new LongArrayList())
                .add(map);
          }
        });
    return groups;
  }

  private FieldSaving judge(MapGroup group) {
    String reason = obstacle(group);
    Long after = null;
    String line = null;
    List<String> notes = List.of();
    if (reason.isEmpty()) {
      Replacement trie = Replacement.of(group, requireNonNull(group.traits().order()));
      TrieScale scale = scales.computeIfAbsent(trie, key -> new TrieScale(key, graph.sizes()));
      after = SwapEstimate.bytesOf(graph, walk, group, scale);
      if (after < group.bytes()) {
        line = trie.line();
        notes = notes(group, trie);
      } else {
        reason = after == group.bytes() ? "a trie would save nothing" : "a trie would cost memory";
      }
    }
    return new FieldSaving(
        group.traits().holder().name(),
        kind(group),
        group.maps().size(),
        group.entries(),
        group.medianSize(),
        group.bytes(),
        after,
        line,
        reason,
        notes);
  }

  /** Why no trie can stand in, or nothing. */
  private static String obstacle(MapGroup group) {
    String type = outerClass(group).name();
    if (group.keyClasses().contains(KeyClass.NULL)) {
      return "a trie takes no null key";
    } else if (group.keyClasses().size() > 1) {
      return "the keys are of several types";
    } else if (type.startsWith("java.util.LinkedHash")) {
      return "a trie would change the order";
    } else if (!type.startsWith("java.util.")) {
      return "a trie cannot be subclassed";
    }
    return group.traits().order() == null ? "a trie refuses the comparator" : "";
  }

  private static List<String> notes(MapGroup group, Replacement trie) {
    List<String> notes = new ArrayList<>();
    if (!trie.family().isSorted()) {
      notes.add("A hash table reads faster than a trie.");
    }
    if (!trie.keepsClass()) {
      notes.add("The declared type must be " + trie.commonInterface() + " or wider.");
    }
    if (group.sharedKeys() * KEYS_PER_SHARED_BOX > group.entries()) {
      notes.add(
          Text.format(
              "The boxes of %,d keys are cached or shared, so they stay and are not counted.",
              group.sharedKeys()));
    }
    return notes;
  }

  private static DumpClass outerClass(MapGroup group) {
    return requireNonNullElse(group.traits().holder().set(), group.traits().type());
  }

  private static String kind(MapGroup group) {
    DumpClass type = outerClass(group);
    Set<KeyClass> keys = group.keyClasses();
    String key = keys.contains(KeyClass.LONG) ? "Long" : "Integer";
    boolean isMixed = keys.stream().filter(each -> each != KeyClass.NULL).count() > 1;
    String wrapper = group.traits().holder().wrapper();
    return (FieldStep.isKeySetView(type) ? "newKeySet" : FieldStep.simpleName(type))
        + ("<" + (isMixed ? "?" : key) + ">")
        + (wrapper.isEmpty() ? "" : " in " + wrapper);
  }
}
