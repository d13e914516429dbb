package io.kntrie;

import io.kntrie.internal.node.Leaf;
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
          "TinyLeaf to CharLeaf",
          "CharLeaf to TinyLeaf",
          "TinyLeaf to IntLeaf",
          "IntLeaf to TinyLeaf",
          "TinyLeaf to LongLeaf",
          "LongLeaf to TinyLeaf",
          "TinyLeaf to BitmapLeaf",
          "BitmapLeaf to TinyLeaf",
          "ByteLeaf to TinyLeaf",
          "CharLeaf to IntLeaf",
          "IntLeaf to CharLeaf",
          "IntLeaf to LongLeaf",
          "LongLeaf to IntLeaf",
          "ByteLeaf to BitmapLeaf",
          "CharLeaf to BitmapLeaf",
          "BitmapLeaf to CharLeaf",
          "first leaf",
          "last leaf dropped",
          "leaf burst into a tier",
          "tier collapsed into a leaf",
          "child added",
          "child merged or dropped",
          "skip split",
          "skip restored");

  private final Set<String> seen = new TreeSet<>();

  Set<String> seen() {
    return seen;
  }

  void observe(Trie trie, long key, Runnable edit) {
    List<Node> before = path(trie, key);
    edit.run();
    List<Node> after = path(trie, key);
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

  private static String change(Node old, Node now) {
    if (old instanceof SplitNode was && now instanceof SplitNode is) {
      if (was.shift() != is.shift()) {
        return is.shift() > was.shift() ? "skip split" : "skip restored";
      }
      int gained = is.childCount() - was.childCount();
      return gained == 0 ? null : gained > 0 ? "child added" : "child merged or dropped";
    }
    if (old instanceof Leaf && now instanceof Leaf) {
      return old.getClass() == now.getClass()
          ? null
          : old.getClass().getSimpleName() + " to " + now.getClass().getSimpleName();
    }
    return old instanceof Leaf ? "leaf burst into a tier" : "tier collapsed into a leaf";
  }

  private static List<Node> path(Trie trie, long key) {
    List<Node> path = new ArrayList<>();
    for (Node node = trie.root(); node != null; ) {
      path.add(node);
      node = node instanceof SplitNode split ? split.child(split.slotOf(key)) : null;
    }
    return path;
  }
}
