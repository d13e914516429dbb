package io.kntrie.ip.internal.mmdb;

/**
 * Counts what one record costs a reader. The limits are those of MaxMind's Java library, whose
 * depth is less than the 512 that the specification recommends. Past one of them, a method throws
 * {@link IllegalArgumentException}.
 */
final class Limits {
  static final int MAX_VALUES = 1 << 16;
  private static final int MAX_DEPTH = 128;
  private static final int MAX_PAYLOAD_BYTES = 1 << 21;

  private int values;
  private int depth;
  private long payloadBytes;

  int values() {
    return values;
  }

  /** A map's keys are values too, and so are maps and arrays themselves. */
  void countValue() {
    check(++values <= MAX_VALUES, MAX_VALUES, "keys and values");
  }

  void countPayload(int bytes) {
    payloadBytes += bytes;
    check(payloadBytes <= MAX_PAYLOAD_BYTES, MAX_PAYLOAD_BYTES, "bytes of strings and byte arrays");
  }

  void enter() {
    check(++depth <= MAX_DEPTH, MAX_DEPTH, "levels of maps and arrays");
  }

  void leave() {
    depth--;
  }

  private static void check(boolean isWithin, int limit, String what) {
    if (!isWithin) {
      throw new IllegalArgumentException("it is past the readers' limit of " + limit + " " + what);
    }
  }
}
