package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A load or a {@code compute} in progress for one key, which other threads can wait for. */
public final class Computation<V> {
  /** How often a waiter looks for itself, in case the owner had no stack left to wake it. */
  private static final int LOOK_MILLIS = 1000;

  final IpPrefix key;
  final boolean isLoad;
  private final Thread owner = Thread.currentThread();
  private final CountDownLatch wakeUp = new CountDownLatch(1);

  // The owner writes these, and then sets ended.

  @Nullable V result;
  IpPrefix scope;
  long lifetime;
  @Nullable Throwable failure;
  volatile boolean ended;

  // These belong to the key's stripe.

  /** The entry that answered for the key at the start, perhaps for a wider scope. */
  @Nullable Slot<V> found;

  /** Why the policy has let the entry go meanwhile. It stays until the function is done. */
  @Nullable Cause evictedFor;

  /** What overtook it: a put, which is {@code REPLACED}, or an invalidation. */
  @Nullable Cause overtakenBy;

  /** The value of that put. */
  @Nullable V overtakingValue;

  /** A scope shorter than this reaches addresses that were invalidated meanwhile. */
  private int shortestScope;

  Computation(IpPrefix key, boolean isLoad, long lifetime) {
    this.key = key;
    this.isLoad = isLoad;
    this.lifetime = lifetime;
    scope = key;
  }

  /** The value that a function starts from. */
  public @Nullable V oldValue() {
    return found == null ? null : found.value();
  }

  public void setResult(@Nullable V value) {
    result = value;
  }

  public void setScope(IpPrefix scope) {
    this.scope = scope;
  }

  public void setLifetime(long nanos) {
    lifetime = nanos;
  }

  /** Whether this is the key's own entry, whose value the function has been given. */
  boolean isWorkingOn(@Nullable Slot<V> slot) {
    return slot != null && slot == found && slot.length() == key.length();
  }

  /** Keeps its result from being stored for any address of a prefix. */
  void avoid(IpPrefix prefix) {
    while (shortestScope <= key.length()
        && IpPrefix.of(key.address(), shortestScope).overlaps(prefix)) {
      shortestScope++;
    }
  }

  boolean mayStore() {
    return overtakenBy == null && scope.length() >= shortestScope;
  }

  void wakeWaiters() {
    wakeUp.countDown();
  }

  /** Waits for the end, whatever it is. An interrupt does not end the wait, and stays set. */
  void await() {
    if (owner.equals(Thread.currentThread())) {
      throw new IllegalStateException(
          "The loader or function for " + key + " asks the cache for the same key");
    }
    boolean interrupted = false;
    for (boolean woken = false; !woken && !ended; ) {
      try {
        woken = wakeUp.await(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits, and returns or throws what the loader did. */
  @Nullable V awaitResult() {
    await();
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw new CompletionException(failure);
    }
    return result;
  }
}
