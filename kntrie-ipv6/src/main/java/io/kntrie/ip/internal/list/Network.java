package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A cell with an address, and the one that has its mask, length, count or end. */
record Network(Cell cell, @Nullable Cell partner) {
  /** The word for a route to all addresses. */
  static final String DEFAULT = "default";

  boolean isDefault() {
    return cell.text().equals(DEFAULT);
  }

  /** Whether it is a prefix or a range, and not a bare address. */
  boolean isWide() {
    return partner != null || isDefault() || !Notation.isBare(cell.text());
  }

  /**
   * Whether it is a gateway or the like, which may carry the length of the network that it is on.
   */
  boolean isHost() {
    return cell.role() == Role.NOTE
        || (cell.role() == Role.HOST && (!isWide() || Notation.isOneHost(cell.text())));
  }

  boolean isV4() {
    return cell.text().indexOf(':') < 0;
  }

  /** Throws {@link IllegalArgumentException} for a bad one. */
  List<IpPrefix> prefixes() {
    String first = cell.text();
    if (partner == null) {
      return Notation.parse(first);
    }
    String second = partner.text();
    return switch (partner.role()) {
      case LAST ->
          Notation.isNumber(first)
              ? Notation.decimalRange(first, second)
              : Notation.range(first, second);
      case MASK ->
          Notation.masked(first, second, partner.name().toLowerCase(Locale.ROOT).contains("wild"));
      case COUNT -> Notation.counted(first, second);
      default -> Notation.withGuessedLength(first, second);
    };
  }

  /** Its first prefix, unless it is a bad one. */
  Optional<IpPrefix> start() {
    try {
      return Optional.of(prefixes().get(0));
    } catch (IllegalArgumentException bad) {
      return Optional.empty();
    }
  }
}
