package io.kntrie.ip.internal.prefix;

import io.kntrie.LongTrieSet;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The prefix lengths that a {@link Stage} may hold, so that a longest match need not try the
 * others. Without it, a miss among a million hosts would search some ten times.
 *
 * <p>Lengths are only ever added. One that is no longer in use costs a search, never an answer, so
 * snapshots share the filter with the writer.
 */
final class LengthFilter implements LongBinaryOperator {
  /**
   * From this many IPv4 routes on, the lengths are kept for each /16, which then costs 4 bytes a
   * route.
   */
  private static final int BLOCKS = 1 << 16;

  private static final int BLOCK_LENGTH = 16;

  /** A shorter prefix would mark more than 256 blocks, and counts for all of them instead. */
  private static final int MIN_MARKED = 8;

  /** Most routes are /24s, and a cut to that length or more seldom saves a search. */
  private static final int LONG_ROUTE = 24;

  private final Stretch stretch;

  /** For each /16, bit {@code n - 1} tells of a route of length {@code n} that overlaps it. */
  private final int @Nullable [] blocks;

  /** Bit {@code n} tells of a route of length {@code n}. */
  private long lengths;

  LengthFilter(Stretch stretch) {
    this(stretch, null);
  }

  private LengthFilter(Stretch stretch, int @Nullable [] blocks) {
    this.stretch = stretch;
    this.blocks = blocks;
  }

  /** The filter of exactly these keys. */
  static LengthFilter of(Stretch stretch, LongTrieSet keys) {
    LengthFilter filter =
        new LengthFilter(stretch, wantsBlocks(stretch, keys.size()) ? new int[BLOCKS] : null);
    keys.forEach((long key) -> filter.add(key));
    return filter;
  }

  private static boolean wantsBlocks(Stretch stretch, int routes) {
    return stretch == Stretch.V4 && routes >= BLOCKS;
  }

  /** Whether a stage of this size should build a new filter. The gap is the hysteresis. */
  boolean isOutdated(int routes) {
    return blocks == null ? wantsBlocks(stretch, routes) : routes < BLOCKS / 4;
  }

  void add(long key) {
    int length = stretch.lengthOf(key);
    lengths |= 1L << length;
    if (blocks != null && length >= MIN_MARKED) {
      int first = blockOf(key);
      for (int block = first + (1 << Math.max(0, BLOCK_LENGTH - length)) - 1;
          block >= first;
          block--) {
        blocks[block] |= 1 << (length - 1);
      }
    }
  }

  private static int blockOf(long key) {
    return (int) (Stretch.fieldOf(key) >>> (Integer.SIZE - BLOCK_LENGTH));
  }

  /** A bit for each length at which a route may cover the probe. */
  long lengthsAt(long probe) {
    return blocks == null
        ? lengths
        : (lengths & ~(-1L << MIN_MARKED)) | Integer.toUnsignedLong(blocks[blockOf(probe)]) << 1;
  }

  /**
   * The first probe. Among long routes it stays whole, so that the search need not wait for this.
   */
  long start(long probe, long candidates) {
    return candidates >>> LONG_ROUTE != 0 ? probe : cut(probe, candidates);
  }

  /** The probe, cut to the longest of these lengths, or to 0 if there is none. */
  private long cut(long probe, long candidates) {
    return stretch.cut(probe, Long.SIZE - 1 - Long.numberOfLeadingZeros(candidates | 1));
  }

  /**
   * One step of a longest match. A floor that covers the probe is the match. Otherwise the match
   * can be no longer than the bits that the two share, and the probe is cut to those or fewer.
   */
  @Override
  public long applyAsLong(long probe, long floor) {
    int shared = stretch.shared(probe, floor);
    return stretch.lengthOf(floor) <= shared
        ? floor
        : cut(probe, lengthsAt(probe) & ~(-2L << shared));
  }
}
