package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.list.Scopes.Context;
import io.kntrie.ip.internal.list.Verdict.Stance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a configuration or a program's report: each statement gives the networks among its words.
 */
final class StatementParser {
  private final Dialect dialect;
  private final ListRow.Taker taker;
  private final Sink sink;
  private final Mistakes mistakes;
  private final Rules actions;
  private final Scopes scopes = new Scopes();
  private Headings headings = Headings.of("");
  private boolean isAligned;

  StatementParser(Dialect dialect, ListRow.Taker taker, Sink sink) {
    this.dialect = dialect;
    this.taker = taker;
    this.sink = sink;
    mistakes = new Mistakes(sink);
    actions = new Rules(Selection.NONE, sink);
  }

  /** Returns the first line that is no comment. */
  @Nullable TextLine read(Lines lines) throws IOException {
    Comments comments = new Comments(sink);
    TextLine first = null;
    for (TextLine next = lines.next(); next != null; next = lines.next()) {
      TextLine line = comments.strip(continued(next, lines));
      first = first == null && !line.text().isEmpty() ? line : first;
      if (line.raw().indexOf('\0') >= 0) {
        sink.badLine(line.number(), line.isNoNetwork());
      } else if (line.raw().contains(" is ") && line.is(Shape.ROUTER_REMARK)) {
        sink.comment(line.text(), line.number());
        sink.passedOver(line.number());
      } else {
        Tokens tokens = new Tokens(line.raw(), line.number());
        sink.comment(tokens.comment(), line.number());
        readStatements(line, tokens.words);
      }
    }
    comments.finish();
    return first;
  }

  /** A line with those that backslashes join to it. */
  private TextLine continued(TextLine start, Lines lines) throws IOException {
    StringBuilder whole = new StringBuilder();
    TextLine line = start;
    while (line.text().endsWith("\\") && !start.isBlankOrComment()) {
      whole.append(line.raw(), 0, line.raw().lastIndexOf('\\')).append(' ');
      line = lines.next();
      if (line == null || whole.length() > Lines.MAX_LENGTH) {
        throw sink.error(start.number(), "its backslash has no end within 65536 characters");
      }
    }
    return whole.isEmpty() ? start : new TextLine(start.number(), whole + line.raw());
  }

  /** A line that allows some addresses and denies others is cut at its verbs. */
  private void readStatements(TextLine line, List<Cell> words) throws IpListException {
    int start = 0;
    Stance last = Stance.NONE;
    boolean verbsLead = true;
    for (int index = 0, verb = 0; index < words.size(); index++) {
      Verdict own = Verdict.ofWord(words, index);
      Stance stance = own.isVerb() ? own.stance() : Stance.NONE;
      verbsLead &= last != Stance.NONE || !words.get(index).isAddress;
      int cut = verbsLead ? index : verb + 1;
      boolean turns = stance != Stance.NONE && last != Stance.NONE && stance != last;
      if (turns
          && hasAddress(words.subList(start, cut))
          && hasAddress(words.subList(cut, words.size()))) {
        read(line, new ArrayList<>(words.subList(start, cut)));
        start = cut;
      }
      verb = stance == Stance.NONE ? verb : index;
      last = stance == Stance.NONE ? last : stance;
    }
    if (start < words.size()) {
      read(line, new ArrayList<>(words.subList(start, words.size())));
    }
  }

  private static boolean hasAddress(List<Cell> words) {
    return Cell.any(words, word -> word.isAddress);
  }

  private void read(TextLine line, List<Cell> words) throws IpListException {
    Context context = scopes.around(line, words);
    boolean isTyped = headingsOf(words).isEmpty(); // Under headings, a neighbour is another column.
    for (int index = 0; index < words.size(); index++) {
      Cell word = words.get(index);
      String next = Cell.textAt(words, index + 1);
      if (word.text.equals(Cell.DEFAULT)) {
        boolean startsRoute = index == 0 && Keyword.AFTER_DEFAULT.is(next);
        word.isAddress = startsRoute || Keyword.BEFORE_DEFAULT.is(Cell.textAt(words, index - 1));
      } else if (word.isAddress && !word.isUsed && !next.isEmpty()) {
        Phrases.link(words, index, false, isTyped && words.get(index + 1).isArgument());
      }
    }
    words.removeIf(word -> word.isUsed);
    Verdict own = Verdict.of(words);
    Statement statement = new Statement(words, own, context, mistakes);
    statement.assign(headingsOf(words), dialect);
    scopes.after(line, words, own, context);
    if (!taker.take(statement)) {
      sink.passedOver(line.number());
      learnFrom(line, words);
    }
  }

  /** Keeps what a line without a network says about those to come. */
  private void learnFrom(TextLine line, List<Cell> words) throws IpListException {
    String text = line.text();
    // An action that starts an item of a list or a block governs the lines under it.
    boolean endsBlock = text.endsWith(";") || (line.indent() > 0 && text.equals(words.get(0).text));
    Verdict action = Verdict.ofAction(words);
    boolean isPlain = Cell.all(words, word -> word.joint.isEmpty() && !word.isAddress);
    if (action.rules() && !text.startsWith("-") && (words.size() > 1 || endsBlock)) {
      actions.checkApart(action, line.number());
    } else if (isPlain && !Verdict.of(words).rules()) {
      Headings found = Headings.of(line.raw());
      if (found.names().stream().filter(Term::marksHeader).count() > 1) {
        headings = found;
        isAligned = text.contains("  ");
      }
    }
  }

  /** A heading for each word: by where they stand, or else by their order if there are as many. */
  private List<String> headingsOf(List<Cell> words) {
    List<String> names = headings.names();
    Predicate<Cell> isHeaded = word -> !word.isAddress || Term.marksHeader(headings.above(word));
    if (names.isEmpty() || !hasAddress(words)) {
      return List.of();
    } else if (isAligned && Cell.all(words, isHeaded)) {
      return words.stream().map(headings::above).toList();
    }
    boolean fits =
        names.size() == words.size() && words.stream().noneMatch(w -> names.contains(w.text));
    return fits ? names : List.of();
  }
}
