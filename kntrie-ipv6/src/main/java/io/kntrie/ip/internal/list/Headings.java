package io.kntrie.ip.internal.list;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The headings of columns that are lined up with spaces.
 *
 * @param starts where each begins in its line
 */
record Headings(List<String> names, List<Integer> starts) {
  private static final Pattern WORD = Pattern.compile("\\S+");

  /** Two words are one heading if they have a role together, as "Next Hop" has. */
  static Headings of(String line) {
    List<String> names = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      int last = names.size() - 1;
      String both = last < 0 ? "" : names.get(last) + " " + word.group();
      if (last >= 0
          && word.end() == starts.get(last) + both.length()
          && Role.of(both) != Role.OTHER) {
        names.set(last, both);
      } else {
        names.add(word.group());
        starts.add(word.start());
      }
    }
    return new Headings(names, starts);
  }

  /** The heading that most of a stretch of a line stands under; empty if none. */
  String above(int start, int end) {
    String best = "";
    int most = 0;
    for (int i = 0; i < names.size(); i++) {
      int overlap =
          Math.min(end, starts.get(i) + names.get(i).length()) - Math.max(start, starts.get(i));
      if (overlap > most) {
        best = names.get(i);
        most = overlap;
      }
    }
    return best;
  }
}
