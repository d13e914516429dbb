package io.kntrie.ip.internal.cache;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lock of a share of the keys and scopes, with their computations that may still store a
 * result: at most one for a key.
 */
final class Stripe<V> {
  /** A hash table never shrinks by itself, and a scan costs as much as its capacity. */
  private static final int MAX_SLACK = 16;

  /** Stripes are locked in this order. */
  final int order;

  @GuardedBy("this")
  private Map<IpPrefix, Computation<V>> byKey = new HashMap<>();

  @GuardedBy("this")
  private int peak;

  private volatile boolean idle = true;

  Stripe(int order) {
    this.order = order;
  }

  /** Whether it has no computation, which needs no lock to ask. */
  boolean isIdle() {
    return idle;
  }

  /** One that has ended is still listed only if an error came between. */
  @GuardedBy("this")
  @Nullable Computation<V> computationOf(IpPrefix key) {
    Computation<V> computation = idle ? null : byKey.get(key);
    return computation == null || computation.ended ? null : computation;
  }

  @GuardedBy("this")
  List<Computation<V>> computations() {
    return List.copyOf(byKey.values());
  }

  @GuardedBy("this")
  void add(Computation<V> computation) {
    idle = false;
    byKey.put(computation.key, computation);
    peak = Math.max(peak, byKey.size());
  }

  @GuardedBy("this")
  void remove(Computation<V> computation) {
    byKey.remove(computation.key, computation);
    if (peak > MAX_SLACK * (byKey.size() + 1)) {
      byKey = new HashMap<>(byKey);
      peak = byKey.size();
    }
    idle = byKey.isEmpty();
  }

  /** Keeps a computation from storing its result, and lets later callers start afresh. */
  @GuardedBy("this")
  void overtake(Computation<V> computation, @Nullable V valuePut) {
    computation.overtakenBy = valuePut == null ? Cause.EXPLICIT : Cause.REPLACED;
    computation.overtakingValue = valuePut;
    remove(computation);
  }
}
