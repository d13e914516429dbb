package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * What a rule does to its networks.
 *
 * @param word the one that says so; empty if none does
 * @param negated whether they are an exception to the rule, or are taken out of it
 */
record Verdict(Stance stance, boolean negated, String word) {
  static final Verdict NONE = new Verdict(Stance.NONE, false, "");
  private static final Function<String, Verdict> VERDICTS =
      Keyword.remembering(Verdict::match, NONE);

  enum Stance {
    NONE,
    ALLOWS,
    DENIES
  }

  static Verdict negation(String word) {
    return new Verdict(Stance.NONE, true, word);
  }

  private static Verdict of(boolean allows, boolean denies, String word) {
    return allows || denies
        ? new Verdict(allows ? Stance.ALLOWS : Stance.DENIES, false, word)
        : NONE;
  }

  /** What a word of a rule, or a name, says. */
  static Verdict of(String word) {
    return word.indexOf('.') > 0 ? NONE : VERDICTS.apply(word);
  }

  /** What a statement says. A verb outranks a name, such as that of a chain. */
  static Verdict of(List<Cell> words) {
    Verdict verbs = NONE;
    Verdict others = Keyword.REMOVAL.is(words.get(0).text) ? negation(words.get(0).text) : NONE;
    for (int index = 0; index < words.size(); index++) {
      String text = words.get(index).text;
      boolean isOff =
          index > 0 && text.equals("yes") && words.get(index - 1).text.equals("disabled");
      Verdict own = isOff ? negation("disabled=yes") : ofWord(words, index);
      verbs = own.isVerb() ? verbs.and(own) : verbs;
      others = others.and(own);
    }
    return verbs.and(others);
  }

  private static Verdict match(String word) {
    Verdict whole = of(Keyword.ALLOWING_VERB.is(word), Keyword.DENYING_VERB.is(word), word);
    for (String part : word.split("\\P{Alpha}+|(?<=\\p{Lower})(?=\\p{Upper})", -1)) {
      whole = whole.and(of(Keyword.ALLOWING.is(part), Keyword.DENYING.is(part), word));
      whole = Keyword.EXCEPTING.is(part) ? whole.and(negation(word)) : whole;
    }
    return word.equalsIgnoreCase("not") ? negation(word) : whole;
  }

  /** A capitalised word in the middle of a line is part of a name. */
  static Verdict ofWord(List<Cell> words, int index) {
    Cell word = words.get(index);
    Verdict verdict = word.isAddress || word.role == Role.COMMENT ? NONE : of(word.text);
    String next = Cell.textAt(words, index + 1);
    if (verdict.rules() && Keyword.QUESTION.is(word.text) && next.matches("(?i)true|false")) {
      return ofField(new Cell(word.text, next, 0));
    }
    boolean isLabel = index + 1 < words.size() && words.get(index + 1).isAddress;
    boolean isInside = !verdict.word.isEmpty() && index > 0 && word.joint.isEmpty() && !isLabel;
    return isInside && Keyword.CAPITALISED.is(word.text) ? NONE : verdict;
  }

  boolean rules() {
    return stance != Stance.NONE;
  }

  boolean isVerb() {
    return Keyword.ALLOWING_VERB.is(word) || Keyword.DENYING_VERB.is(word);
  }

  /** What a statement says that is only an action, as "action deny" or a lone "accept" is. */
  static Verdict ofAction(List<Cell> words) {
    Cell last = words.get(words.size() - 1);
    Verdict verdict = last.text.equals("discard") ? ofField(last) : of(last.text);
    if (words.size() == 1 || verdict.stance == Stance.NONE) {
      return last.joint.isEmpty() && verdict.stance != Stance.NONE ? verdict : NONE;
    }
    String name = words.get(words.size() - 2).text;
    boolean isSetting = words.size() == 2 && last.follows(":=") && Keyword.MAYBE_ACTION.is(name);
    return isSetting || Keyword.ACTION.is(name) ? verdict : NONE;
  }

  /** What a field says, if it is such a word and no more, or a truth value under such a name. */
  static Verdict ofField(Cell field) {
    String text = field.role == Role.COMMENT ? "" : field.text;
    Stance asked = Keyword.QUESTION.is(field.name) ? of(field.name).stance : Stance.NONE;
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" ->
          of(asked == Stance.ALLOWS, asked == Stance.DENIES, field.name + "=" + text);
      case "false", "no" ->
          of(asked == Stance.DENIES, asked == Stance.ALLOWS, field.name + "=" + text);
      default -> ofCode(text);
    };
  }

  /** What a text says that is one word. Alone, more words say something than in a statement. */
  static Verdict ofCode(String text) {
    if (!Keyword.CODE.is(text)) {
      return NONE;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "ok", "dunno", "direct", "include", "trusted", "safe" -> of(true, false, text);
      case "exclude", "discard" -> of(false, true, text);
      default -> of(text);
    };
  }

  /** What a network's own name says, which may turn it round, as {@code notIpBlocks} does. */
  static Verdict ofName(String name) {
    return Keyword.NEGATED.is(name) ? negation(name) : of(name);
  }

  /** This one, with what it leaves open from another. */
  Verdict and(Verdict other) {
    String said = word.isEmpty() || (other.negated && !negated) ? other.word : word;
    Stance either = stance == Stance.NONE ? other.stance : stance;
    return other.word.isEmpty() ? this : new Verdict(either, negated || other.negated, said);
  }

  @Override
  public String toString() {
    String verb = negated ? "makes an exception" : stance.name().toLowerCase(Locale.ROOT);
    return word.isEmpty()
        ? "has a network that no such word governs"
        : verb + " (" + Quoting.quote(word) + ")";
  }
}
