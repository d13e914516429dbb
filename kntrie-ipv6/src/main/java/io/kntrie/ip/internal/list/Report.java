package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.list.Statement.Context;
import io.kntrie.ip.internal.list.Words.Word;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a configuration or a program's report: each line gives the networks among its words, and
 * the other lines are passed over.
 */
final class Report {
  /** Cisco's heading above the routes of one classful network, which is no route itself. */
  private static final Pattern SUBNETTED = Pattern.compile(" is (variably )?subnetted\\b");

  private final Harvest harvest;
  private final Mistakes mistakes;
  private final Phrases phrases = new Phrases();
  private final Scopes scopes = new Scopes();

  /** The verdicts that stand beside their networks, where no filter can reach them. */
  private final Rules actions;

  private Headings headings = Headings.of("");
  private boolean isAligned;

  Report(List<Line> sample, Harvest harvest) {
    this.harvest = harvest;
    mistakes = new Mistakes(sample);
    actions = new Rules(Selection.NONE, harvest.sink);
  }

  /** Tells whether there was any text. */
  boolean read(Lines lines) throws IOException {
    Comments comments = new Comments();
    Line first = null;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (line.text().endsWith("\\") && !line.isBlankOrComment()) {
        line =
            lines.joined(
                line,
                next -> !TextFiles.strip(next).endsWith("\\"),
                "a line that ends in a backslash is not finished");
        line = new Line(line.number(), line.raw().replaceAll("\\\\\\s*\n", " "));
      }
      line = comments.strip(line);
      first = first == null && !line.text().isEmpty() ? line : first;
      if (line.raw().indexOf('\0') >= 0) {
        harvest.refuse(line);
      } else if (line.raw().contains("subnetted") && SUBNETTED.matcher(line.raw()).find()) {
        harvest.sink.passedOver(line.number());
      } else {
        read(line, Words.of(line.raw()));
      }
    }
    comments.finish(harvest.sink);
    if (first != null && !harvest.hasAny()) {
      throw harvest.nothingFound(
          first.number(), Harvest.isNoNetwork(first) + ", and no other line has one");
    }
    return first != null;
  }

  private void read(Line line, List<Word> separate) throws IpListException {
    if (separate.isEmpty()) {
      return;
    }
    Context context = scopes.around(line, separate);
    List<Word> words;
    Statement statement;
    List<Network> networks;
    try {
      words = phrases.join(separate, !headingsOf(separate).isEmpty());
      statement =
          new Statement(
              words,
              headingsOf(words),
              context,
              position -> mistakes.isDue(words, position),
              line.number());
      scopes.after(line, words, statement, context);
      networks = Ranking.networksOf(statement.cells);
      if (!networks.isEmpty() && !harvest.accepts(statement.cellsInContext())) {
        return;
      }
      mistakes.check(statement, words, networks);
    } catch (IllegalArgumentException e) {
      harvest.badLine(line.number(), line.raw(), e);
      return;
    }
    List<Network> chosen = choose(statement, networks);
    if (chosen.isEmpty()) {
      learnFrom(line, words);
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
  private void learnFrom(Line line, List<Word> words) throws IpListException {
    Verdict verdict = Statement.verdictOf(words);
    if (verdict.stance() != Verdict.Stance.NONE) {
      // One that starts an item of a list governs the lines under it.
      if (Scopes.isAction(words) && !line.text().startsWith("-")) {
        actions.checkApart(verdict, line.number());
      }
    } else if (words.stream().allMatch(word -> word.joint().isEmpty() && !word.isAddress())) {
      Headings found = Headings.of(line.raw());
      if (found.names().stream().filter(Role::marksHeader).count() > 1) {
        headings = found;
        isAligned = line.text().contains("  ");
      }
    }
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
    if (networks.stream().allMatch(Statement::isAny)
        && networks.get(0).isV4() == networks.get(1).isV4()) {
      return List.of(); // a rule from anywhere to anywhere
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
