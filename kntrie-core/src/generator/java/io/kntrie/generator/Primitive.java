package io.kntrie.generator;

import java.util.Locale;

/** A primitive type, in each of the spellings that Java and fastutil names use. */
enum Primitive {
  SHORT("Short", "Short"),
  INT("Int", "Integer"),
  LONG("Long", "Long"),
  DOUBLE("Double", "Double");

  private final String title;
  private final String box;

  Primitive(String title, String box) {
    this.title = title;
    this.box = box;
  }

  /** As in {@code IntIterator}. */
  String title() {
    return title;
  }

  String box() {
    return box;
  }

  String keyword() {
    return title.toLowerCase(Locale.ROOT);
  }
}
