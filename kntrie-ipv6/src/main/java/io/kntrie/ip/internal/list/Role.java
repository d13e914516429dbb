package io.kntrie.ip.internal.list;

import java.util.Locale;

/** What a column, a JSON name or the word before an address stands for. */
enum Role {
  NETWORK,
  /** The row's network, unless another outranks it or what is around it makes it a host. */
  ADDRESS,
  START,
  END,
  /** A netmask, a wildcard mask or a length. */
  MASK,
  /** A length that leaves no host bits, which tells it from a score or a byte count. */
  LENGTH,
  COUNT,
  /** A number after an address that is no length. */
  SCORE,
  GATEWAY,
  PEER,
  HOST,
  COMMENT,
  /** A word that allows or denies. */
  ACTION,
  FIELD,
  REFUSED;

  private final String label = name().toLowerCase(Locale.ROOT);

  boolean isCandidate() {
    return this == NETWORK || this == ADDRESS || this == START;
  }

  /** Whether it completes an address. An earlier one is preferred to a later one. */
  boolean isPartner() {
    return this == END || this == MASK || this == LENGTH || this == COUNT;
  }

  boolean isHost() {
    return this == GATEWAY || this == PEER || this == HOST;
  }

  @Override
  public String toString() {
    return label;
  }
}
