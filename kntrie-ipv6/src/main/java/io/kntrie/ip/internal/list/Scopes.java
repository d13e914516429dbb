package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Statement.Context;
import io.kntrie.ip.internal.list.Words.Word;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The section, the blocks and the unfinished lists that a line of configuration stands in. */
final class Scopes {
  static final Pattern SECTION = Pattern.compile("\\[{1,2}([\\w .-]+)]{1,2}");

  /** The name of a setting whose value says what a rule does. */
  private static final Pattern ACTION =
      Pattern.compile("(?i)action|access|effect|verdict|policy|mode|type|rule");

  /** No real configuration is nested deeper. */
  private static final int MAX_DEPTH = 64;

  private record Scope(int indent, Context context) {}

  private final Deque<Scope> open = new ArrayDeque<>();

  /** Whether the last line ended in a bracket, a comma or the like. */
  private boolean goesOn;

  /** A bullet counts as indented, since YAML lets a list stand level with its name. */
  private static int indentOf(Line line) {
    return 2 * line.raw().indexOf(line.text()) + (line.text().startsWith("-") ? 1 : 0);
  }

  Context around(Line line, List<Word> words) {
    boolean staysInside = goesOn && words.get(0).isAddress();
    while (!staysInside && !open.isEmpty() && open.element().indent() >= indentOf(line)) {
      open.pop();
    }
    return open.isEmpty() ? Context.NONE : open.element().context();
  }

  static boolean isAction(List<Word> words) {
    return words.size() == 2
        && words.get(1).follows(":=")
        && ACTION.matcher(words.get(0).text()).matches();
  }

  /** Opens the scope that a line starts, if it starts one. */
  void after(Line line, List<Word> words, Statement statement, Context around) {
    Matcher section = SECTION.matcher(line.text());
    boolean opens = ",:={[(".indexOf(line.text().charAt(line.text().length() - 1)) >= 0;
    goesOn = opens || (goesOn && words.get(0).isAddress());
    Cell last = statement.cells.get(words.size() - 1);
    if (section.matches()) {
      open.clear();
      open.push(new Scope(-1, Context.NONE.inside(section.group(1), Statement.verdictOf(words))));
    } else if (!words.get(0).isAddress()
        && open.size() < MAX_DEPTH
        && (opens || last.isAddress() || isAction(words))) {
      open.push(
          new Scope(
              indentOf(line),
              around.inside(last.isAddress() ? last.name() : last.text(), statement.verdict)));
    }
  }
}
