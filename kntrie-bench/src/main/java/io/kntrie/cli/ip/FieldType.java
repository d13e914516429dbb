package io.kntrie.cli.ip;

import io.kntrie.ip.internal.mmdb.UnsignedNumber;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types of a MaxMind DB file that a field's text can become. */
enum FieldType {
  BOOLEAN,
  DOUBLE,
  FLOAT,
  INT32,
  UINT16,
  UINT32,
  UINT64,
  UINT128;

  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern ZERO = Pattern.compile("[-+0.]++([eE].*)?");

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Null if the text is no value of this type. */
  @Nullable Object parse(String text) {
    return switch (this) {
      case BOOLEAN -> flagOf(text);
      case DOUBLE -> isNumber(text) ? ifKept(Double.valueOf(text), text) : null;
      case FLOAT -> isNumber(text) ? ifKept(Float.valueOf(text), text) : null;
      case INT32 -> signedOf(text);
      case UINT16 -> unsignedOf(16, text);
      case UINT32 -> unsignedOf(32, text);
      case UINT64 -> unsignedOf(64, text);
      case UINT128 -> unsignedOf(128, text);
    };
  }

  private static @Nullable Boolean flagOf(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> Boolean.TRUE;
      case "false", "no", "0" -> Boolean.FALSE;
      default -> null;
    };
  }

  /** A fraction may be rounded, but not to zero or infinity. A whole number must stay exact. */
  private static @Nullable Number ifKept(Number number, String text) {
    double value = number.doubleValue();
    boolean isKept =
        Double.isFinite(value)
            && (WHOLE.matcher(text).matches()
                ? new BigDecimal(value).compareTo(new BigDecimal(text)) == 0
                : value != 0 || ZERO.matcher(text).matches());
    return isKept ? number : null;
  }

  private static @Nullable Integer signedOf(String text) {
    BigInteger number = wholeOf(text);
    return number == null || number.bitLength() >= Integer.SIZE ? null : number.intValue();
  }

  private static @Nullable UnsignedNumber unsignedOf(int bits, String text) {
    BigInteger number = wholeOf(text);
    return number == null || number.signum() < 0 || number.bitLength() > bits
        ? null
        : new UnsignedNumber(bits, number);
  }

  private static @Nullable BigInteger wholeOf(String text) {
    return WHOLE.matcher(text).matches() ? new BigInteger(text) : null;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
