package io.kntrie.internal.node;

/** What a trie stores beside its keys. */
public enum ValueKind {
  NONE,
  /** Integers, and doubles as their raw bits. */
  NUMBERS,
  OBJECTS
}
