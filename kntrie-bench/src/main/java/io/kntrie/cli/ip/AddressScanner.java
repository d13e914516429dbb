package io.kntrie.cli.ip;

import io.kntrie.ip.IpAddress;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the addresses in a line of a log, in any encoding that has ASCII for its first half. What
 * touches a letter or a digit, or is part of a longer dotted name or number, is no address.
 *
 * <p>Nothing tells whether {@code %203.0.113.5} has an escape, so a line is searched as it stands,
 * and then again with its {@link Escapes} decoded.
 */
final class AddressScanner {
  /** A URL within a URL is escaped twice. The limit keeps the time linear in a line's length. */
  private static final int MAX_DECODINGS = 4;

  /** No address has fewer dots and colons than {@code ::1}, and most words have. */
  private static final int MIN_SEPARATORS = 2;

  /** With a dotted end and a port. */
  private static final int MAX_V6_LENGTH = 52;

  private static final Pattern WORD = Pattern.compile(":(\\p{Alpha}*[g-zG-Z]\\p{Alpha}*:?)?$");
  private static final Pattern PORT = Pattern.compile("[:.]\\d{1,5}$");

  private final Predicate<IpAddress> isListed;
  private byte[] bytes = {};
  private int end;
  private byte[] decoded = {};

  /** Where the last search met its first escape, or -1. */
  private int firstEscape;

  private int lastEscape;

  /** The dots and colons in the last token. */
  private int separators;

  AddressScanner(Predicate<IpAddress> isListed) {
    this.isListed = isListed;
  }

  boolean hasListed(byte[] line, int from, int to) {
    if (search(line, from, to)) {
      return true;
    }
    int start = from;
    for (int round = 0; round < MAX_DECODINGS && firstEscape >= 0; round++) {
      int length = decodeEscapedWords(start);
      start = 0;
      if (search(decoded, start, length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Fills {@link #decoded} from the words that hold the last search's escapes, and those between.
   */
  private int decodeEscapedWords(int start) {
    int from = firstEscape;
    while (from > start && bytes[from - 1] != ' ') {
      from--;
    }
    int to = lastEscape;
    while (byteAt(to) != ' ') {
      to++;
    }
    if (decoded.length < to - from) {
      decoded = new byte[to - from];
    }
    return Escapes.decode(bytes, from, to, decoded);
  }

  private boolean search(byte[] text, int from, int to) {
    bytes = text;
    end = to;
    firstEscape = -1;
    for (int at = from; at < to; ) {
      int c = text[at];
      if (isAlphanumeric(c) || c == ':') {
        int start = at;
        at = endOfToken(at);
        if (separators >= MIN_SEPARATORS && hasListed(start, at)) {
          return true;
        }
      } else if (c == Escapes.ESC && byteAt(at + 1) == '[') {
        at = endOfColour(at + 2);
      } else {
        if (Escapes.mayStartWith(c) && Escapes.startsAt(text, at, to)) {
          firstEscape = firstEscape < 0 ? at : firstEscape;
          lastEscape = at;
        }
        // JSON logs write a line break or a tab as an escape, which is too common to decode.
        at += c == '\\' && "nrt".indexOf(byteAt(at + 1)) >= 0 ? 2 : 1;
      }
    }
    return false;
  }

  private int byteAt(int index) {
    return index < end ? bytes[index] : ' ';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isAlphanumeric(int c) {
    return isDigit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
  }

  /** Letters, digits and colons, and dots between them. */
  private int endOfToken(int from) {
    separators = 0;
    for (int at = from; ; at++) {
      int c = byteAt(at);
      if (!isAlphanumeric(c)) {
        if (c != ':' && !(c == '.' && isAlphanumeric(byteAt(at + 1)))) {
          return at;
        }
        separators++;
      }
    }
  }

  private int endOfColour(int from) {
    int at = from;
    while (isDigit(byteAt(at)) || byteAt(at) == ';') {
      at++;
    }
    return at + 1;
  }

  /** A token is one IPv6 address after any labels, or has IPv4 ones between its colons. */
  private boolean hasListed(int from, int to) {
    int afterLabels = from;
    int colons = 0;
    boolean hasGap = false;
    boolean isLabel = false;
    for (int at = from; at < to; at++) {
      if (bytes[at] != ':') {
        isLabel |= Character.digit(bytes[at], 16) < 0 && bytes[at] != '.';
      } else if (isLabel && colons == 0) {
        afterLabels = at + 1;
        isLabel = false;
      } else {
        hasGap |= at > afterLabels && bytes[at - 1] == ':';
        colons++;
      }
    }
    IpAddress v6 =
        (hasGap || colons >= 6) && to - afterLabels <= MAX_V6_LENGTH ? v6(afterLabels, to) : null;
    if (v6 != null) {
      return isListed.test(v6);
    }
    for (int start = from, at = from; at <= to; at++) {
      if (at == to || bytes[at] == ':') {
        long bits = v4(start, at);
        if (bits >= 0 && isListed.test(IpAddress.ofV4((int) bits))) {
          return true;
        }
        start = at + 1;
      }
    }
    return false;
  }

  /** As it stands, or else without a port, a colon or a word at its end. */
  private @Nullable IpAddress v6(int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    if (text.chars().allMatch(c -> c == ':')) {
      return null;
    }
    String trimmed = WORD.matcher(text).replaceFirst("");
    return IpAddress.tryParse(text)
        .or(() -> IpAddress.tryParse(trimmed))
        .or(() -> IpAddress.tryParse(PORT.matcher(trimmed).replaceFirst("")))
        .orElse(null);
  }

  /** The bits, or -1. Leading zeros are decimal only if all four parts have three digits. */
  private long v4(int from, int to) {
    boolean isPadded = to - from == "000.000.000.000".length();
    long bits = 0;
    int at = from;
    for (int parts = 1; parts <= 4; parts++, at++) {
      int start = at;
      int part = 0;
      for (; at < to && at < start + 3 && isDigit(bytes[at]); at++) {
        part = 10 * part + bytes[at] - '0';
      }
      boolean mayBeOctal = at > start + 1 && bytes[start] == '0' && !isPadded;
      if (at == start
          || part > 255
          || mayBeOctal
          || (parts < 4 ? at == to || bytes[at] != '.' : at < to)) {
        return -1;
      }
      bits = bits << Byte.SIZE | part;
    }
    return bits;
  }
}
