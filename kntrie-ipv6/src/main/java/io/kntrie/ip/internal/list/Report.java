package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.list.Statement.Context;
import io.kntrie.ip.internal.list.Words.Word;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a configuration or a program's report: each line gives the networks among its words, and
 * the other lines are passed over.
 */
final class Report {
  private static final Pattern SECTION = Pattern.compile("\\[([\\w ]+)]");
  private static final Pattern COMMENT_START = Pattern.compile("(?<!\\S)/\\*|<!--");
  private static final Pattern BANG_COMMENT = Pattern.compile("!(?!\\s*+[\\p{XDigit}]*[.:]).*");

  /** An address with a comma for its second dot. */
  private static final Pattern HALVES =
      Pattern.compile("\\d{1,3}\\.\\d{1,3},\\d{1,3}\\.\\d{1,3}(/\\d+)?");

  private final Harvest harvest;
  private final Phrases phrases = new Phrases();

  /** The verdicts that stand on lines of their own, beside their networks. */
  private final Rules actions;

  private Context context = Context.NONE;
  private Headings headings = Headings.of("");
  private boolean isAligned;
  private boolean goesOn;

  /** What ends the comment that is open; null outside one. */
  private @Nullable String commentEnd;

  Report(Harvest harvest) {
    this.harvest = harvest;
    actions = new Rules(harvest.selection, harvest.sink);
  }

  /** Tells whether there was any text. */
  boolean read(Lines lines) throws IOException {
    Line first = null;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (commentEnd == null
          && (line.isBlankOrComment()
              || line.startsWithSemicolon()
              || BANG_COMMENT.matcher(line.text()).matches())) {
        continue;
      }
      if (line.text().endsWith("\\") && commentEnd == null) {
        line =
            lines.joined(
                line,
                next -> !TextFiles.strip(next).endsWith("\\"),
                "a line that ends in a backslash is not finished");
        line = new Line(line.number(), line.raw().replaceAll("\\\\\\s*\n", " "));
      }
      line = new Line(line.number(), withoutComments(line.raw()));
      first = first == null && !line.text().isEmpty() ? line : first;
      read(line);
    }
    if (first != null && !harvest.hasAny()) {
      throw harvest.nothingFound(
          first.number(), Harvest.isNoNetwork(first) + ", and no other line has one");
    }
    return first != null;
  }

  private String withoutComments(String line) {
    if (commentEnd == null && !line.contains("/*") && !line.contains("<!--")) {
      return line;
    }
    StringBuilder kept = new StringBuilder();
    Matcher start = COMMENT_START.matcher(line);
    for (int at = 0; at < line.length(); ) {
      if (commentEnd != null) {
        int end = line.indexOf(commentEnd, at);
        at = end < 0 ? line.length() : end + commentEnd.length();
        commentEnd = end < 0 ? commentEnd : null;
      } else if (start.find(at)) {
        kept.append(line, at, start.start()).append(' ');
        commentEnd = start.group().equals("/*") ? "*/" : "-->";
        at = start.end();
      } else {
        return kept.append(line, at, line.length()).toString();
      }
    }
    return kept.toString();
  }

  private void read(Line line) throws IpListException {
    List<Word> words = Words.of(line.raw());
    if (words.isEmpty()) {
      return;
    } else if (line.raw().indexOf('\0') >= 0) {
      harvest.refuse(line);
      return;
    }
    boolean inherits = goesOn || line.isIndented() || !words.get(0).joint().isEmpty();
    Context inherited = inherits ? context : new Context("", Verdict.NONE, context.aboutHosts());
    goesOn = ",:={[(".indexOf(line.text().charAt(line.text().length() - 1)) >= 0;
    Statement statement;
    List<Network> networks;
    try {
      words = phrases.join(words, !headingsOf(words).isEmpty());
      statement = new Statement(words, headingsOf(words), inherited, line.number());
      context = statement.sequel(goesOn);
      networks = Ranking.networksOf(statement.cells);
      if (!networks.isEmpty() && !harvest.accepts(statement.cells)) {
        return;
      }
      checkAll(statement, words, networks);
    } catch (IllegalArgumentException e) {
      harvest.badLine(line.number(), line.raw(), e);
      return;
    }
    List<Network> chosen = choose(statement, networks);
    if (chosen.isEmpty()) {
      learnFrom(line, words, statement);
      harvest.sink.passedOver(line.number());
    } else {
      take(statement, chosen, networks);
    }
  }

  /** A heading for each word: by their order if there are as many, and else by where they stand. */
  private List<String> headingsOf(List<Word> words) {
    List<String> names = headings.names();
    if (names.isEmpty() || words.stream().noneMatch(Word::isAddress)) {
      return List.of();
    } else if (isAligned) {
      List<String> above =
          words.stream()
              .map(word -> headings.above(word.start(), word.start() + word.text().length()))
              .toList();
      boolean fits =
          IntStream.range(0, words.size())
              .allMatch(i -> !words.get(i).isAddress() || Role.marksHeader(above.get(i)));
      if (fits || names.size() != words.size()) {
        return fits ? above : List.of();
      }
    }
    return names.size() == words.size()
            && words.stream().noneMatch(word -> names.contains(word.text()))
        ? names
        : List.of();
  }

  /** Keeps what a line without a network says about those to come. */
  private void learnFrom(Line line, List<Word> words, Statement statement) throws IpListException {
    Matcher section = SECTION.matcher(line.text());
    if (section.matches()) {
      context =
          new Context(section.group(1), statement.verdict, Role.of(section.group(1)) == Role.HOST);
      goesOn = true;
      return;
    }
    boolean isSetting =
        words.size() == 2
            && words.get(1).follows(":=")
            && words.get(0).text().matches("(?i)action|access|effect|verdict");
    if (isSetting && statement.isRule() && !harvest.selection.isNarrowed()) {
      actions.check(statement.verdict, line.number(), false);
    }
    if (!statement.isRule()
        && words.stream().allMatch(word -> word.joint().isEmpty() && !word.isAddress())) {
      Headings found = Headings.of(line.raw());
      if (found.names().stream().filter(Role::marksHeader).count() > 1) {
        headings = found;
        isAligned = line.text().contains("  ");
      }
    }
  }

  /** A mistyped address is an error wherever it stands, and so is half of a network. */
  private static void checkAll(Statement statement, List<Word> words, List<Network> networks) {
    for (Network network : networks) {
      Role role = network.cell().role();
      if (!network.isDefault() && role != Role.NOTE && network.cell().text().indexOf('%') < 0) {
        network.prefixes();
      }
      if ((role == Role.FIRST || role == Role.LAST) && !network.isWide() && networks.size() == 1) {
        throw new IllegalArgumentException(
            Quoting.quote(network.cell().text())
                + " is one end of a range, and the other is not on its line");
      }
    }
    boolean hasWide = networks.stream().anyMatch(Network::isWide);
    for (Cell cell : statement.cells) {
      Role partner = Ranking.partnerRole(cell);
      boolean isMask =
          (partner == Role.MASK && (cell.isAddress() || Notation.isNumber(cell.text())))
              || (partner == Role.LENGTH && cell.role() == Role.NETWORK);
      boolean isUsed =
          networks.stream()
              .anyMatch(
                  network ->
                      network.partner() != null && network.partner().position() == cell.position());
      if (isMask && !isUsed && (!hasWide || cell.name().isEmpty())) {
        throw new IllegalArgumentException(
            Quoting.quote(cell.text())
                + " is a mask or a length, and its address is not beside it");
      }
      Word word = words.get(cell.position());
      String withLast = networks.isEmpty() ? cell.name() + word.joint() + cell.text() : "";
      if (HALVES.matcher(withLast).matches()) {
        Notation.parse(withLast);
      }
      if (word.kind() == Words.Kind.PLAIN
          && Words.isShortOfAddress(cell.text())
          && isAddressDue(statement, word, cell, networks)) {
        Notation.parse(cell.text());
      }
    }
  }

  /** Elsewhere, three numbers are a version or a date. */
  private static boolean isAddressDue(
      Statement statement, Word word, Cell cell, List<Network> networks) {
    Role role = Role.of(cell.name());
    boolean isListed =
        cell.position() > 0
            && statement.cells.get(cell.position() - 1).isAddress()
            && (word.follows(",;") || statement.isRule());
    if (isListed
        || role.isNetwork()
        || role == Role.ADDRESS
        || role == Role.HOST
        || (statement.isRule() && role != Role.NOTE)) {
      return true;
    }
    return networks.stream().allMatch(Network::isHost)
        && role != Role.NOTE
        && !cell.text().matches("\\d\\..*|[0-3]\\d\\.[01]\\d\\.\\d\\d");
  }

  private List<Network> choose(Statement statement, List<Network> networks) throws IpListException {
    Selection selection = harvest.selection;
    if (selection.column() != null) {
      return networks.stream()
          .filter(network -> selection.picksAll() || selection.picks(network.cell()))
          .map(network -> new Network(network.cell().as(Role.NETWORK), network.partner()))
          .toList();
    }
    if (networks.size() < 2) {
      return networks;
    }
    List<List<Network>> lists = new ArrayList<>();
    for (List<Network> left = new ArrayList<>(networks);
        !left.isEmpty();
        left.removeAll(new HashSet<>(lists.get(lists.size() - 1)))) {
      lists.add(statement.listOf(left.get(0), left));
    }
    List<Network> heads =
        lists.stream()
            .map(list -> list.stream().filter(Network::isWide).findFirst().orElse(list.get(0)))
            .toList();
    List<Network> best = Ranking.best(heads);
    // No rank tells a rule's source from its destination.
    List<Network> sides =
        heads.stream().filter(head -> !head.isHost() && !Statement.isAny(head)).toList();
    if (statement.isRule() && !sides.isEmpty()) {
      best = sides;
    }
    if (best.size() > 1 && !best.get(0).isHost()) {
      throw harvest.sink.error(best.get(0).cell().line(), Ranking.rivalry(best));
    }
    return best.stream().flatMap(head -> lists.get(heads.indexOf(head)).stream()).toList();
  }

  private void take(Statement statement, List<Network> chosen, List<Network> all)
      throws IpListException {
    List<Cell> fields = statement.fields(chosen);
    List<String> texts = List.copyOf(fields.stream().map(Cell::text).toList());
    List<String> names =
        fields.stream().allMatch(field -> field.name().isEmpty())
            ? List.of()
            : List.copyOf(fields.stream().map(Cell::name).toList());
    Network gateway = all.stream().filter(network -> !network.isDefault()).findFirst().orElse(null);
    for (Network network : chosen) {
      if (!network.isHost()) {
        harvest.rules.check(
            statement.verdictOn(network), network.cell().line(), !harvest.selection.isNarrowed());
      }
      harvest.take(network, gateway, texts, names);
    }
  }
}
