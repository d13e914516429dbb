package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Words.Kind;
import io.kntrie.ip.internal.list.Words.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A line of configuration or of a report. The word before an address is its name. */
final class Statement {
  private static final Pattern REMOVAL = Pattern.compile("no|del|delete|remove|-D");
  private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}+");
  private static final Pattern ANY =
      Pattern.compile("0\\.0\\.0\\.0(/0|/0\\.0\\.0\\.0|-255\\.255\\.255\\.255)|::/0");

  /**
   * What the lines above have said.
   *
   * @param label the name of a list that this line may go on with
   * @param verdict that list's
   * @param aboutHosts whether a section such as {@code [Interface]} makes an address a host
   */
  record Context(String label, Verdict verdict, boolean aboutHosts) {
    static final Context NONE = new Context("", Verdict.NONE, false);
  }

  final List<Cell> cells = new ArrayList<>();
  final Verdict verdict;
  private final List<Word> words;
  private final Context context;

  /** For each cell, the position of the first of the list that it is in. */
  private final int[] lists;

  /** {@code headings} has one for each word, or none. */
  Statement(List<Word> words, List<String> headings, Context context, long line) {
    this.words = words;
    this.context = context;
    Verdict own = verdictOf(words);
    verdict = words.get(0).isAddress() ? own.and(context.verdict()) : own;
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
      if (word.kind() == Kind.SOCKET && !isRule()) {
        role = Role.HOST;
        text = text.substring(0, text.lastIndexOf(':')).replace("[", "").replace("]", "");
      }
      cells.add(new Cell(name, text, role, word.isAddress(), index, line));
      isAboutHost |= word.kind() == Kind.PLAIN && Role.of(text) == Role.HOST && !isRule();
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
    return negated ? verdict.and(Verdict.NEGATION) : verdict;
  }

  private String nameOf(int index) {
    if (index == 0) {
      return context.label();
    }
    return words.get(index - 1).isAddress() ? "" : words.get(index - 1).text();
  }

  private Role roleOf(int index, String name, boolean isHeading, boolean isAboutHost) {
    Role role = Role.of(name);
    Word word = words.get(index);
    if (word.kind() == Kind.NOTE || role == Role.NOTE) {
      return word.isAddress() && name.equalsIgnoreCase("version") ? Role.NOTE : Role.OTHER;
    } else if (!isHeading && (name.equalsIgnoreCase("from") || name.equalsIgnoreCase("to"))) {
      role = isRule() ? Role.ADDRESS : Role.OTHER;
    }
    if (!word.isAddress() || role == Role.MASK || role == Role.HOST) {
      return role;
    } else if (Notation.isNetmask(word.text()) && index > 0 && words.get(index - 1).isAddress()) {
      return Role.MASK;
    } else if (index == 0 && !isHeading) {
      return Role.NETWORK;
    }
    boolean isHost =
        (context.aboutHosts() && role == Role.ADDRESS)
            || (isAboutHost && !isHeading && Notation.isBare(word.text()));
    return isHost ? Role.HOST : role;
  }

  /**
   * Whether an address is listed with the one before it. Between spaces, a bare one after a prefix
   * is a next hop, and two bare ones may be a range, unless the line shows that it lists networks.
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
    boolean isRoute =
        words.stream().anyMatch(each -> each.text().toLowerCase(Locale.ROOT).contains("route"));
    boolean listsNetworks =
        isRule()
            || words.get(first).follows("=:{[(")
            || Role.of(head.name()).isNetwork()
            || Role.of(head.name()) == Role.ADDRESS
            || head.role() == Role.HOST;
    return (listsNetworks && !isRoute)
        || (!Notation.isBare(word.text()) && !Notation.isBare(before.text()));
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

  /** What the next lines are to know. */
  Context sequel(boolean opensList) {
    Word last = words.get(words.size() - 1);
    if (words.get(0).isAddress()) {
      return context;
    } else if (last.isAddress() || opensList) {
      return new Context(
          last.isAddress() ? cells.get(words.size() - 1).name() : last.text(),
          verdict,
          context.aboutHosts());
    }
    return context;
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
