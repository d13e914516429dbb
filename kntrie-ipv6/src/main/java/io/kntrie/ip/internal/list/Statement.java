package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Words.Kind;
import io.kntrie.ip.internal.list.Words.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of configuration or of a report. The word before an address is its name. */
final class Statement {
  private static final Pattern REMOVAL = Pattern.compile("no|del|delete|remove|-D");
  private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}+");
  private static final Pattern ANY =
      Pattern.compile("0\\.0\\.0\\.0(/0|/0\\.0\\.0\\.0|-255\\.255\\.255\\.255)|::/0");

  /** What a router calls the origin of a route, before the route and its next hop. */
  private static final Pattern PROTOCOL =
      Pattern.compile("(?i)static|kernel|direct|connected|ospf\\d?|isis|unicast");

  /** In a configuration, these name the machine itself or its other end. */
  private static final Pattern END =
      Pattern.compile(
          "(?i)remote|local|left|right|server|forwarders|listen-on(-v6)?|.*name-?servers?");

  /**
   * What the lines around this one have said.
   *
   * @param labels their names, from the outermost in
   * @param aboutHosts whether one such as {@code [Interface]} makes an address a host
   */
  record Context(List<String> labels, Verdict verdict, boolean aboutHosts) {
    static final Context NONE = new Context(List.of(), Verdict.NONE, false);

    Context inside(String label, Verdict own) {
      Role role = Role.of(label);
      return new Context(
          Stream.concat(labels.stream(), Stream.of(label)).toList(),
          own,
          !role.isNetwork() && (aboutHosts || role == Role.HOST));
    }
  }

  final List<Cell> cells = new ArrayList<>();
  final Verdict verdict;
  private final List<Word> words;
  private final Context context;

  /** For each cell, the position of the first of the list that it is in. */
  private final int[] lists;

  /**
   * {@code headings} has one for each word, or none. {@code isDue} tells where other lines have a
   * network.
   */
  Statement(
      List<Word> words, List<String> headings, Context context, IntPredicate isDue, long line) {
    this.words = words;
    this.context = context;
    verdict = verdictOf(words).and(context.verdict());
    lists = new int[words.size()];
    boolean isAboutHost = false;
    for (int index = 0; index < words.size(); index++) {
      Word word = words.get(index);
      boolean goesOn = index > 0 && headings.isEmpty() && goesOnWithList(index);
      lists[index] = goesOn ? lists[index - 1] : index;
      String name =
          goesOn
              ? cells.get(index - 1).name()
              : headings.isEmpty() ? nameOf(index) : headings.get(index);
      Role role =
          goesOn
              ? cells.get(index - 1).role()
              : roleOf(index, name, !headings.isEmpty(), isAboutHost);
      String text = word.text();
      if (word.kind() == Kind.SOCKET && !isRule() && !isDue.test(index)) {
        role = Role.HOST;
      } else if (role == Role.HOST && namesHost(name) && headings.isEmpty() && isDue.test(index)) {
        role = Role.OTHER; // as in "add dns 192.0.2.7", for a set of that name
      }
      cells.add(new Cell(name, text, role, word.isAddress(), index, line));
      isAboutHost |= word.kind() == Kind.PLAIN && !isRule() && namesHost(text);
    }
  }

  /** A capitalised word in the middle of a line is part of a name. */
  static Verdict verdictOf(List<Word> words) {
    Verdict verdict = Verdict.NONE;
    for (int index = 0; index < words.size(); index++) {
      Word word = words.get(index);
      String text = word.text();
      if (word.kind() != Kind.PLAIN) {
        continue;
      }
      boolean isProperName =
          index > 0
              && CAPITALISED.matcher(text).matches()
              && word.joint().isEmpty()
              && !(index + 1 < words.size() && words.get(index + 1).isAddress());
      boolean isOff =
          text.equals("yes") && index > 0 && words.get(index - 1).text().equals("disabled");
      if (isOff || (index == 0 && REMOVAL.matcher(text).matches())) {
        verdict =
            verdict.and(new Verdict(Verdict.Stance.NONE, true, isOff ? "disabled=yes" : text));
      } else if (!isProperName) {
        verdict = verdict.and(Verdict.of(text));
      }
    }
    return verdict;
  }

  static boolean namesHost(String word) {
    return Role.of(word) == Role.HOST || END.matcher(word).matches();
  }

  boolean isRule() {
    return verdict.stance() != Verdict.Stance.NONE;
  }

  /** The verdict on one network, which a "!" before it or its name turns into an exception. */
  Verdict verdictOn(Network network) {
    int position = network.cell().position();
    int label = lists[position] - 1;
    boolean negated =
        words.get(position).follows("!")
            || (label >= 0
                && (words.get(label).follows("!")
                    || words.get(label + 1).joint().startsWith("!=")));
    return verdict.and(negated ? Verdict.NEGATION : Verdict.ofName(network.cell().name()));
  }

  private String nameOf(int index) {
    if (index == 0) {
      return context.labels().isEmpty() ? "" : context.labels().get(context.labels().size() - 1);
    }
    return words.get(index - 1).isAddress() ? "" : words.get(index - 1).text();
  }

  private Role roleOf(int index, String name, boolean isHeading, boolean isAboutHost) {
    Role role = Role.of(name);
    Word word = words.get(index);
    boolean isSide = name.equalsIgnoreCase("from") || name.equalsIgnoreCase("to");
    if (!word.isAddress()) {
      boolean isNumber =
          word.kind() == Kind.PLAIN
              && Character.isDigit(word.text().charAt(word.text().length() - 1));
      return isNumber ? role : Role.OTHER;
    } else if (name.equalsIgnoreCase("version")
        || (Notation.v4(word.text()) > 0
            && Notation.v4(word.text()) >>> 24 == 0
            && role == Role.OTHER
            && index > 0)) {
      return Role.NOTE; // No host is in 0.0.0.0/8.
    } else if (role == Role.MASK
        || (role == Role.LENGTH && Notation.mayBeMask(word.text()))
        || (Notation.isNetmask(word.text()) && index > 0 && words.get(index - 1).isAddress())) {
      return Role.MASK;
    } else if (role == Role.HOST || (!isHeading && !isRule() && isOtherEnd(index, name))) {
      return Role.HOST;
    } else if (index == 0 && !isHeading) {
      return context.aboutHosts() && Notation.isBare(word.text()) ? Role.HOST : Role.NETWORK;
    } else if (role == Role.NOTE || (isSide && (isRule() || !isHeading))) {
      role = isSide && isRule() ? Role.ADDRESS : Role.OTHER;
    }
    boolean isHost =
        (context.aboutHosts() && role == Role.ADDRESS)
            || (isAboutHost && !isHeading && Notation.isBare(word.text()));
    return isHost ? Role.HOST : role;
  }

  /** Also a peer in "FROM: a", and a next hop in "to a via eth0". */
  private boolean isOtherEnd(int index, String name) {
    Word word = words.get(index);
    return Notation.isBare(word.text())
        && (END.matcher(name).matches()
            || (name.equals("FROM") && word.follows(":"))
            || (name.equals("to")
                && index + 1 < words.size()
                && words.get(index + 1).text().equals("via")));
  }

  /**
   * Whether an address is listed with the one before it. Between spaces, a bare one after a prefix
   * is a next hop after "route" or a protocol's code, and two bare ones may be a range.
   */
  private boolean goesOnWithList(int index) {
    Word word = words.get(index);
    Word before = words.get(index - 1);
    if (!word.isAddress()
        || !before.isAddress()
        || (Notation.isNetmask(word.text()) && Notation.isBare(before.text()))) {
      return false;
    } else if (word.follows(",;\"'")) {
      return true;
    } else if (word.kind() == Kind.PHRASE || before.kind() == Kind.PHRASE) {
      return false; // An access list has its source and then its destination.
    }
    int first = lists[index - 1];
    Cell head = cells.get(first);
    if (!Notation.isBare(word.text()) && !Notation.isBare(before.text())) {
      return true;
    }
    boolean hasThird =
        first < index - 1 || (index + 1 < words.size() && words.get(index + 1).isAddress());
    boolean isRoute =
        words.stream()
            .limit(first)
            .anyMatch(each -> each.text().toLowerCase(Locale.ROOT).contains("route"));
    Role role = Role.of(head.name());
    boolean showsList =
        isRule()
            || words.get(first).follows("=:{[(")
            || role.isNetwork()
            || (role == Role.ADDRESS && head.name().length() > 1)
            || head.role() == Role.HOST;
    boolean mayBeRange = Notation.isBare(word.text()) && Notation.isBare(before.text());
    return !isRoute
        && (showsList
            || ((hasThird || !mayBeRange)
                && first > 0
                && head.name().length() > 3
                && (hasThird || !PROTOCOL.matcher(head.name()).matches())));
  }

  /** The networks that the line lists together with one of its own. */
  List<Network> listOf(Network network, List<Network> networks) {
    String name = network.cell().name();
    boolean sharesName = !name.isEmpty() && !name.equals("host");
    return networks.stream()
        .filter(
            other ->
                lists[other.cell().position()] == lists[network.cell().position()]
                    || (sharesName
                        && withoutFamily(other.cell().name())
                            .equalsIgnoreCase(withoutFamily(name))))
        .toList();
  }

  private static String withoutFamily(String name) {
    return name.replace('6', '4');
  }

  /** Whether a rule's source or destination leaves out no address. */
  static boolean isAny(Network network) {
    return ANY.matcher(network.cell().text()).matches();
  }

  /** With the names around the line, for a filter. */
  List<Cell> cellsInContext() {
    Stream<Cell> around =
        context.labels().stream().map(label -> new Cell("", label, Role.OTHER, false, -1, 0));
    return context.labels().isEmpty() ? cells : Stream.concat(around, cells.stream()).toList();
  }

  /** The words that are left, of which a {@code key=value} is one with a name. */
  List<Cell> fields(List<Network> networks) {
    BitSet used = new BitSet();
    for (Network network : networks) {
      used.set(network.cell().position());
      used.set(
          network.partner() == null ? network.cell().position() : network.partner().position());
    }
    List<Cell> fields = new ArrayList<>();
    for (Cell cell : cells) {
      int next = cell.position() + 1;
      boolean isKey = next < words.size() && words.get(next).follows("=") && !used.get(next);
      if (!used.get(cell.position()) && !isKey) {
        boolean isValue = words.get(cell.position()).follows("=");
        fields.add(
            new Cell(
                isValue ? cell.name() : "",
                words.get(cell.position()).text(),
                cell.role(),
                false,
                cell.position(),
                cell.line()));
      }
    }
    return fields;
  }
}
