package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Words.Kind;
import io.kntrie.ip.internal.list.Words.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Joins the words of a line that are one network, such as an address and the mask after it. */
final class Phrases {
  private static final Set<String> DASHES = Set.of("-", "\u2013", "\u2014");
  private static final Pattern RANGE_LABEL = Pattern.compile("(?i).*(range|pool)");
  private static final Pattern AFTER_DEFAULT =
      Pattern.compile("via|dev|proto|from|nhid|metric|scope|table");
  private static final Pattern BEFORE_DEFAULT =
      Pattern.compile("blackhole|unreachable|prohibit|throw");

  /** Whether a number after an address is its length, as the first one has shown. */
  private @Nullable Boolean hasLengths;

  /** Under headings, a neighbour is another column, so only explicit links count. */
  List<Word> join(List<Word> words, boolean hasHeadings) {
    List<Word> joined = new ArrayList<>();
    for (int index = 0; index < words.size(); index++) {
      Word word = words.get(index);
      String text = word.text();
      String before = index == 0 ? "" : words.get(index - 1).text();
      String next = textAt(words, index + 1);
      if (text.equals(Network.DEFAULT)
          && ((index == 0 && AFTER_DEFAULT.matcher(next).matches())
              || BEFORE_DEFAULT.matcher(before).matches())) {
        joined.add(new Word(text, word.joint(), word.start(), Kind.ADDRESS));
        continue;
      } else if (word.kind() != Kind.ADDRESS || next.isEmpty()) {
        joined.add(word);
        continue;
      }
      String third = textAt(words, index + 2);
      boolean isBare = Notation.isBare(text);
      if ((DASHES.contains(next) || (index == 0 && next.equals("to")))
          && Notation.resemblesAddress(third)) {
        text += "-" + third;
        index += 2;
      } else if (isBare && next.equals("/") && !third.isEmpty()) {
        text += "/" + third;
        index += 2;
      } else if (isBare && next.startsWith("/") && Notation.isNumber(next.substring(1))) {
        text += next;
        index++;
      } else if (isBare && !hasHeadings && words.get(index + 1).joint().matches("[,'\"]*")) {
        String link = linkOf(before, text, next, words.get(index + 1).joint().isEmpty());
        text += link.isEmpty() ? "" : link + next;
        index += link.isEmpty() ? 0 : 1;
      }
      boolean hasMask = (isBare && text.indexOf('/') > 0) || text.endsWith("-255.255.255.255");
      joined.add(new Word(text, word.joint(), word.start(), hasMask ? Kind.PHRASE : Kind.ADDRESS));
    }
    return joined;
  }

  /** What joins a bare address and the next word; empty if they do not belong together. */
  private String linkOf(String label, String address, String next, boolean spaced) {
    if (Notation.isNumber(next) && (spaced || address.endsWith(".0") || address.endsWith("::"))) {
      boolean fits = Notation.fitsAsLength(address, next);
      hasLengths = hasLengths == null ? fits : hasLengths;
      if (hasLengths && !fits) {
        Notation.withGuessedLength(address, next); // It throws, and names the cause.
      }
      return hasLengths ? "/" : "";
    } else if (Notation.v4(address) == 0 && Notation.v4(next) == 0xFFFF_FFFFL) {
      return "-"; // As a wildcard mask or as an end, that is every address.
    } else if (Notation.isMaskOf(address, next)
        ? spaced || Notation.isNetmask(next)
        : Notation.v4(address) == 0 && Notation.v4(next) == 0) {
      return "/";
    }
    return RANGE_LABEL.matcher(label).matches()
            && Notation.resemblesAddress(next)
            && Notation.isBare(next)
        ? "-"
        : "";
  }

  private static String textAt(List<Word> words, int index) {
    return index < words.size() ? words.get(index).text() : "";
  }
}
