package io.kntrie.cli.footprint;

import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.view.View;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the nodes of a trie map by kind. */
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

  private record Tally(int nodes, int entries, long bytes) {
    Tally plus(Tally other) {
      return new Tally(nodes + other.nodes, entries + other.entries, bytes + other.bytes);
    }
  }

  private final Map<String, Tally> tallies = new TreeMap<>();

  private NodeCensus() {}

  static Table of(Object trieMap) {
    NodeCensus census = new NodeCensus();
    Node root = viewOf(trieMap).trie().root();
    if (root != null) {
      census.count(root);
    }
    Table table = new Table(List.of("kntrie nodes", "count", "entries", "bytes"));
    census.tallies.forEach(
        (kind, tally) ->
            table.add(
                List.of(
                    kind,
                    Text.format("%,d", tally.nodes()),
                    Text.format("%,d", tally.entries()),
                    Text.format("%,d", tally.bytes()))));
    return table;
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
