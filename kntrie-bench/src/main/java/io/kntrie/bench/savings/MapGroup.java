package io.kntrie.bench.savings;

import static io.kntrie.bench.hprof.ObjectGraph.NONE;

import io.kntrie.KeyOrder;
import io.kntrie.bench.hprof.DumpClass;
import io.kntrie.bench.hprof.ObjectGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The maps of one holder, class and order, with their entries and bytes as they are now. */
final class MapGroup {
  /**
   * What the maps of a group have in common.
   *
   * @param order null if a trie refuses the comparator
   */
  record Traits(MapHolder holder, DumpClass type, MapFamily family, @Nullable KeyOrder order) {}

  enum KeyClass {
    LONG,
    INTEGER,
    NULL,
    OTHER
  }

  private final ObjectGraph graph;
  private final Traits traits;
  private final int number;
  private final LongList maps = new LongArrayList();
  private final IntList sizes = new IntArrayList();
  private final Set<KeyClass> keyClasses = EnumSet.noneOf(KeyClass.class);
  private long entries;
  private long boxedKeys;
  private long releasedKeys;
  private long bytes;

  /** Of the map that is being walked. */
  private final Set<KeyClass> keyClassesOfMap = EnumSet.noneOf(KeyClass.class);

  private int nodes;

  /**
   * Goes through the maps, after the references to each box have been counted.
   *
   * @param number above zero, and no other group's
   */
  MapGroup(ObjectGraph graph, MapWalk walk, Traits traits, LongList candidates, int number) {
    this.graph = graph;
    this.traits = traits;
    this.number = number;
    DumpClass set = traits.holder().set();
    long shellBytes = set == null ? 0 : set.instanceBytes(graph.sizes());
    for (int index = 0; index < candidates.size(); index++) {
      long map = candidates.getLong(index);
      long boxedBefore = boxedKeys;
      nodes = 0;
      keyClassesOfMap.clear();
      long mapBytes = walk.forEachNode(map, traits.family(), this::addKeyOf);
      // An empty map has no keys to tell by, but the line that makes the others makes it too.
      boolean counts = nodes == 0 || boxedKeys > boxedBefore;
      if (counts || traits.holder().isOneField()) {
        keyClasses.addAll(keyClassesOfMap);
      }
      if (counts) {
        maps.add(map);
        sizes.add(nodes);
        entries += nodes;
        bytes += shellBytes + mapBytes;
      }
    }
  }

  private void addKeyOf(long node) {
    nodes++;
    long key = graph.reference(node, "key");
    KeyClass keyClass;
    if (key == NONE) {
      keyClass = graph.number(node, "key") == 0 ? KeyClass.NULL : KeyClass.OTHER;
    } else {
      keyClass =
          switch (graph.classOf(key).name()) {
            case "java.lang.Long" -> KeyClass.LONG;
            case "java.lang.Integer" -> KeyClass.INTEGER;
            default -> KeyClass.OTHER;
          };
    }
    keyClassesOfMap.add(keyClass);
    if (keyClass == KeyClass.LONG || keyClass == KeyClass.INTEGER) {
      addBox(key);
    }
  }

  /**
   * A box counts only if the swap would free it, that is if all references to it are keys of this
   * group. Its mark holds the group's number in the upper half, and those keys so far in the lower.
   */
  private void addBox(long box) {
    boxedKeys++;
    long mark = graph.mark(box);
    int uses = mark >>> Integer.SIZE == number ? (int) mark + 1 : 1;
    graph.setMark(box, ((long) number << Integer.SIZE) | uses);
    if (uses == graph.count(box)) {
      bytes += graph.bytesOf(box);
      releasedKeys += uses;
    }
  }

  Traits traits() {
    return traits;
  }

  /** Those that are empty or have a Long or Integer key. */
  LongList maps() {
    return maps;
  }

  /** The entries of each of {@link #maps}. */
  IntList sizes() {
    return sizes;
  }

  /** Also of the maps that were left out, if the same line is likely to make them. */
  Set<KeyClass> keyClasses() {
    return keyClasses;
  }

  long entries() {
    return entries;
  }

  long bytes() {
    return bytes;
  }

  /** The keys whose boxes something else refers to, be it the JDK's cache of small ones. */
  long sharedKeys() {
    return boxedKeys - releasedKeys;
  }

  int medianSize() {
    int[] sorted = sizes.toIntArray();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
