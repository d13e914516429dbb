package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpRange;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which lists write networks. Bad ones are an {@link IllegalArgumentException}. */
final class Notation {
  /** Surely meant as an address, valid or not: no date, time or version looks like this. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "[+-]?\\p{Nd}+\\.\\p{Nd}+(\\.\\w+\\.\\S|(\\.\\w+)?/\\d).*|\\[?(\\p{XDigit}*:){0,8}:(?![a-zA-Z_]{5}).*|\\[?(\\p{XDigit}{1,5}:){6}.*|(\\p{XDigit}{1,5}:){1,6}\\p{XDigit}*/\\d+");

  /** Perhaps meant as one, so that a row that starts like this is an error rather than a title. */
  private static final Pattern PERHAPS_ADDRESS =
      Pattern.compile("[+-]?\\p{Nd}+[./]\\p{Nd}\\S*|\\p{XDigit}{1,5}:\\p{XDigit}\\S*");

  /** Of those, what a first column may hold when a later one has the network. */
  private static final Pattern DATE_TIME_OR_FRACTION =
      Pattern.compile(
          "\\d{1,2}[./]\\d{1,2}[./]\\d{2,4}|\\d{4}[./]\\d\\d[./]\\d\\d|\\d\\d?(:\\d\\d){1,2}|\\d+\\.\\d+");

  private static final Pattern ZERO_FRACTION = Pattern.compile("(\\d{1,3})\\.0+");

  /**
   * Where the parts of IPv6 start: before the mapped addresses, at them, after them; and its end.
   */
  private static final List<BigInteger> PARTS =
      List.of(
          BigInteger.ZERO,
          BigInteger.valueOf(0xFFFF_0000_0000L),
          BigInteger.ONE.shiftLeft(48),
          BigInteger.ONE.shiftLeft(128));

  /** The digits of the greatest 128-bit number. */
  private static final int MAX_DIGITS = 39;

  private Notation() {}

  static boolean resemblesAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  static boolean mayBeAddress(String text) {
    return PERHAPS_ADDRESS.matcher(text).matches();
  }

  static boolean isDateTimeOrFraction(String text) {
    return DATE_TIME_OR_FRACTION.matcher(text).matches();
  }

  static boolean isNumber(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Spreadsheets and data frames may write a length of 24 as {@code 24.0}. */
  static String withoutZeroFraction(String text) {
    Matcher number = ZERO_FRACTION.matcher(text);
    return number.matches() ? number.group(1) : text;
  }

  /** Whether a network's text is neither a prefix nor a range. */
  static boolean isBare(String text) {
    return text.indexOf('/') < 0 && text.indexOf('-') < 0;
  }

  /** A prefix, a bare address, or two addresses with a hyphen between them. */
  static List<IpPrefix> parse(String text) {
    int hyphen = text.indexOf('-');
    if (hyphen <= 0 || text.indexOf('/') >= 0 || !resemblesAddress(text)) {
      return List.of(IpPrefix.parse(text));
    }
    return range(
        TextFiles.strip(text.substring(0, hyphen)), TextFiles.strip(text.substring(hyphen + 1)));
  }

  static List<IpPrefix> range(String first, String last) {
    return new IpRange(IpAddress.parse(first), IpAddress.parse(last)).prefixes();
  }

  /** An address with a length or a netmask, which may start with a slash. */
  static List<IpPrefix> masked(String address, String mask) {
    return List.of(IpPrefix.parse(address + (mask.startsWith("/") ? "" : "/") + mask));
  }

  /** An address with a number that may be its length. Host bits would show that it is not. */
  static List<IpPrefix> withGuessedLength(String address, String number) {
    return List.of(IpPrefix.parseStrict(address + "/" + number));
  }

  /** So many IPv4 addresses from the first on. */
  static List<IpPrefix> counted(String first, String count) {
    IpAddress start = IpAddress.parse(first);
    BigInteger end = start.toBigInteger().add(number(count)).subtract(BigInteger.ONE);
    if (!start.isV4()
        || end.bitLength() > Integer.SIZE
        || end.compareTo(start.toBigInteger()) < 0) {
      throw new IllegalArgumentException(
          "there are not " + count + " IPv4 addresses from " + start + " on");
    }
    return new IpRange(start, IpAddress.ofV4(end.intValue())).prefixes();
  }

  /** Two numbers: IPv4 if both fit 32 bits, and otherwise IPv6, whose mapped part is IPv4. */
  static List<IpPrefix> decimalRange(String firstText, String lastText) {
    BigInteger first = number(firstText);
    BigInteger last = number(lastText);
    if (first.compareTo(last) > 0) {
      throw new IllegalArgumentException("the range " + first + "-" + last + " runs backwards");
    }
    if (last.bitLength() <= Integer.SIZE) {
      return new IpRange(IpAddress.ofV4(first.intValue()), IpAddress.ofV4(last.intValue()))
          .prefixes();
    }
    List<IpPrefix> prefixes = new ArrayList<>();
    for (int part = 1; part < PARTS.size(); part++) {
      BigInteger from = first.max(PARTS.get(part - 1));
      BigInteger to = last.min(PARTS.get(part).subtract(BigInteger.ONE));
      if (from.compareTo(to) <= 0) {
        prefixes.addAll(new IpRange(addressOf(from), addressOf(to)).prefixes());
      }
    }
    return prefixes;
  }

  private static IpAddress addressOf(BigInteger bits) {
    return IpAddress.ofV6(bits.shiftRight(Long.SIZE).longValue(), bits.longValue());
  }

  private static BigInteger number(String text) {
    boolean plain =
        isNumber(text)
            && text.length() <= MAX_DIGITS
            && (text.length() == 1 || text.charAt(0) != '0');
    if (!plain || new BigInteger(text).bitLength() > 128) {
      throw new IllegalArgumentException(
          Quoting.quote(text) + " is not a plain decimal number of at most 128 bits");
    }
    return new BigInteger(text);
  }
}
