package io.kntrie.ip.internal.list;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Remembers what short words mean. A list repeats its words, and one that does not costs no more
 * than this holds.
 */
final class Memo<V> {
  /** No known word is longer, and patterns need not run over a whole row. */
  private static final int MAX_LENGTH = 40;

  private static final int MAX_WORDS = 4096;

  private final Map<String, V> meanings = new ConcurrentHashMap<>();
  private final Function<String, V> function;
  private final V unknown;

  Memo(Function<String, V> function, V unknown) {
    this.function = function;
    this.unknown = unknown;
  }

  V of(String word) {
    if (word.length() > MAX_LENGTH || !hasLetter(word)) {
      return unknown;
    }
    V meaning = meanings.get(word);
    if (meaning == null) {
      if (meanings.size() >= MAX_WORDS) {
        meanings.clear();
      }
      meaning = function.apply(word);
      meanings.put(word, meaning);
    }
    return meaning;
  }

  private static boolean hasLetter(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (Character.isLetter(word.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
