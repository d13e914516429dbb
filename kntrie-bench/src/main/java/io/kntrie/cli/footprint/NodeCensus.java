package io.kntrie.cli.footprint;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.view.View;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the nodes of trie maps by kind. */
final class NodeCensus {
  private static final Map<String, String> KINDS =
      Map.of(
          "SplitNode",
          "split node",
          "CompactLeaf",
          "compact leaf",
          "BitmapPage",
          "page, bitmap",
          "ShortPage",
          "page, 16 bits",
          "IntPage",
          "page, 32 bits",
          "LongPage",
          "page, 64 bits",
          "PackedLeaf",
          "packed leaf",
          "RunLeaf",
          "run leaf");

  record Tally(int nodes, int entries, long bytes) {
    Tally plus(Tally other) {
      return new Tally(nodes + other.nodes, entries + other.entries, bytes + other.bytes);
    }
  }

  private final Map<String, Tally> tallies = new TreeMap<>();

  private NodeCensus() {}

  /** The tallies of all these maps together, by the name of the kind. */
  static Map<String, Tally> of(List<Object> trieMaps) {
    NodeCensus census = new NodeCensus();
    for (Object map : trieMaps) {
      Node root = viewOf(map).trie().root();
      if (root != null) {
        census.count(root);
      }
    }
    return census.tallies;
  }

  private void count(Node node) {
    String type = node.getClass().getSimpleName();
    Tally tally = new Tally(1, node instanceof Branch ? 0 : node.size(), node.bytes());
    tallies.merge(KINDS.getOrDefault(type, type), tally, Tally::plus);
    if (node instanceof Branch branch) {
      for (int slot = 0; slot < branch.childCount(); slot++) {
        count(branch.child(slot));
      }
    }
  }

  /** By reflection, because nodes are no part of the library's API. */
  private static View viewOf(Object trieMap) {
    try {
      Field view = Class.forName("io.kntrie.AbstractTrieMap").getDeclaredField("view");
      view.setAccessible(true);
      return (View) view.get(trieMap);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The tool does not match kntrie-core", e);
    }
  }
}
