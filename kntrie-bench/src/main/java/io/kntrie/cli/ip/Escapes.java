package io.kntrie.cli.ip;

import java.util.HexFormat;

/**
 * Decodes the escapes with which logs write one character: those of URLs, of string literals, of
 * syslog, of HTML and of mail. Only ASCII matters to an address, so all else becomes one byte.
 */
final class Escapes {
  static final int ESC = 0x1B;

  private static final int NONE = -1;
  private static final int DELETE = 0x7F;
  private static final int NOT_ASCII = 0x80;

  /** Enough for the last code point in decimal. */
  private static final int MAX_ENTITY_DIGITS = 7;

  private final byte[] bytes;
  private final int end;

  /** The end of the escape that was read last. */
  private int next;

  private Escapes(byte[] bytes, int end) {
    this.bytes = bytes;
    this.end = end;
  }

  static boolean mayStartWith(int c) {
    return c == '%' || c == '\\' || c == '#' || c == '&' || c == '=' || c == '^';
  }

  static boolean startsAt(byte[] bytes, int at, int end) {
    return new Escapes(bytes, end).read(at) != NONE;
  }

  /**
   * Decodes into the start of {@code target}, which may be {@code bytes}, and returns the length.
   */
  static int decode(byte[] bytes, int from, int to, byte[] target) {
    Escapes escapes = new Escapes(bytes, to);
    int length = 0;
    for (int at = from; at < to; ) {
      int c = mayStartWith(bytes[at]) ? escapes.read(at) : NONE;
      target[length++] = c == NONE ? bytes[at] : (byte) Math.min(c, NOT_ASCII);
      at = c == NONE ? at + 1 : escapes.next;
    }
    return length;
  }

  /** The character that an escape at this index stands for, or {@link #NONE}. */
  private int read(int at) {
    int c =
        switch (bytes[at]) {
          case '%' -> percent(at + 1);
          case '\\' -> backslash(at + 1);
          case '#' -> syslog(at + 1);
          case '&' -> entity(at + 1);
          case '=' -> quotedPrintable(at + 1);
          case '^' -> caret(at + 1);
          default -> NONE;
        };
    return c != NONE && startsV6(at + 1) ? NONE : c;
  }

  /** In {@code %2001:db8::1}, the digits are the address's first group. */
  private boolean startsV6(int at) {
    return byteAt(at + 4) == ':' && value(at, 4, 16) != NONE;
  }

  /** URLs hardly hold the controls 0x10 to 0x19, whereas many addresses start with those digits. */
  private int percent(int at) {
    int c = byteAt(at) == 'u' ? number(at + 1, 4, 16) : number(at, 2, 16);
    return c >= 0x10 && c <= 0x19 ? NONE : c;
  }

  /** Not {@code \v}, since Windows has folders such as {@code \v1.2.3.4}. */
  private int backslash(int at) {
    next = at + 1;
    return switch (byteAt(at)) {
      case 'x' -> number(at + 1, 2, 16);
      case 'u' -> number(at + 1, 4, 16);
      case 'U' -> number(at + 1, 8, 16);
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'e' -> byteAt(at + 1) == '[' ? ESC : NONE;
      default -> number(at, byteAt(at + 2) == '[' ? 2 : 3, 8);
    };
  }

  /** Three octal digits, for anything but a visible ASCII character. */
  private int syslog(int at) {
    int c = number(at, 3, 8);
    return c <= ' ' || c >= DELETE ? c : NONE;
  }

  /** A named entity ends in a semicolon and is no part of an address, so it can stay as it is. */
  private int entity(int at) {
    if (byteAt(at) != '#') {
      return NONE;
    }
    boolean isHex = byteAt(at + 1) == 'x' || byteAt(at + 1) == 'X';
    int from = at + (isHex ? 2 : 1);
    for (int digits = 1; digits <= MAX_ENTITY_DIGITS; digits++) {
      if (byteAt(from + digits) == ';') {
        next = from + digits + 1;
        return value(from, digits, isHex ? 16 : 10);
      }
    }
    return NONE;
  }

  /** Only as in {@code =3D}: two decimal digits would take the start of {@code src=201.2.3.4}. */
  private int quotedPrintable(int at) {
    return byteAt(at + 1) >= 'A' && byteAt(at + 1) <= 'F' && byteAt(at) <= '9'
        ? number(at, 2, 16)
        : NONE;
  }

  /** A control character as in {@code ^M}. */
  private int caret(int at) {
    next = at + 1;
    return byteAt(at) >= '@' && byteAt(at) <= '[' ? byteAt(at) - '@' : NONE;
  }

  /** The value of the digits that end an escape. */
  private int number(int from, int digits, int radix) {
    next = from + digits;
    return value(from, digits, radix);
  }

  private int value(int from, int digits, int radix) {
    int value = 0;
    for (int at = from; at < from + digits; at++) {
      int c = byteAt(at);
      if (!HexFormat.isHexDigit(c) || HexFormat.fromHexDigit(c) >= radix) {
        return NONE;
      }
      value = Math.min(radix * value + HexFormat.fromHexDigit(c), Character.MAX_CODE_POINT);
    }
    return value;
  }

  private int byteAt(int index) {
    return index < end ? Byte.toUnsignedInt(bytes[index]) : ' ';
  }
}
