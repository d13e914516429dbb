package io.kntrie.ip.internal.text;

import io.kntrie.ip.internal.bits.Bits128;

/** Parses one text into bits. A step that fails records the cause and returns false or -1. */
public final class IpParser {
  private final CharSequence text;
  private String cause = "";
  private long high;
  private long low;
  private boolean writtenAsV4;

  // Where each of these first stands in the text; its length if nowhere.
  private int slash;
  private int zone;
  private int colon;

  public IpParser(CharSequence text) {
    this.text = text;
  }

  /** The upper bits of what was read, with any host bits. */
  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  /** For a text that could not be read as {@code what}. */
  public IllegalArgumentException failure(String what) {
    return failure(what, cause);
  }

  public IllegalArgumentException failure(String what, String reason) {
    return new IllegalArgumentException(
        Quoting.quote(text) + " is not an IP " + what + ": " + reason);
  }

  /** Tells whether the text is an address. */
  public boolean parseAddress() {
    int end = text.length();
    findMarks();
    return slash == end
        ? readAddress(zone) && (zone == end || checkZone(zone + 1))
        : fail("it has a prefix length");
  }

  /** Returns the depth, or -1 if the text is no prefix. */
  public int parsePrefix() {
    int end = text.length();
    findMarks();
    if (zone < end ? !fail("a prefix cannot have a zone") : !readAddress(slash)) {
      return -1;
    }
    return slash == end ? Bits128.SIZE : readDepth(slash + 1, end);
  }

  private void findMarks() {
    slash = text.length();
    zone = slash;
    colon = slash;
    for (int i = text.length() - 1; i >= 0; i--) {
      char c = text.charAt(i);
      slash = c == '/' ? i : slash;
      zone = c == '%' ? i : zone;
      colon = c == ':' ? i : colon;
    }
  }

  private boolean readAddress(int end) {
    if (end == 0) {
      return fail("the address is empty");
    }
    writtenAsV4 = colon >= end;
    if (!writtenAsV4) {
      return readV6(end);
    }
    long bits = readV4(0, end);
    low = Bits128.mapped((int) bits);
    return bits >= 0;
  }

  private boolean checkZone(int from) {
    if (writtenAsV4 || from == text.length()) {
      return fail(writtenAsV4 ? "only IPv6 has zones" : "the zone is empty");
    }
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '%' || Character.isSpaceChar(c) || Character.isISOControl(c)) {
        return unexpected(c);
      }
    }
    return true;
  }

  private int readDepth(int from, int to) {
    if (indexOf('.', from, to) == to || !writtenAsV4) {
      int length = readDecimal(from, to, writtenAsV4 ? Integer.SIZE : Bits128.SIZE, "the length");
      return length < 0 || !writtenAsV4 ? length : Bits128.V4_DEPTH + length;
    }
    long mask = readV4(from, to);
    int ones = Long.bitCount(mask); // In a netmask, all of them lead.

    boolean valid =
        mask >= 0
            && (Integer.numberOfLeadingZeros(~(int) mask) == ones
                || fail("the netmask is not contiguous"));
    return valid ? Bits128.V4_DEPTH + ones : -1;
  }

  private long readV4(int from, int to) {
    long bits = 0;
    int parts = 0;
    for (int start = from; start <= to; parts++) {
      int end = indexOf('.', start, to);
      int part = readDecimal(start, end, 255, "a part");
      if (part < 0) {
        return -1;
      }
      bits = bits << Byte.SIZE | part;
      start = end + 1;
    }
    return parts == 4 || fail("IPv4 has 4 parts, not " + parts) ? bits : -1;
  }

  private int readDecimal(int from, int to, int max, String what) {
    int value = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        unexpected(c);
        return -1;
      }
      value = Math.min(10 * value + (c - '0'), max + 1);
    }
    if (from == to) {
      fail(what + " is empty");
    } else if (to - from > 1 && text.charAt(from) == '0') {
      fail(what + " has a leading zero, which some read as octal");
    } else if (value > max) {
      fail(what + " is above " + max);
    } else {
      return value;
    }
    return -1;
  }

  /** Reads the groups before a {@code ::}, moves them to the top, and adds those after it. */
  private boolean readV6(int end) {
    int gap = 0;
    while (gap + 1 < end && !(text.charAt(gap) == ':' && text.charAt(gap + 1) == ':')) {
      gap++;
    }
    if (gap + 1 >= end) {
      int groups = readGroups(0, end, true);
      return groups == 8 || (groups >= 0 && fail("IPv6 without :: has 8 groups, not " + groups));
    }
    int before = readGroups(0, gap, false);
    for (int group = before; group < 8; group++) {
      append(0);
    }
    long upperHigh = high;
    long upperLow = low;
    high = 0;
    low = 0;
    int after = before < 0 ? -1 : readGroups(gap + 2, end, true);
    high |= upperHigh;
    low |= upperLow;
    return after >= 0
        && (before + after < 8
            || fail("IPv6 with :: has at most 7 groups, not " + (before + after)));
  }

  /** Appends the groups of a stretch, and returns their number. */
  private int readGroups(int from, int to, boolean mayEndInV4) {
    int groups = 0;
    for (int start = from; start <= to && from < to; groups++) {
      int end = indexOf(':', start, to);
      if (mayEndInV4 && end == to && indexOf('.', start, end) < end) {
        long bits = readV4(start, end);
        append((int) (bits >>> 16) & 0xFFFF);
        append((int) bits & 0xFFFF);
        return bits < 0 ? -1 : groups + 2;
      }
      if (!readGroup(start, end)) {
        return -1;
      }
      start = end + 1;
    }
    return groups;
  }

  private boolean readGroup(int from, int to) {
    int group = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      int digit = c < 128 ? Character.digit(c, 16) : -1;
      if (digit < 0) {
        return unexpected(c);
      }
      group = group << 4 | digit;
    }
    append(group & 0xFFFF);
    return from == to
        ? fail("a colon is out of place, or :: stands twice")
        : to - from <= 4 || fail("a group has more than 4 digits");
  }

  private void append(int group) {
    high = high << 16 | low >>> 48;
    low = low << 16 | group;
  }

  /** The index of a character, or {@code to}. */
  private int indexOf(char c, int from, int to) {
    int index = from;
    while (index < to && text.charAt(index) != c) {
      index++;
    }
    return index;
  }

  private boolean unexpected(char c) {
    if (c == '+' || c == '-') {
      return fail("a number cannot have a sign");
    }
    String shown = Quoting.quote(String.valueOf(c));
    return fail(
        Character.isDigit(c)
            ? "the digit " + shown + " is not ASCII"
            : "the character " + shown + " is out of place");
  }

  private boolean fail(String newCause) {
    cause = newCause;
    return false;
  }
}
