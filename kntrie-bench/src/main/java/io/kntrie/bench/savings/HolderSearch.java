package io.kntrie.bench.savings;

import static io.kntrie.bench.hprof.ObjectGraph.NONE;

import io.kntrie.bench.hprof.DumpClass;
import io.kntrie.bench.hprof.DumpClass.Member;
import io.kntrie.bench.hprof.ObjectGraph;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Follows all references from the roots, breadth first, to find the reachable maps and the one
 * holder of each. An object that is reached again by a closer holder is handed over to that one.
 *
 * <p>An object's label is its holder's number from 1, negative until its references have been
 * counted. Its count is the number of references to it, which stays for the caller. Its mark links
 * the queue, which thus takes no heap.
 */
final class HolderSearch {
  private static final String THREAD_LOCAL_ENTRY = "java.lang.ThreadLocal$ThreadLocalMap$Entry";

  /** The mark of the last object in the queue. One that is not in it has zero. */
  private static final long LAST = -1;

  /** What is known of a class: a step for each of its references. */
  private record Plan(List<UnaryOperator<MapHolder>> steps, boolean isMap) {}

  private final ObjectGraph graph;
  private final Runnable onObject;
  private final List<MapHolder> holders = new ArrayList<>();
  private final Map<MapHolder, Integer> labels = new HashMap<>();
  private final IdentityHashMap<DumpClass, Plan> plans = new IdentityHashMap<>();
  private final LongList maps = new LongArrayList();
  private final LongList threadLocals = new LongArrayList();
  private long first = NONE;
  private long last = NONE;

  private HolderSearch(ObjectGraph graph, Runnable onObject) {
    this.graph = graph;
    this.onObject = onObject;
  }

  /** The reachable maps of each holder, whatever their keys. */
  static Map<MapHolder, LongList> mapsByHolder(ObjectGraph graph, Runnable onObject) {
    HolderSearch search = new HolderSearch(graph, onObject);
    search.run();
    Map<MapHolder, LongList> byHolder = new LinkedHashMap<>();
    for (int index = 0; index < search.maps.size(); index++) {
      long map = search.maps.getLong(index);
      byHolder.computeIfAbsent(search.holderOf(map), holder -> new LongArrayList()).add(map);
    }
    return byHolder;
  }

  private void run() {
    for (DumpClass type : graph.classes()) {
      type.staticReferences()
          .forEach(
              (field, id) -> reach(graph.objectOf(id), MapHolder.of(type.name(), field), true));
    }
    drain();
    graph.forEachRoot(root -> reach(root, MapHolder.STACK, true));
    drain();
    // A thread holds these values, but the program knows them by the field of their ThreadLocal.
    for (long entry : threadLocals.toLongArray()) {
      long local = graph.reference(entry, "referent");
      if (local != NONE) {
        reach(graph.reference(entry, "value"), holderOf(local).inWrapper("ThreadLocal"), false);
      }
    }
    drain();
  }

  private MapHolder holderOf(long object) {
    return holders.get(Math.abs(graph.label(object)) - 1);
  }

  private void reach(long object, MapHolder holder, boolean counts) {
    if (object == NONE) {
      return;
    }
    if (counts) {
      graph.setCount(object, graph.count(object) + 1);
    }
    int old = graph.label(object);
    if (old == 0 || holder.isCloserThan(holderOf(object))) {
      int label = labels.computeIfAbsent(holder, this::newLabel);
      graph.setLabel(object, old > 0 ? label : -label);
      enqueue(object);
    }
  }

  private int newLabel(MapHolder holder) {
    holders.add(holder);
    return holders.size();
  }

  private void enqueue(long object) {
    if (graph.mark(object) == 0) {
      graph.setMark(object, LAST);
      if (first == NONE) {
        first = object;
      } else {
        graph.setMark(last, object);
      }
      last = object;
    }
  }

  private void drain() {
    while (first != NONE) {
      long object = first;
      long next = graph.mark(object);
      first = next == LAST ? NONE : next;
      graph.setMark(object, 0);
      expand(object);
      onObject.run();
    }
  }

  private void expand(long object) {
    boolean isNew = graph.label(object) < 0;
    graph.setLabel(object, Math.abs(graph.label(object)));
    MapHolder holder = holderOf(object);
    DumpClass type = graph.classOf(object);
    if (type.isArray()) {
      MapHolder within = holder.inContainer();
      for (int index = 0, length = graph.arrayLength(object); index < length; index++) {
        reach(graph.element(object, index), within, isNew);
      }
      return;
    }
    Plan plan = plans.computeIfAbsent(type, HolderSearch::planOf);
    if (isNew && plan.isMap()) {
      maps.add(object);
    } else if (isNew && type.name().equals(THREAD_LOCAL_ENTRY)) {
      threadLocals.add(object);
    }
    // Only a view with a value to put, as from newKeySet, is a set of its own.
    boolean isView = FieldStep.isKeySetView(type) && graph.number(object, "value") == 0;
    for (int index = 0; index < plan.steps().size(); index++) {
      long target = graph.reference(object, type.references().get(index));
      if (target != NONE) {
        reach(target, isView ? holder.inContainer() : plan.steps().get(index).apply(holder), isNew);
      }
    }
  }

  private static Plan planOf(DumpClass type) {
    List<UnaryOperator<MapHolder>> steps = new ArrayList<>();
    for (Member field : type.references()) {
      steps.add(FieldStep.through(type, field));
    }
    return new Plan(steps, MapFamily.of(type) != null);
  }
}
