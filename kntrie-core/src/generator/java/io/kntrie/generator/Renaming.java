package io.kntrie.generator;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Replaces whole identifiers, and whole words of camel-case identifiers, all at once: swapping
 * {@code long} for {@code int} changes {@code firstLongKey} but not {@code longest}. A word after
 * {@code @Fixed} stays.
 */
final class Renaming {
  private static final Pattern IDENTIFIER = Pattern.compile("\\b(?<!@Fixed )\\w+");
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> words = new HashMap<>();

  Renaming swap(Primitive from, Primitive to) {
    words.put(from.title(), to.title());
    words.put(from.keyword(), to.keyword());
    words.put(from.name(), to.name());
    words.put(from.keyword() + "s", to.keyword() + "s"); // fastutil's package names
    return swapName(from.box(), to.box());
  }

  Renaming swapName(String from, String to) {
    names.put(from, to);
    return this;
  }

  String apply(String text) {
    return IDENTIFIER.matcher(text).replaceAll(match -> rename(match.group()));
  }

  private String rename(String identifier) {
    String name = names.get(identifier);
    return name != null
        ? name
        : WORD.matcher(identifier).replaceAll(w -> words.getOrDefault(w.group(), w.group()));
  }
}
