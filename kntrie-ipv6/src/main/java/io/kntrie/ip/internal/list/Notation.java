package io.kntrie.ip.internal.list;

import static java.math.BigInteger.ONE;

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
import org.jspecify.annotations.Nullable;

/** The ways in which lists write networks. Bad ones are an {@link IllegalArgumentException}. */
final class Notation {
  private static final BigInteger FIRST_MAPPED = BigInteger.valueOf(0xFFFF_0000_0000L);
  private static final BigInteger PAST_MAPPED = ONE.shiftLeft(48);
  private static final long V4_ONES = 0xFFFF_FFFFL;

  private Notation() {}

  static boolean resemblesAddress(String text) {
    return (text.indexOf('.') > 0 || text.lastIndexOf(':') > 0) && Shape.ADDRESS.fits(text);
  }

  static boolean isNumber(String text) {
    int index = 0;
    while (index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9') {
      index++;
    }
    return index > 0 && index == text.length();
  }

  /** Spreadsheets and data frames may write a length of 24 as {@code 24.0}. */
  static String withoutZeroFraction(String text) {
    return text.length() < 7 && text.contains(".0")
        ? text.replaceFirst("^(\\d+)\\.0+$", "$1")
        : text;
  }

  /** Whether a network's text is neither a prefix nor a range. */
  static boolean isBare(String text) {
    return text.indexOf('/') < 0 && dashIn(text) < 0;
  }

  /** Word processors turn a hyphen into a dash. */
  static int dashIn(String text) {
    return Math.max(text.indexOf('-'), Math.max(text.indexOf('\u2013'), text.indexOf('\u2014')));
  }

  static boolean isSlashedLength(String text) {
    return text.startsWith("/") && isNumber(text.substring(1));
  }

  static boolean hasPort(String text) {
    return text.indexOf(':') > 0 && text.indexOf('/') < 0 && Shape.SOCKET.fits(text);
  }

  /** Whether a text is one address: bare, at full length, or with the length of its network. */
  static boolean isSingle(String text) {
    String[] parts = text.split("/", 2);
    IpPrefix prefix = isBare(text) ? null : IpPrefix.tryParse(text).orElse(null);
    boolean isFull = prefix != null && prefix.length() == prefix.address().bitLength();
    return prefix == null ? isBare(text) : isFull || !isStartOf(prefix, parts[0]);
  }

  /** Whether a number can be an address's length, which leaves it no host bits. */
  static boolean fitsAsLength(String address, String number) {
    String length = withoutZeroFraction(number);
    Optional<IpPrefix> prefix = IpPrefix.tryParse(unpadded(address) + "/" + length);
    return isNumber(length) && prefix.isPresent() && isStartOf(prefix.get(), unpadded(address));
  }

  private static boolean isStartOf(IpPrefix prefix, String address) {
    return IpAddress.tryParse(address).equals(Optional.of(prefix.address()));
  }

  /** The 32 bits of IPv4 text; -1 for anything else. */
  static long v4(String text) {
    IpAddress address = text.contains(":") ? null : IpAddress.tryParse(unpadded(text)).orElse(null);
    return address == null ? -1 : Integer.toUnsignedLong(address.toV4());
  }

  private static boolean isLowOnes(long bits) {
    return bits >= 0 && (bits & (bits + 1)) == 0;
  }

  /** Whether it is a netmask of at least eight ones. */
  static boolean isNetmask(String text) {
    return text.startsWith("255.") && v4(text) >= 0 && isLowOnes(v4(text) ^ V4_ONES);
  }

  /** Whether it is such a netmask, and cannot be the end of a range. */
  static boolean isShortNetmask(String text) {
    return isNetmask(text) && v4(text) != V4_ONES;
  }

  /**
   * Tells a netmask or a wildcard mask, good or bad, from the end of a range. Two zeros are none.
   */
  static boolean isMaskOf(String address, String other) {
    long start = v4(address);
    long mask = start < 0 ? -1 : v4(other);
    boolean isWildcard = mask < start && (isLowOnes(mask) || mask >>> 24 == 0);
    boolean isNetmask = mask > 0 && mask != V4_ONES && isLowOnes(mask ^ V4_ONES);
    return isWildcard || isNetmask || (mask >>> 24 == 255 && start != 0 && start >>> 24 < 224);
  }

  /** Whether an address that is named a mask can be one, good or bad. */
  static boolean mayBeMask(String text) {
    long bits = v4(text);
    boolean isLikely = bits < 0 || bits >>> 24 == 0 || bits >>> 24 == 255;
    return isBare(text) && (isLikely || isLowOnes(bits) || isLowOnes(bits ^ V4_ONES));
  }

  /** Null unless two addresses can be the ends of a range. */
  static @Nullable IpRange tryRange(String first, String last) {
    IpAddress start = IpAddress.tryParse(unpadded(first)).orElse(null);
    IpAddress end = IpAddress.tryParse(unpadded(last)).orElse(null);
    if (start == null || end == null || start.isV4() != end.isV4()) {
      return null;
    }
    return start.compareTo(end) <= 0 ? new IpRange(start, end) : null;
  }

  /** Whether two addresses look like the ends of whole blocks, or their first and last hosts. */
  static boolean areAlignedEnds(String first, String last) {
    IpRange range = isShortNetmask(last) ? null : tryRange(first, last);
    long start = range == null ? -1 : range.first().low() & 0xFF;
    long end = range == null ? 0 : range.last().low() & 0xFF;
    return (start % 4 == 0 && end % 4 == 3) || (start <= 1 && end >= 254);
  }

  private static String unpadded(String text) {
    boolean isPadded = text.length() >= 15 && Shape.PADDED.fits(text);
    return isPadded ? text.replaceAll("(?<![\\d/])0+(?=\\d)", "") : text;
  }

  /** The networks that one cell lists; the cell itself if it is no such list. */
  static List<String> listIn(String text) {
    List<String> parts = Shape.BETWEEN_NETWORKS.split(text);
    return parts.stream().allMatch(Notation::resemblesAddress) ? parts : List.of(text);
  }

  /** A prefix, a bare address, two addresses with a dash between them, or a list of those. */
  static List<IpPrefix> parse(String text) {
    boolean hasMask = text.indexOf('/') > 0 && text.lastIndexOf('.') > text.indexOf('/');
    List<IpPrefix> prefixes = new ArrayList<>(1);
    IpPrefix.tryParse(hasMask ? null : text).ifPresent(prefixes::add);
    for (String each : prefixes.isEmpty() ? listIn(text) : List.<String>of()) {
      prefixes.addAll(parseOne(Shape.SUFFIX.in(each).replaceFirst("")));
    }
    return prefixes;
  }

  private static List<IpPrefix> parseOne(String text) {
    int slash = text.indexOf('/');
    int dash = dashIn(text);
    String last = TextFiles.strip(text.substring(dash + 1));
    Matcher socket = Shape.SOCKET.in(text);
    if (socket.matches()) {
      String address = socket.group(socket.group(1) != null ? 1 : 2);
      if (address.endsWith(".0") && fitsAsLength(address, socket.group(4))) {
        throw refusal(text, "has a port, or a colon for a slash");
      }
      return parseOne(slash < 0 ? address : address + text.substring(slash));
    } else if (dash > 0 && resemblesAddress(text) && (slash < 0 || resemblesAddress(last))) {
      return range(TextFiles.strip(text.substring(0, dash)), last);
    } else if (slash > 0 && text.indexOf('.', slash) > 0) {
      return masked(text.substring(0, slash), text.substring(slash + 1), false);
    }
    return List.of(IpPrefix.parse(unpadded(text)));
  }

  /**
   * The ends may carry the length of their subnet. A last one that is a whole prefix is refused.
   */
  static List<IpPrefix> range(String first, String last) {
    if (isNumber(first)) {
      return range(number(first), number(last));
    } else if (isShortNetmask(last) && isMaskOf(first, last)) {
      throw refusal(last, "is a mask, where the other rows have the end of a range");
    }
    return new IpRange(endOf(first, isSingle(last)), endOf(last, isSingle(last))).prefixes();
  }

  private static IpAddress endOf(String text, boolean dropsLength) {
    boolean drops = dropsLength && text.contains("/") && IpPrefix.tryParse(text).isPresent();
    return IpAddress.parse(unpadded(drops ? text.split("/", 2)[0] : text));
  }

  /** IPv4 if both fit 32 bits, and otherwise IPv6, whose mapped part is IPv4. */
  private static List<IpPrefix> range(BigInteger first, BigInteger last) {
    if (first.compareTo(last) > 0) {
      throw refusal(first + "-" + last, "is a range that runs backwards");
    } else if (last.bitLength() <= Integer.SIZE) {
      return range(first.add(FIRST_MAPPED), last.add(FIRST_MAPPED));
    }
    List<IpPrefix> prefixes = new ArrayList<>();
    BigInteger from = first;
    for (BigInteger past : List.of(FIRST_MAPPED, PAST_MAPPED, last.add(ONE))) {
      BigInteger to = last.min(past.subtract(ONE));
      if (from.compareTo(to) <= 0) {
        prefixes.addAll(new IpRange(addressOf(from), addressOf(to)).prefixes());
        from = to.add(ONE);
      }
    }
    return prefixes;
  }

  /**
   * An address with a length, a netmask or a wildcard mask, which may start with a slash. All zeros
   * or all ones are a wildcard if it is named so, or if zeros follow a real address.
   */
  static List<IpPrefix> masked(String address, String mask, boolean isNamedWildcard) {
    String suffix = mask.startsWith("/") ? mask.substring(1) : withoutZeroFraction(mask);
    if (suffix.startsWith("0x") && suffix.matches("0x\\p{XDigit}{8}")) {
      suffix = IpAddress.ofV4(Long.decode(suffix).intValue()).toString();
    }
    long bits = suffix.indexOf('.') < 0 ? -1 : v4(suffix);
    boolean mayBeWildcard = isNamedWildcard || (bits != V4_ONES && (bits != 0 || v4(address) > 0));
    String ones = String.valueOf(Integer.SIZE - Long.bitCount(bits));
    String length = isLowOnes(bits) && mayBeWildcard ? ones : unpadded(suffix);
    return List.of(IpPrefix.parse(unpadded(address) + "/" + length));
  }

  /** An address with a number that may be its length. Host bits would show that it is not. */
  static List<IpPrefix> withStrictLength(String address, String number) {
    return List.of(IpPrefix.parseStrict(unpadded(address) + "/" + withoutZeroFraction(number)));
  }

  /** So many IPv4 addresses from the first on. */
  static List<IpPrefix> counted(String first, String count) {
    IpAddress start = IpAddress.parse(unpadded(first));
    BigInteger last = start.toBigInteger().add(number(count)).subtract(ONE);
    if (!start.isV4() || last.bitLength() > Integer.SIZE || count.equals("0")) {
      throw refusal(count, "is not a count of IPv4 addresses from " + start + " on");
    }
    return range(start.toBigInteger(), last);
  }

  private static IpAddress addressOf(BigInteger bits) {
    return IpAddress.ofV6(bits.shiftRight(Long.SIZE).longValue(), bits.longValue());
  }

  /** The greatest 128-bit number has 39 digits. */
  private static BigInteger number(String text) {
    boolean isPlain =
        isNumber(text) && text.length() < 40 && (text.equals("0") || text.charAt(0) != '0');
    if (!isPlain || new BigInteger(text).bitLength() > 128) {
      throw refusal(text, "is not a plain decimal number of at most 128 bits");
    }
    return new BigInteger(text);
  }

  static IllegalArgumentException refusal(String text, String cause) {
    return new IllegalArgumentException(Quoting.quote(text) + " " + cause);
  }
}
