package io.kntrie.ip.internal.cache;

import static java.util.Objects.requireNonNullElse;

import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs loaders and the functions of {@code compute} under no lock, one at a time for each key, and
 * stores their results unless a write has overtaken them. {@link Store} has the locks.
 */
public final class Loads<V> {
  private final Store<V> store;
  private final long lifetime;

  /** A result lives for {@code lifetime}, unless it is given its own. */
  public Loads(Store<V> store, long lifetime) {
    this.store = store;
    this.lifetime = lifetime;
  }

  /**
   * Returns the result that {@code work} gives to its computation. A load needs no work if the key
   * has a value by now, or another load.
   */
  public @Nullable V run(IpPrefix key, boolean isLoad, Consumer<Computation<V>> work) {
    Computation<V> own = new Computation<>(key, isLoad, lifetime);
    try {
      for (Computation<V> other = tryStart(own); other != null; other = tryStart(own)) {
        if (isLoad && other.isLoad) {
          return other.awaitResult();
        }
        other.await();
      }
      if (isLoad && own.found != null) {
        return own.oldValue();
      }
      work.accept(own);
      store.write(own.lifetime, call -> complete(call, own));
      return own.result;
    } catch (Throwable failure) {
      if (!own.ended) {
        own.failure = failure; // These two stores free the key, even if no call can be made.
        own.ended = true;
        try {
          own.wakeWaiters();
          store.write(Slot.FOREVER, call -> abandon(call, own));
        } catch (Throwable another) {
          store.upkeep.damaged = true;
        }
      }
      throw failure;
    }
  }

  /**
   * Returns the computation to wait for, if any. A computation is listed before the index is read,
   * and a put for a scope is made before it looks at the lists, so one of the two sees the other.
   */
  private @Nullable Computation<V> tryStart(Computation<V> own) {
    Call<V> call = store.begin(Slot.FOREVER);
    Stripe<V> stripe = store.stripes.of(own.key.address());
    synchronized (stripe) {
      Computation<V> other = stripe.computationOf(own.key);
      if (other == null) {
        stripe.add(own);
      }
      own.found = store.find(call, own.key);
      if (own.isLoad && own.found != null) {
        stripe.remove(own); // No one has seen it, as that takes the lock.
        return null;
      }
      return other;
    }
  }

  /** The key's stripe keeps it from being overtaken while the scope's lets it write. */
  @SuppressWarnings("GuardedBy") // It holds both.
  private void complete(Call<V> call, Computation<V> own) {
    Stripe<V> ofKey = store.stripes.of(own.key.address());
    Stripe<V> ofScope = store.stripes.of(own.scope.address());
    Slot<V> slot = store.slotOf(call, own.scope, own.result, own.lifetime);
    Slot<V> old = null;
    boolean stored;
    synchronized (ofKey.order < ofScope.order ? ofKey : ofScope) {
      synchronized (ofKey.order < ofScope.order ? ofScope : ofKey) {
        stored = own.mayStore();
        if (stored) {
          old = store.indexOf(own.scope.address()).set(own.scope, slot);
        }
        own.ended = true;
        if (!stored) {
          discard(call, own);
        } else if (old != null) {
          call.replaced(old, slot, !own.isWorkingOn(old) && call.findsExpired(old));
        }
        ofKey.remove(own);
      }
    }
    own.wakeWaiters();
    if (stored) {
      store.settle(call, old, slot);
    }
  }

  private void abandon(Call<V> call, Computation<V> own) {
    Stripe<V> stripe = store.stripes.of(own.key.address());
    synchronized (stripe) {
      stripe.remove(own);
      discard(call, own);
      if (own.found != null && own.evictedFor != null) {
        call.victims.add(new Call.Victim<>(own.found, own.evictedFor));
      }
    }
    store.settle(call, null, null);
  }

  /**
   * Reports a result that is not kept. A write that overtakes a function leaves the old value to be
   * reported here too, as if the function had come first.
   */
  private void discard(Call<V> call, Computation<V> own) {
    Cause cause = requireNonNullElse(own.overtakenBy, Cause.EXPLICIT);
    V old = own.overtakenBy != null && own.isWorkingOn(own.found) ? own.oldValue() : null;
    if (old != own.result) {
      Cause ownCause = own.result == null ? Cause.EXPLICIT : Cause.REPLACED;
      reportUnlessKept(call, own, old, own.failure == null ? ownCause : cause);
    }
    reportUnlessKept(call, own, own.result, cause);
  }

  private void reportUnlessKept(Call<V> call, Computation<V> own, @Nullable V value, Cause cause) {
    if (value != null && value != own.overtakingValue) {
      Slot<V> present = store.find(call, own.key);
      if (present == null || present.value() != value) {
        call.left(own.scope, value, cause);
      }
    }
  }
}
