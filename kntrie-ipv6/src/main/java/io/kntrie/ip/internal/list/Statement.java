package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.list.Scopes.Context;
import io.kntrie.ip.internal.mmdb.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A line of configuration or of a report, as a row. The word before an address is its name. */
final class Statement extends ListRow {
  /** What a dialect calls a number that follows a bare address. */
  static final String NEXT = "#next";

  private final Verdict verdict;
  private final Context context;
  private final Mistakes mistakes;
  private final boolean isRule;

  /** For each word, the first of the list that it is in. */
  private final List<Cell> heads = new ArrayList<>();

  /** What the words so far make of the addresses after them, as "via" and "route" do. */
  private @Nullable Role said;

  private boolean isRoute;

  Statement(List<Cell> words, Verdict own, Context context, Mistakes mistakes) {
    cells = words;
    this.context = context;
    this.mistakes = mistakes;
    verdict = own.and(context.verdict());
    isRule = verdict.rules();
    isStrict = context.isStrict();
  }

  /** Gives the words their names and roles. {@code headings} has one for each word, or none. */
  void assign(List<String> headings, Dialect dialect) {
    for (Cell word : cells) {
      word.position = heads.size();
      Cell before = headings.isEmpty() && word.isAddress ? addressBefore(word) : null;
      Cell head =
          before != null && goesOnWithList(word, before) ? heads.get(before.position) : word;
      heads.add(head);
      word.name = headings.isEmpty() ? nameOf(head) : headings.get(word.position);
      word.key =
          word.isAddress && !Keyword.STEADY.is(word.name) ? "#" + (head.position + 1) : word.name;
      if (word.isAddress) {
        word.role = roleOf(word, head.position == 0 && headings.isEmpty(), !headings.isEmpty());
        dialect.assign(word);
        Role host = isRoute && before != null && head == word ? Role.GATEWAY : hostRoleOf(word);
        boolean mayBeHost = word.role == Role.ADDRESS && headings.isEmpty() && !word.isWide();
        word.role =
            isInHostBlock(word) ? context.host() : mayBeHost && host != null ? host : word.role;
      } else if (word.role != Role.COMMENT) {
        assignPlain(word, headings.isEmpty(), dialect);
      }
    }
    Networks.pair(cells);
    hasSides = isRule || Cell.all(candidates(), cell -> cell.text.endsWith("/0"));
  }

  /** The word so many places after another; that word itself past the ends of the line. */
  private Cell beside(Cell word, int places) {
    int index = word.position + places;
    return index < 0 || index >= cells.size() ? word : cells.get(index);
  }

  private String nameOf(Cell word) {
    String label = context.labels().get(context.labels().size() - 1);
    return word.position == 0 ? label : beside(word, -1).isAddress ? "" : beside(word, -1).text;
  }

  /** A number is a mask or a length by its name, or by what the dialect says of {@link #NEXT}. */
  private void assignPlain(Cell word, boolean hasNoHeadings, Dialect dialect) {
    String text = word.text;
    Cell before = beside(word, -1);
    boolean isNext = before.isCandidate() && !before.isWide() && !Notation.hasPort(before.text);
    boolean isArgument = isNext && before.text.matches(".*(\\.0|::)") && word.isArgument();
    if (isNext
        && hasNoHeadings
        && Notation.isNumber(text)
        && (word.joint.isEmpty() || isArgument)) {
      word.key = NEXT;
      dialect.assign(word);
      word.isUsed = word.role.isPartner();
      before.partner = word.isUsed ? word : null;
      before.number = word.isSettled ? null : word;
    } else if (Character.isDigit(text.charAt(text.length() - 1)) || text.startsWith("0x")) {
      word.role = Term.roleOf(word.name, text, false);
      dialect.assign(word);
    }
    isRoute |= Keyword.ROUTE.is(text);
    said = Keyword.OTHER_END.is(text) ? Role.PEER : text.equals("dev") ? Role.HOST : said;
    said = Term.of(text).role.isHost() ? Term.of(text).role : said;
  }

  /** The role of an address by its name and its looks. */
  private Role roleOf(Cell word, boolean startsLine, boolean isHeading) {
    Term term = word.term();
    Role role = Term.roleOf(word.name, word.partner == null ? word.text : word.text + "/", true);
    boolean followsAddress = word.position > 0 && beside(word, -1).isAddress;
    boolean isMask =
        term == Term.LENGTH
            ? Notation.mayBeMask(word.text)
            : followsAddress && Notation.isNetmask(word.text);
    // No host is in 0.0.0.0/8, and two unnamed addresses with ports are a connection.
    boolean isVersion = word.text.startsWith("0.") && !word.isWide() && Notation.v4(word.text) > 0;
    boolean isConnection =
        !Keyword.isWord(word.name)
            && (followsAddress || (beside(word, 1) != word && beside(word, 1).isAddress));
    if (word.name.equalsIgnoreCase("version")
        || (isVersion && term == Term.UNKNOWN && !startsLine)) {
      return Role.COMMENT;
    } else if (isMask || role.isHost() || role == Role.FIELD || role == Role.MASK) {
      return isMask ? Role.MASK : role;
    } else if (!isRule && Notation.hasPort(word.text) && !isConnection) {
      return Role.PEER;
    } else if (startsLine) {
      return context.host() != Role.ADDRESS && !word.isWide() ? Role.ADDRESS : Role.NETWORK;
    }
    boolean isSide = (term == Term.FROM || term == Term.TO) && (isRule || !isHeading);
    return isSide || role == Role.COMMENT ? Role.ADDRESS : role;
  }

  private boolean isInHostBlock(Cell word) {
    boolean isMere = word.term().namesAddress() || heads.get(word.position).position == 0;
    boolean isSingle = word.partner == null && Notation.isSingle(word.text);
    return context.host() != Role.ADDRESS && word.role == Role.ADDRESS && isMere && isSingle;
  }

  /** What its name, or a word before it such as "via", makes of a bare address; null if nothing. */
  private @Nullable Role hostRoleOf(Cell word) {
    Cell head = heads.get(word.position);
    Term term = word.term();
    boolean isHop = word.name.equals("to") && beside(word, 1).text.equals("via");
    boolean isSender = word.name.equals("FROM") && head.follows(":");
    boolean isNamed =
        term.namesNetwork() || term.role.isHost() || Keyword.DESTINATION.is(word.name);
    Role role =
        isSender || Keyword.OTHER_END.is(word.name)
            ? Role.PEER
            : isNamed || head.follows("=") ? null : said;
    return isRule ? null : isHop ? Role.GATEWAY : role;
  }

  /** The address right before a word, with at most its own options in brackets between. */
  private @Nullable Cell addressBefore(Cell word) {
    Cell before = beside(word, -1);
    while (word.joint.equals(")")
        && before.position > 0
        && !before.isAddress
        && before.follows(",=")) {
      before = beside(before, -1);
    }
    Cell owner = beside(before, -1);
    boolean isAttached =
        before.follows("(") && before.start == owner.start + owner.text.length() + 1;
    before = word.joint.equals(")") && isAttached ? owner : before;
    return before != word && before.isAddress ? before : null;
  }

  /**
   * Whether an address is listed with the one before it. Between spaces, the second of two may be a
   * next hop, a destination or the end of a range instead.
   */
  private boolean goesOnWithList(Cell word, Cell before) {
    Cell head = heads.get(before.position);
    Term term = head.term();
    boolean areWide = word.isWide() && before.isWide();
    Predicate<Cell> isMasked = cell -> cell.partner != null && cell.partner.role == Role.MASK;
    boolean hasThird = head != before || (beside(word, 1) != word && beside(word, 1).isAddress);
    if (!before.isWide() && Notation.isNetmask(word.text)) {
      return false;
    } else if (word.follows(",;\"'") || before.position < word.position - 1) {
      return true;
    } else if (isMasked.test(word) || isMasked.test(before) || (isRoute && !areWide)) {
      return false;
    } else if (head.follows("=:{[(") || term.namesNetwork() || head.role.isHost()) {
      return true;
    } else if (isRule) { // In a rule, "ip" is a protocol, before a source and a destination.
      boolean isLabel = Verdict.of(head.name).rules() || !(term.isVague() || term == Term.ADDRESS);
      return hasThird || isLabel || (areWide && head.position == 0);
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
    boolean negatesList =
        head.position > 0 && (beside(head, -1).follows("!") || head.joint.startsWith("!="));
    boolean isNegated = negatesList || network.follows("!");
    return verdict.and(isNegated ? Verdict.negation("!") : Verdict.ofName(network.name));
  }

  @Override
  List<Cell> context() {
    return context.labels().stream().skip(1).map(label -> new Cell("", label, 0)).toList();
  }

  /** The words that are left, of which a {@code key=value} is one with a name. */
  @Override
  Fields fields() {
    Predicate<Cell> isKey =
        w -> beside(w, 1) != w && !beside(w, 1).isUsed && beside(w, 1).follows("=");
    List<Cell> left = Cell.where(cells, isKey.negate().and(word -> !word.isUsed));
    List<String> names = left.stream().map(word -> word.follows("=") ? word.name : "").toList();
    boolean hasNames = !names.stream().allMatch(String::isEmpty);
    List<String> texts = List.copyOf(left.stream().map(Cell::spelling).toList());
    return new Fields(texts, hasNames ? List.copyOf(names) : List.of());
  }
}
