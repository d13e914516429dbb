package io.kntrie.ip.internal.cache;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the entries to keep. It is not thread-safe.
 *
 * <p>It has the lines of W-TinyLFU (Einziger, Friedman and Manes, "TinyLFU: A Highly Efficient
 * Cache Admission Policy", 2017): a window for newcomers, and a main part in which an entry that is
 * used on probation becomes protected. Hits only count in their entry, and a line catches up when
 * an entry reaches its end, as in CLOCK.
 *
 * <p>Every key is let in. Once the cache is full, it gets past the window only if the {@link
 * History} knows it, as it does no key of a plain scan, and only if it beats the oldest entry on
 * probation. It does so by being more frequent, or, as in LIRS (Jiang and Zhang, 2002), by having
 * come back much sooner than that one has been idle. A loop does neither, and so keeps the part
 * that fits. As in ARC (Megiddo and Modha, 2003), keys that come back also size the window.
 */
final class Policy<V> {
  /** An entry's line is in the bits above its usage. It has none before it is added, and after. */
  private static final int WINDOW = 1 << Usage.BITS;

  private static final int PROBATION = 2 << Usage.BITS;
  private static final int PROTECTED = 3 << Usage.BITS;

  /** The window's least share of the cache, which is the one that Caffeine starts with. */
  private static final double MIN_WINDOW = 0.01;

  /** The window's greatest share, which leaves the main part some room. */
  private static final double MAX_WINDOW = 0.95;

  /** The protected line's share of the main part, as in Caffeine. */
  private static final double PROTECTED_SHARE = 0.8;

  /** What an unknown key takes off the window. Without it, evenly skewed traffic would widen it. */
  private static final double UNKNOWN_WEIGHT = 0.05;

  /**
   * A return must be this many times as quick to win, because one can be chance; and more so
   * against a frequent entry.
   */
  private static final int RECENCY_MARGIN = 4;

  /** A line catches up by at most so many entries at a time, so that no write takes long. */
  private static final int MAX_STEPS = 32;

  private final int maximumSize;
  private final LongSupplier hits;
  private final Line<V> window = new Line<>();
  private final Line<V> probation = new Line<>();
  private final Line<V> protection = new Line<>();
  private final List<Line<V>> lines = List.of(window, probation, protection);
  private final History history;
  private double windowTarget;
  private long writes;
  private int tick;

  Policy(int maximumSize, LongSupplier hits) {
    this.maximumSize = maximumSize;
    this.hits = hits;
    history = new History(maximumSize);
    resizeWindow(0);
  }

  int size() {
    return window.size + probation.size + protection.size;
  }

  /** Whether an entry has been neither added nor removed. */
  static boolean isNew(Slot<?> slot) {
    return slot.lineAndUsage == Slot.NEW;
  }

  static boolean isKept(Slot<?> slot) {
    return slot.lineAndUsage >= WINDOW;
  }

  /**
   * Adds a new entry, and returns the one that makes room: if possible, not the one just stored.
   */
  @Nullable Slot<V> add(Slot<V> slot, @Nullable Slot<V> justStored) {
    tick = (int) ((hits.getAsLong() + ++writes) * Usage.TICKS_PER_FILL / maximumSize);
    Slot<V> evicted = null;
    if (size() == maximumSize) {
      history.open();
    }
    int past = history.take(slot.hash());
    if (past == History.NONE) {
      resizeWindow(-UNKNOWN_WEIGHT);
    } else {
      resizeWindow(Usage.idle(past, tick) + 1 < idleOfMain() ? 1 : -1);
    }
    while (window.size >= windowSize() && size() - window.size < mainSize()) {
      move(leastRecent(window), PROBATION);
    }
    int usage = Usage.of(Usage.frequency(past, tick) + 1, tick);
    int line = WINDOW;
    if (size() == maximumSize) {
      Slot<V> rival = rival();
      if (rival != null && rival != justStored && past != History.NONE && beats(past, rival)) {
        line = PROBATION;
      }
      evicted = line == PROBATION ? requireNonNull(rival) : loser(rival, justStored);
      retire(evicted);
    }
    link(slot, line, usage);
    return evicted;
  }

  private void resizeWindow(double change) {
    double target = Math.min(windowTarget + change, MAX_WINDOW * maximumSize);
    windowTarget = Math.max(target, MIN_WINDOW * maximumSize);
  }

  private int windowSize() {
    return Math.max(1, (int) windowTarget);
  }

  private int mainSize() {
    return maximumSize - windowSize();
  }

  /**
   * How long the least useful main entries have been idle, which a larger window would replace. The
   * protected ones count too, or those of a past load would never be seen.
   */
  private int idleOfMain() {
    Slot<V> rival = rival();
    int idle = rival == null ? 0 : idle(rival);
    Slot<V> oldest = protection.oldest;
    if (oldest != null && wasUsed(oldest)) {
      move(oldest, PROTECTED);
    } else if (oldest != null) {
      idle = Math.max(idle, idle(oldest) / 2);
    }
    return idle;
  }

  /** The oldest entry on probation that has not been used; null if all are in the window. */
  private @Nullable Slot<V> rival() {
    for (int step = 0; ; step++) {
      Slot<V> oldest = probation.oldest;
      if (protection.size > PROTECTED_SHARE * mainSize()) {
        move(leastRecent(protection), PROBATION);
      } else if (oldest != null && wasUsed(oldest) && step < MAX_STEPS) {
        move(oldest, PROTECTED);
      } else {
        return oldest;
      }
    }
  }

  private boolean beats(int past, Slot<V> rival) {
    int frequency = Usage.frequency(usageOf(rival), tick);
    return Usage.frequency(past, tick) > frequency
        || (RECENCY_MARGIN + 2 * frequency) * (Usage.idle(past, tick) + 1) < idle(rival);
  }

  /** The entry that makes room for one more in the window. A rival that stays goes to the back. */
  private Slot<V> loser(@Nullable Slot<V> rival, @Nullable Slot<V> justStored) {
    boolean windowHasRoom = window.size < windowSize();
    if (rival != null && (window.size == 0 || (windowHasRoom && rival != justStored))) {
      return rival;
    }
    Slot<V> oldest = leastRecent(window);
    if (rival == null) {
      return oldest;
    }
    move(rival, PROBATION);
    return oldest == justStored ? rival : oldest;
  }

  private Slot<V> leastRecent(Line<V> line) {
    Slot<V> oldest = requireNonNull(line.oldest);
    for (int step = 0; wasUsed(oldest) && step < MAX_STEPS; step++) {
      move(oldest, oldest.lineAndUsage & ~Usage.MASK);
      oldest = requireNonNull(line.oldest);
    }
    return oldest;
  }

  /** Takes in an entry's hits, and tells whether it had any. */
  private boolean wasUsed(Slot<V> slot) {
    int uses = slot.takeUses();
    if (uses > 0) {
      int usage = Usage.of(Usage.frequency(usageOf(slot), tick) + uses, tick);
      slot.lineAndUsage = (char) ((slot.lineAndUsage & ~Usage.MASK) | usage);
    }
    return uses > 0;
  }

  private int usageOf(Slot<V> slot) {
    return slot.lineAndUsage & Usage.MASK;
  }

  private int idle(Slot<V> slot) {
    return Usage.idle(usageOf(slot), tick);
  }

  /** Puts a new entry beside the one with its key, which is about to go, and counts a use. */
  void addInPlaceOf(Slot<V> old, Slot<V> slot) {
    writes++;
    slot.addUses(old.takeUses() + 1);
    lineOf(old).linkAfter(old, slot, old.lineAndUsage);
  }

  /** Removes an entry that may well come back. */
  void retire(Slot<V> slot) {
    history.remember(slot.hash(), usageOf(slot), tick);
    remove(slot);
  }

  /** Removes an entry, or sees to it that it is never added. */
  void remove(Slot<V> slot) {
    if (isKept(slot)) {
      lineOf(slot).unlink(slot);
    }
    slot.lineAndUsage = Slot.GONE;
  }

  /** Visits each entry. The action may remove it. */
  void forEach(Consumer<Slot<V>> action) {
    for (Line<V> line : lines) {
      for (Slot<V> slot = line.oldest, next; slot != null; slot = next) {
        next = slot.newer;
        action.accept(slot);
      }
    }
  }

  private Line<V> lineOf(Slot<V> slot) {
    return lineAt(slot.lineAndUsage);
  }

  private Line<V> lineAt(int line) {
    return lines.get((line >>> Usage.BITS) - 1);
  }

  private void link(Slot<V> slot, int line, int usage) {
    lineAt(line).linkAfter(lineAt(line).newest, slot, line | usage);
  }

  private void move(Slot<V> slot, int line) {
    int usage = usageOf(slot);
    lineOf(slot).unlink(slot);
    link(slot, line, usage);
  }
}
