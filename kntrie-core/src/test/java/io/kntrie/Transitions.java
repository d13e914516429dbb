package io.kntrie;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.trie.Trie;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Names what single edits do to the nodes on their key's path. */
final class Transitions {
  /** What a run must show to have reached every node kind, and every change in both directions. */
  static final List<String> ALL =
      List.of(
          "first leaf",
          "last leaf dropped",
          "LongPage to CompactLeaf",
          "CompactLeaf to LongPage",
          "CompactLeaf gains a child",
          "CompactLeaf loses a child",
          "CompactLeaf to SplitNode",
          "SplitNode to CompactLeaf",
          "LongPage to IntPage",
          "LongPage to ShortPage",
          "LongPage to BitmapPage",
          "IntPage to LongPage",
          "IntPage to ShortPage",
          "ShortPage to IntPage",
          "ShortPage to LongPage",
          "ShortPage to BitmapPage",
          "BitmapPage to ShortPage",
          "BitmapPage to CompactLeaf",
          "PackedLeaf to ShortPage",
          "PackedLeaf to IntPage",
          "PackedLeaf to LongPage",
          "PackedLeaf to CompactLeaf",
          "RunLeaf to BitmapPage",
          "RunLeaf to CompactLeaf",
          "SplitNode gains a child",
          "SplitNode loses a child",
          "skip split",
          "skip restored");

  /** A node as it was, since a compact leaf changes in place. */
  private record Shape(String kind, int shift, int children) {}

  private final Set<String> seen = new TreeSet<>();

  Set<String> seen() {
    return seen;
  }

  void observe(Trie trie, long key, Runnable edit) {
    List<Shape> before = path(trie, key);
    edit.run();
    List<Shape> after = path(trie, key);
    if (before.isEmpty() != after.isEmpty()) {
      seen.add(before.isEmpty() ? "first leaf" : "last leaf dropped");
    }
    for (int depth = 0; depth < Math.min(before.size(), after.size()); depth++) {
      String change = change(before.get(depth), after.get(depth));
      if (change != null) {
        seen.add(change);
        return;
      }
    }
  }

  private static String change(Shape old, Shape now) {
    if (!old.kind().equals(now.kind())) {
      return old.kind() + " to " + now.kind();
    }
    if (old.shift() != now.shift()) {
      return now.shift() > old.shift() ? "skip split" : "skip restored";
    }
    int gained = now.children() - old.children();
    return gained == 0 ? null : old.kind() + (gained > 0 ? " gains a child" : " loses a child");
  }

  private static List<Shape> path(Trie trie, long key) {
    List<Shape> path = new ArrayList<>();
    for (Node node = trie.root(); node != null; ) {
      path.add(
          new Shape(
              node.getClass().getSimpleName(),
              node instanceof SplitNode split ? split.shift() : 0,
              node instanceof Branch branch ? branch.childCount() : 0));
      node = node instanceof Branch branch ? branch.child(branch.slotOf(key)) : null;
    }
    return path;
  }
}
