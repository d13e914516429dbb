package io.kntrie.bench.savings;

import static io.kntrie.bench.hprof.ObjectGraph.NONE;

import io.kntrie.bench.hprof.ObjectGraph;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Goes through the nodes of dumped maps. Each walk leaves its number as the mark of the nodes, so
 * it ends even if a race has tied a map into a circle.
 */
final class MapWalk {
  /** What a map makes on demand and then keeps. */
  private static final List<String> EXTRAS =
      List.of("keySet", "values", "entrySet", "navigableKeySet", "descendingMap", "adder");

  /** The hash of a bin of a ConcurrentHashMap whose entries have moved to the next table. */
  private static final int MOVED = -1;

  private final ObjectGraph graph;
  private final Runnable onObject;
  private final LongArrayList pending = new LongArrayList();
  private long walk;
  private long bytes;

  MapWalk(ObjectGraph graph, Runnable onObject) {
    this.graph = graph;
    this.onObject = onObject;
  }

  /** Passes on the node of each entry, and returns the map's bytes without keys and values. */
  long forEachNode(long map, MapFamily family, LongConsumer action) {
    walk++;
    bytes = graph.bytesOf(map);
    switch (family) {
      case TREE -> tree(graph.reference(map, "root"), action);
      case SKIP_LIST -> skipList(graph.reference(map, "head"), action);
      case HASH, CONCURRENT_HASH -> {
        long table = graph.reference(map, "table");
        take(table);
        for (int index = 0, length = graph.arrayLength(table); index < length; index++) {
          bin(table, index, family, action);
        }
      }
    }
    EXTRAS.forEach(field -> take(graph.reference(map, field)));
    return bytes;
  }

  /** Adds an object's bytes, unless it is null or has been seen. */
  private boolean take(long object) {
    if (object == NONE || graph.mark(object) == walk) {
      return false;
    }
    graph.setMark(object, walk);
    bytes += graph.bytesOf(object);
    onObject.run();
    return true;
  }

  private void tree(long root, LongConsumer action) {
    for (pending.add(root); !pending.isEmpty(); ) {
      for (long node = pending.popLong(); take(node); node = graph.reference(node, "left")) {
        action.accept(node);
        pending.add(graph.reference(node, "right"));
      }
    }
  }

  private void skipList(long head, LongConsumer action) {
    for (long level = head; take(level); level = graph.reference(level, "down")) {
      long index = graph.reference(level, "right");
      while (take(index)) {
        index = graph.reference(index, "right");
      }
    }
    for (long node = graph.reference(head, "node"); take(node); node = next(node)) {
      if (isLive(node)) {
        action.accept(node);
      }
    }
  }

  /** The nodes of a bin that has become a tree are still linked in a list. */
  private void bin(long table, int index, MapFamily family, LongConsumer action) {
    long node = graph.element(table, index);
    if (node != NONE && family.isConcurrent() && graph.number(node, "hash") < 0) {
      take(node);
      if (graph.number(node, "hash") == MOVED) {
        movedBin(graph.reference(node, "nextTable"), index, graph.arrayLength(table), action);
        return;
      }
      node = graph.reference(node, "first");
    }
    for (; take(node); node = next(node)) {
      action.accept(node);
    }
  }

  /** A bin that is still being moved has copies in the next table, which this never comes to. */
  private void movedBin(long nextTable, int index, int oldLength, LongConsumer action) {
    if (graph.arrayLength(nextTable) == 2 * oldLength) {
      take(nextTable);
      bin(nextTable, index, MapFamily.CONCURRENT_HASH, action);
      bin(nextTable, index + oldLength, MapFamily.CONCURRENT_HASH, action);
    }
  }

  private long next(long node) {
    return graph.reference(node, "next");
  }

  /** The head and markers have no key, and a removed node has no value, named so on JDK 8. */
  private boolean isLive(long node) {
    return graph.number(node, "key") != 0
        && (graph.number(node, "val") != 0 || graph.number(node, "value") != 0);
  }
}
