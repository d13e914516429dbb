package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpRange;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** Only where all four parts have three digits can none be meant as octal. */
  private static final Pattern PADDED = Pattern.compile("\\d{3}(\\.\\d{3}){3}(/.*)?");

  /** An address with a port, or IPv6 in brackets with a port or a length. */
  static final Pattern SOCKET =
      Pattern.compile(
          "(?:(\\d++(?:\\.\\d++){3})(?=:)|\\[([\\p{XDigit}.]*+:[\\p{XDigit}:.]*+)])([:/])(\\d{1,5})");

  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![\\d/])0+(?=\\d)");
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

  private static final long V4_ONES = 0xFFFF_FFFFL;

  private Notation() {}

  static boolean resemblesAddress(String text) {
    return (text.indexOf('.') > 0 || text.lastIndexOf(':') > 0) && ADDRESS.matcher(text).matches();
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
    return text.indexOf('/') < 0 && dashIn(text) < 0;
  }

  /** Word processors turn a hyphen into a dash. */
  private static int dashIn(String text) {
    return Math.max(text.indexOf('-'), Math.max(text.indexOf('\u2013'), text.indexOf('\u2014')));
  }

  /** Whether a prefix is that of one address, or is an address with the length of its network. */
  static boolean isOneHost(String text) {
    Optional<IpAddress> address =
        IpAddress.tryParse(text.substring(0, Math.max(0, text.indexOf('/'))));
    return IpPrefix.tryParse(text)
        .filter(
            prefix ->
                prefix.length() == prefix.address().bitLength()
                    || !address.equals(Optional.of(prefix.address())))
        .isPresent();
  }

  /** Whether a number can be an address's length, which leaves it no host bits. */
  static boolean fitsAsLength(String address, String number) {
    String plain = unpadded(address);
    return isNumber(number)
        && IpPrefix.tryParse(plain + "/" + number)
            .map(IpPrefix::address)
            .filter(start -> Optional.of(start).equals(IpAddress.tryParse(plain)))
            .isPresent();
  }

  /** The 32 bits of IPv4 text; -1 for anything else. */
  static long v4(String text) {
    return text.indexOf(':') >= 0
        ? -1
        : IpAddress.tryParse(unpadded(text))
            .map(address -> Integer.toUnsignedLong(address.toV4()))
            .orElse(-1L);
  }

  private static boolean isLowOnes(long bits) {
    return bits >= 0 && (bits & (bits + 1)) == 0;
  }

  /** Whether it is a netmask of at least eight ones. */
  static boolean isNetmask(String text) {
    return text.startsWith("255.") && v4(text) >= 0 && isLowOnes(v4(text) ^ V4_ONES);
  }

  /**
   * Tells a netmask or a wildcard mask, good or bad, from the end of a range. Two zero addresses
   * are left to the caller.
   */
  static boolean isMaskOf(String address, String other) {
    long start = v4(address);
    long mask = v4(other);
    if (start < 0 || mask < 0) {
      return false;
    }
    boolean isWildcard = mask < start && (isLowOnes(mask) || mask >>> 24 == 0);
    boolean mayRunToTheEnd = start == 0 || start >>> 24 >= 224;
    return isWildcard
        || (mask != 0 && mask != V4_ONES && isLowOnes(mask ^ V4_ONES))
        || (mask >>> 24 == 255 && !mayRunToTheEnd);
  }

  /** Whether an address that is named a mask can be one, good or bad. */
  static boolean mayBeMask(String text) {
    long bits = v4(text);
    return isBare(text)
        && (bits < 0
            || bits >>> 24 == 0
            || bits >>> 24 == 255
            || isLowOnes(bits)
            || isLowOnes(bits ^ V4_ONES));
  }

  /** Whether two addresses look like the ends of a range of whole blocks. */
  static boolean areAlignedEnds(String first, String last) {
    Optional<IpAddress> start = IpAddress.tryParse(unpadded(first));
    Optional<IpAddress> end = IpAddress.tryParse(unpadded(last));
    return start.isPresent()
        && end.isPresent()
        && !isNetmask(last)
        && start.get().compareTo(end.get()) < 0
        && (start.get().low() & 3) == 0
        && (end.get().low() & 3) == 3;
  }

  private static String unpadded(String text) {
    return text.length() >= "000.000.000.000".length()
            && text.charAt(3) == '.'
            && PADDED.matcher(text).matches()
        ? LEADING_ZEROS.matcher(text).replaceAll("")
        : text;
  }

  /** A prefix, a bare address, or two addresses with a dash between them. */
  static List<IpPrefix> parse(String text) {
    int slash = text.indexOf('/');
    boolean mayHavePort =
        text.startsWith("[") || (text.indexOf('.') > 0 && text.indexOf(':') > text.indexOf('.'));
    Matcher socket = mayHavePort ? SOCKET.matcher(text) : null;
    if (socket != null && socket.matches()) {
      String address = socket.group(socket.group(1) != null ? 1 : 2);
      if (slash < 0
          && socket.group(1) != null
          && address.endsWith(".0")
          && fitsAsLength(address, socket.group(4))) {
        throw new IllegalArgumentException(
            Quoting.quote(text) + " has a port, or a colon for a slash");
      }
      return parse(slash < 0 ? address : address + text.substring(slash));
    }
    if (slash > 0 && text.indexOf('.', slash) > 0) {
      return masked(text.substring(0, slash), text.substring(slash + 1), false);
    }
    int dash = dashIn(text);
    if (slash >= 0 || dash <= 0 || !resemblesAddress(text)) {
      return List.of(IpPrefix.parse(unpadded(text)));
    }
    return range(
        TextFiles.strip(text.substring(0, dash)), TextFiles.strip(text.substring(dash + 1)));
  }

  static List<IpPrefix> range(String first, String last) {
    return new IpRange(IpAddress.parse(unpadded(first)), IpAddress.parse(unpadded(last)))
        .prefixes();
  }

  /**
   * An address with a length, a netmask or a wildcard mask, which may start with a slash. Masks of
   * all zeros or all ones are wildcards if {@code namedWildcard}, or if zeros follow a real
   * address.
   */
  static List<IpPrefix> masked(String address, String mask, boolean namedWildcard) {
    String suffix = mask.startsWith("/") ? mask.substring(1) : withoutZeroFraction(mask);
    long bits = suffix.indexOf('.') < 0 ? -1 : v4(suffix);
    boolean isWildcard =
        isLowOnes(bits) && (namedWildcard || (bits != V4_ONES && (bits != 0 || v4(address) > 0)));
    String length =
        isWildcard ? String.valueOf(Integer.SIZE - Long.bitCount(bits)) : unpadded(suffix);
    return List.of(IpPrefix.parse(unpadded(address) + "/" + length));
  }

  /** An address with a number that may be its length. Host bits would show that it is not. */
  static List<IpPrefix> withGuessedLength(String address, String number) {
    return List.of(IpPrefix.parseStrict(unpadded(address) + "/" + withoutZeroFraction(number)));
  }

  /** So many IPv4 addresses from the first on. */
  static List<IpPrefix> counted(String first, String count) {
    IpAddress start = IpAddress.parse(unpadded(first));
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
