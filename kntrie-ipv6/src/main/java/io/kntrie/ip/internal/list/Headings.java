package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Splitter.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table's headings. Those of a report are lined up with spaces, and have their {@code starts}.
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
      if (Term.of(both) != Term.UNKNOWN && word.end() == starts.get(last) + both.length()) {
        names.set(last, both);
      } else {
        names.add(word.group());
        starts.add(word.start());
      }
    }
    return new Headings(names, starts);
  }

  /** Those above a first row. If the rows lose their leading tabs, the header's must go too. */
  static List<String> of(Split header, Split row, boolean strips) {
    List<String> cells = header.cells();
    if (header.separator() == Splitter.SPACES) {
      return cells.size() == row.cells().size() ? cells : of(header.line().text()).names();
    }
    boolean isIndented = strips && row.line().raw().startsWith("\t");
    return isIndented ? cells.stream().dropWhile(String::isEmpty).toList() : cells;
  }

  /** A title such as "IP ranges" is words too, so a header of words has to look like one. */
  static boolean areKnown(List<String> names, TextLine line, Split row) {
    long known = names.stream().filter(Term::marksHeader).count();
    String text = line.text();
    if (known == 0 || !areSeveral(names, line) || row.separator() != Splitter.SPACES) {
      return known > 0 && areSeveral(names, line);
    }
    int cells = row.cells().size();
    boolean fits =
        cells > 1 && (names.size() == cells || (names.size() > 2 && text.contains("  ")));
    boolean isLowerCase = text.equals(text.toLowerCase(Locale.ROOT));
    return fits && (known > 1 || (isLowerCase && Term.marksHeader(names.get(0))));
  }

  /** Whether unknown names are enough for a row's cells, and no title with a year in it. */
  static boolean fit(List<String> names, TextLine line, Split row) {
    boolean fits = row.separator() != Splitter.SPACES && names.size() >= row.cells().size();
    return fits && areSeveral(names, line) && !line.is(Shape.WITH_YEAR);
  }

  private static boolean areSeveral(List<String> names, TextLine line) {
    return names.stream().filter(n -> !n.isEmpty()).count() > 1 && Tokens.mayBeTitle(line.text());
  }

  /** The index of the column with a heading or a number; negative if there is none. */
  static int columnOf(String name, List<String> header) {
    int index = header.stream().map(name::equalsIgnoreCase).toList().indexOf(true);
    return name.matches("\\d{1,5}") ? Integer.parseInt(name) - 1 : index;
  }

  /** The heading that most of a word stands under; empty if none. */
  String above(Cell word) {
    String best = "";
    int end = word.start + word.text.length();
    for (int i = 0, most = 0; i < names.size(); i++) {
      int start = starts.get(i);
      int overlap = Math.min(end, start + names.get(i).length()) - Math.max(word.start, start);
      best = overlap > most ? names.get(i) : best;
      most = Math.max(most, overlap);
    }
    return best;
  }
}
