package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.list.Scopes.Context;
import io.kntrie.ip.internal.list.Verdict.Stance;
import io.kntrie.ip.internal.mmdb.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line of configuration or of a report, as a row. The word before an address is its name. */
final class Statement extends ListRow {
  /** What a dialect calls a number that follows a bare address. */
  static final String NEXT = "#next";

  final Verdict own;
  private final Verdict verdict;
  private final Context context;
  private final Mistakes mistakes;
  private final boolean isRule;

  /** For each word, the first of the list that it is in. */
  private final List<Cell> heads = new ArrayList<>();

  /** {@code headings} has one for each word, or none. */
  Statement(
      List<Cell> words,
      List<String> headings,
      Context context,
      Dialect dialect,
      Mistakes mistakes) {
    cells = words;
    this.context = context;
    this.mistakes = mistakes;
    own = Verdict.of(words);
    verdict = own.and(context.verdict());
    isRule = verdict.stance() != Stance.NONE;
    isStrict = context.isStrict();
    Role said = null;
    boolean isRoute = false;
    for (Cell word : words) {
      int index = heads.size();
      word.position = index;
      Cell before = headings.isEmpty() && word.isAddress ? addressBefore(index) : null;
      Cell head =
          before != null && goesOnWithList(word, before, isRoute)
              ? heads.get(before.position)
              : word;
      heads.add(head);
      word.name =
          head != word ? head.name : headings.isEmpty() ? nameOf(index) : headings.get(index);
      boolean isNamed = word.isAddress && Keyword.STEADY.is(word.name);
      word.key = isNamed ? word.name : "#" + (head.position + 1);
      if (word.isAddress) {
        word.role = roleOf(word, head.position == 0 && headings.isEmpty(), !headings.isEmpty());
        dialect.assign(word);
        Role host =
            isRoute && before != null && head == word ? Role.GATEWAY : hostRoleOf(word, head, said);
        word.role =
            word.role == Role.ADDRESS
                    && host != null
                    && (headings.isEmpty() || context.host() != null)
                    && (!word.isWide() || host == context.host())
                ? host
                : word.role;
      } else if (word.role != Role.COMMENT) {
        assignPlain(word, headings.isEmpty(), dialect);
        isRoute |= Keyword.ROUTE.is(word.text);
        Role role = Term.of(word.text).role;
        said =
            role.isHost()
                ? role
                : word.text.equals("dev")
                    ? Role.HOST
                    : Keyword.OTHER_END.is(word.text) ? Role.PEER : said;
      }
    }
    Networks.pair(cells);
    hasSides = isRule || candidates().stream().allMatch(cell -> cell.text.endsWith("/0"));
  }

  private String nameOf(int index) {
    List<String> labels = context.labels();
    return index == 0
        ? labels.get(labels.size() - 1)
        : cells.get(index - 1).isAddress ? "" : cells.get(index - 1).text;
  }

  /** A number is a mask or a length by its name, or by what the dialect says of {@link #NEXT}. */
  private void assignPlain(Cell word, boolean hasNoHeadings, Dialect dialect) {
    String text = word.text;
    if (Character.isDigit(text.charAt(text.length() - 1)) || text.startsWith("0x")) {
      word.role = Term.roleOf(word.name, text, false);
      word.key = word.name;
      dialect.assign(word);
      word.role = word.role.isCandidate() ? Role.FIELD : word.role;
    }
    Cell before = word.position == 0 ? word : cells.get(word.position - 1);
    boolean isNext =
        hasNoHeadings && before.isCandidate() && Notation.isNumber(text) && !before.isWide();
    if (isNext
        && !Notation.hasPort(before.text)
        && (word.joint.isEmpty() || (word.isArgument() && before.text.matches(".*(\\.0|::)")))) {
      word.key = NEXT;
      dialect.assign(word);
      before.partner = word.role.isPartner() ? word : null;
      before.number = word.isSettled ? null : word;
      word.isUsed = word.role.isPartner();
    }
  }

  /** The role of an address by its name and its looks. */
  private Role roleOf(Cell word, boolean startsLine, boolean isHeading) {
    Term term = word.term();
    Role role = Term.roleOf(word.name, word.partner == null ? word.text : word.text + "/", true);
    long v4 = word.isWide() ? -1 : Notation.v4(word.text);
    boolean followsAddress = word.position > 0 && cells.get(word.position - 1).isAddress;
    boolean isConnection =
        !Keyword.isWord(word.name) && cells.stream().filter(c -> c.isAddress).count() == 2;
    if (word.name.equalsIgnoreCase("version")
        || (v4 > 0 && v4 >>> 24 == 0 && term == Term.UNKNOWN && !startsLine)) {
      return Role.COMMENT; // No host is in 0.0.0.0/8.
    } else if ((term == Term.LENGTH && Notation.mayBeMask(word.text))
        || (followsAddress && Notation.isNetmask(word.text))) {
      return Role.MASK;
    } else if (role.isHost() || role == Role.FIELD || role == Role.MASK) {
      return role;
    } else if (!isRule && Notation.hasPort(word.text) && !isConnection) {
      return Role.PEER;
    } else if (startsLine) {
      return context.host() != null && !word.isWide() ? Role.ADDRESS : Role.NETWORK;
    }
    boolean isSide = (term == Term.FROM || term == Term.TO) && (isRule || !isHeading);
    return isSide || role == Role.COMMENT ? Role.ADDRESS : role;
  }

  /** What the block around a mere address, or a word before it such as "via", makes of it. */
  private @Nullable Role hostRoleOf(Cell word, Cell head, @Nullable Role said) {
    Term term = word.term();
    if (context.host() != null
        && (term.namesAddress() || head.position == 0)
        && word.partner == null
        && Notation.isSingle(word.text)) {
      return context.host();
    }
    boolean isHop =
        word.name.equals("to") && Phrases.textAt(cells, word.position + 1).equals("via");
    boolean isPeer =
        Keyword.OTHER_END.is(word.name) || (word.name.equals("FROM") && head.follows(":"));
    boolean isOwn =
        head.follows("=")
            || term.namesNetwork()
            || term.role.isHost()
            || Keyword.DESTINATION.is(word.name);
    return isRule ? null : isHop ? Role.GATEWAY : isPeer ? Role.PEER : isOwn ? null : said;
  }

  /** The address right before a word, with at most its own options in brackets between. */
  private @Nullable Cell addressBefore(int index) {
    int before = index - 1;
    if (cells.get(index).joint.equals(")")) {
      while (before > 0
          && !cells.get(before).isAddress
          && cells.get(before).joint.matches("[,=]")) {
        before--;
      }
      Cell owner = cells.get(Math.max(0, before - 1));
      before -=
          before > 0
                  && cells.get(before).start == owner.start + owner.text.length() + 1
                  && cells.get(before).follows("(")
              ? 1
              : 0;
    }
    return before >= 0 && cells.get(before).isAddress ? cells.get(before) : null;
  }

  /**
   * Whether an address is listed with the one before it. Between spaces, the second of two may be a
   * next hop, a destination or the end of a range instead.
   */
  private boolean goesOnWithList(Cell word, Cell before, boolean isRoute) {
    Cell head = heads.get(before.position);
    Term term = head.term();
    boolean areWide = word.isWide() && before.isWide();
    boolean areMasked =
        Stream.of(word, before).anyMatch(c -> c.partner != null && c.partner.role == Role.MASK);
    if (!before.isWide() && Notation.isNetmask(word.text)) {
      return false;
    } else if (word.follows(",;\"'") || before.position < word.position - 1) {
      return true;
    } else if (areMasked || (isRoute && !areWide)) {
      return false;
    } else if (head.follows("=:{[(") || term.namesNetwork() || head.role.isHost()) {
      return true;
    }
    boolean hasThird =
        head != before
            || (word.position + 1 < cells.size() && cells.get(word.position + 1).isAddress);
    if (isRule) { // In a rule, "ip" is a protocol, before a source and a destination.
      boolean isLabel = Verdict.of(head.name).stance() != Stance.NONE || !term.isVague();
      return hasThird
          || (isLabel && !head.name.matches("(?i)ip(v6)?"))
          || (areWide && head.position == 0);
    }
    boolean isMixed = word.isWide() != before.isWide() && !Keyword.ORIGIN.is(head.name);
    boolean isLabel = head.position > 0 && head.name.length() > 3 && (hasThird || isMixed);
    return areWide || isLabel || (term.namesAddress() && head.name.length() > 1);
  }

  @Override
  void check() throws IpListException {
    mistakes.check(cells, isRule);
  }

  /** A "!" before a network or its name turns it into an exception. */
  @Override
  Verdict verdictOn(Cell network) {
    Cell head = heads.get(network.position);
    boolean isAfterLabel =
        head.position > 0
            && (cells.get(head.position - 1).follows("!") || head.joint.startsWith("!="));
    return verdict.and(
        network.follows("!") || isAfterLabel
            ? Verdict.negation("!")
            : Verdict.ofName(network.name));
  }

  @Override
  List<Cell> context() {
    return context.labels().stream().skip(1).map(label -> new Cell("", label, 0)).toList();
  }

  /** The words that are left, of which a {@code key=value} is one with a name. */
  @Override
  Fields fields() {
    List<String> texts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Cell word : cells) {
      Cell next = cells.get(Math.min(word.position + 1, cells.size() - 1));
      if (!word.isUsed && (next == word || next.isUsed || !next.follows("="))) {
        texts.add(word.spelling());
        names.add(word.follows("=") ? word.name : "");
      }
    }
    boolean hasNames = !names.stream().allMatch(String::isEmpty);
    return new Fields(List.copyOf(texts), hasNames ? List.copyOf(names) : List.of());
  }
}
