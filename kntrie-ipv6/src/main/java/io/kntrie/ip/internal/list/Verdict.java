package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a rule does to its networks.
 *
 * @param word the one that says so; empty if none does
 * @param negated whether they are an exception to the rule, or are taken out of it
 */
record Verdict(Stance stance, boolean negated, String word) {
  static final Verdict NONE = new Verdict(Stance.NONE, false, "");

  enum Stance {
    NONE,
    ALLOWS,
    DENIES
  }

  static final Verdict NEGATION = new Verdict(Stance.NONE, true, "!");

  /** These count within a name too, as in {@code AllowedIPs} and {@code my_blocklist}. */
  private static final Pattern ALLOWING =
      Pattern.compile("allow(ed|list)?|permit(ted)?|whitelist(ed)?");

  private static final Pattern DENYING =
      Pattern.compile("deny(list)?|denied|disallow(ed)?|blacklist(ed)?|block(ed|list)|ban(ned)?");
  private static final Pattern EXCEPTING =
      Pattern.compile("except(ions?)?|exclu(de[ds]?|sions?)|nomatch|unban");
  private static final Pattern NEGATED_NAME = Pattern.compile("[Nn]ot?([-_]\\p{Alpha}|\\p{Lu})");
  private static final Pattern BETWEEN_PARTS =
      Pattern.compile("\\P{Alpha}+|(?<=\\p{Lower})(?=\\p{Upper})");
  private static final Memo<Verdict> VERDICTS = new Memo<>(Verdict::match, NONE);

  /** What a word of a rule, or a name, says. */
  static Verdict of(String word) {
    return word.indexOf('.') > 0 ? NONE : VERDICTS.of(word);
  }

  private static Verdict match(String word) {
    Verdict whole =
        switch (word.toLowerCase(Locale.ROOT)) {
          case "accept", "pass" -> new Verdict(Stance.ALLOWS, false, word);
          case "block", "drop", "reject" -> new Verdict(Stance.DENIES, false, word);
          case "not" -> new Verdict(Stance.NONE, true, word);
          default -> NONE;
        };
    for (String part : BETWEEN_PARTS.split(word, -1)) {
      String lower = part.toLowerCase(Locale.ROOT);
      if (ALLOWING.matcher(lower).matches()) {
        whole = whole.and(new Verdict(Stance.ALLOWS, false, word));
      } else if (DENYING.matcher(lower).matches()) {
        whole = whole.and(new Verdict(Stance.DENIES, false, word));
      } else if (EXCEPTING.matcher(lower).matches()) {
        whole = whole.and(new Verdict(Stance.NONE, true, word));
      }
    }
    return whole;
  }

  /** What a field of a table says, if it is such a word and no more. */
  static Verdict ofField(String field) {
    if (field.isEmpty() || !field.chars().allMatch(Character::isLetter)) {
      return NONE;
    }
    return switch (field.toLowerCase(Locale.ROOT)) {
      case "ok", "direct", "include" -> new Verdict(Stance.ALLOWS, false, field);
      case "exclude" -> new Verdict(Stance.DENIES, false, field);
      default -> of(field);
    };
  }

  /** What a network's own name says, which may turn it round, as {@code notIpBlocks} does. */
  static Verdict ofName(String name) {
    boolean isNegated =
        name.regionMatches(true, 0, "no", 0, 2) && NEGATED_NAME.matcher(name).lookingAt();
    return isNegated ? new Verdict(Stance.NONE, true, name) : of(name);
  }

  /** This one, with what it leaves open from another. */
  Verdict and(Verdict other) {
    if (other.equals(NONE)) {
      return this;
    }
    boolean takesWord = word.isEmpty() || (other.negated && !negated);
    return new Verdict(
        stance == Stance.NONE ? other.stance : stance,
        negated || other.negated,
        takesWord ? other.word : word);
  }

  String describe() {
    if (negated) {
      return "makes an exception (" + Quoting.quote(word) + ")";
    }
    return switch (stance) {
      case NONE -> "has a network that no such word governs";
      case ALLOWS -> "allows (" + Quoting.quote(word) + ")";
      case DENIES -> "denies (" + Quoting.quote(word) + ")";
    };
  }
}
