package io.kntrie.ip.internal.list;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The section, the blocks and the unfinished lists that a line of configuration stands in. */
final class Scopes {
  /** No real configuration is nested deeper. */
  private static final int MAX_DEPTH = 64;

  /**
   * What the lines around one have said.
   *
   * @param labels their names, from the outermost in
   * @param isStrict false if only the name of a block, as "prefix-set BLOCKED", gave the verdict
   * @param host what one such as {@code [Interface]} makes of an address
   */
  record Context(int indent, List<String> labels, Verdict verdict, boolean isStrict, Role host) {
    static final Context NONE = new Context(-1, List.of(""), Verdict.NONE, true, Role.ADDRESS);

    Context inside(int at, String label, Verdict own, boolean strict) {
      Term term = Term.of(label);
      Role role = term.role.isHost() ? term.role : term.namesNetwork() ? Role.ADDRESS : host;
      List<String> all = Stream.concat(labels.stream(), Stream.of(label)).toList();
      return new Context(at, all, own.and(verdict), isStrict && strict, role);
    }
  }

  private final Deque<Context> open = new ArrayDeque<>();

  /** Whether the last line ended in a bracket, a comma or the like. */
  private boolean goesOn;

  /** A bullet counts as indented, since YAML lets a list stand level with its name. */
  private static int indentOf(TextLine line) {
    return 2 * line.indent() + (line.text().startsWith("- ") ? 1 : 0);
  }

  Context around(TextLine line, List<Cell> words) {
    boolean staysInside = goesOn && words.get(0).isAddress;
    while (!staysInside && !open.isEmpty() && open.element().indent >= indentOf(line)) {
      open.pop();
    }
    return open.isEmpty() ? Context.NONE : open.element();
  }

  /** Opens the scope that a line starts, if it starts one. */
  void after(TextLine line, List<Cell> words, Verdict own, Context around) {
    Cell last = words.get(words.size() - 1);
    Matcher section = Shape.SECTION.in(line.text());

    boolean opens = ",:={[(".indexOf(line.text().charAt(line.text().length() - 1)) >= 0;
    goesOn = opens || (goesOn && words.get(0).isAddress);
    boolean isSure = opens || last.isAddress || Verdict.ofAction(words).rules();
    if (section.matches()) {
      open.clear();
      open.push(Context.NONE.inside(-1, section.group(1), own, true));
    } else if (!words.get(0).isAddress && open.size() < MAX_DEPTH && (isSure || own.rules())) {
      String label = last.isAddress ? last.name : isSure ? last.text : own.word();
      open.push(around.inside(indentOf(line), label, own, isSure));
    }
  }
}
