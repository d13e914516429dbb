package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Spreads keys over stripes by their leading 64 bits, so that a /64 has one writer at a time. */
@SuppressWarnings("GuardedBy") // Each visitor runs under its stripe's lock.
final class Stripes<V> {
  /** So many that threads seldom meet, since each holds one only for an edit of the index. */
  private static final int COUNT =
      Integer.highestOneBit(Math.min(16 * Runtime.getRuntime().availableProcessors(), 256));

  private final List<Stripe<V>> stripes =
      IntStream.range(0, COUNT).mapToObj(Stripe<V>::new).toList();

  Stripe<V> of(IpAddress address) {
    long mixed = Level.leadingBits(address) * 0x9E37_79B9_7F4A_7C15L;
    return stripes.get((int) (mixed >>> (Long.SIZE - Byte.SIZE)) & (COUNT - 1));
  }

  /** A value that is put for a scope overtakes the loads that it answers. */
  void overtakeLoadsIn(IpPrefix scope, V value) {
    visit(
        (stripe, each) -> {
          if (each.isLoad && scope.contains(each.key)) {
            stripe.overtake(each, value);
          }
        });
  }

  /** Keeps the loads in progress from storing anything for an address of a prefix. */
  void keepLoadsOutOf(IpPrefix prefix) {
    visit(
        (stripe, each) -> {
          if (each.isLoad && prefix.overlaps(each.key)) {
            stripe.overtake(each, null);
          } else if (each.isLoad) {
            each.avoid(prefix);
          }
        });
  }

  /** The keys within a prefix for which a function of {@code compute} is running. */
  List<IpPrefix> computedKeysIn(IpPrefix prefix) {
    List<IpPrefix> keys = new ArrayList<>();
    visit(
        (stripe, each) -> {
          if (!each.isLoad && prefix.contains(each.key)) {
            keys.add(each.key);
          }
        });
    return keys;
  }

  private void visit(BiConsumer<Stripe<V>, Computation<V>> visitor) {
    for (Stripe<V> stripe : stripes) {
      if (!stripe.isIdle()) {
        synchronized (stripe) {
          stripe.computations().forEach(each -> visitor.accept(stripe, each));
        }
      }
    }
  }
}
