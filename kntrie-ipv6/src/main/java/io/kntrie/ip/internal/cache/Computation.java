package io.kntrie.ip.internal.cache;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.ip.IpPrefix;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A load or a computation in progress for one key, which other threads can wait for. */
public final class Computation<V> {
  private record Outcome<V>(@Nullable V value, @Nullable Throwable failure) {}

  private final IpPrefix key;
  private final boolean isLoad;
  private final Thread owner = Thread.currentThread();
  private final CompletableFuture<Outcome<V>> outcome = new CompletableFuture<>();

  /** A scope shorter than this reaches addresses that were invalidated meanwhile. */
  @GuardedBy("this")
  private int shortestScope;

  Computation(IpPrefix key, boolean isLoad) {
    this.key = key;
    this.isLoad = isLoad;
  }

  public IpPrefix key() {
    return key;
  }

  public boolean isLoad() {
    return isLoad;
  }

  /**
   * Keeps its result from being stored for any address of a prefix. It waits for a store under way.
   */
  synchronized void avoid(IpPrefix prefix) {
    shortestScope = prefix.overlaps(key) ? Integer.MAX_VALUE : shortestScope;
    while (shortestScope <= key.length()
        && IpPrefix.of(key.address(), shortestScope).overlaps(prefix)) {
      shortestScope++;
    }
  }

  /** Stores its result, unless that would reach a prefix that it has to avoid. */
  public synchronized void storeUnlessOvertaken(IpPrefix scope, Runnable store) {
    if (scope.length() >= shortestScope) {
      store.run();
    }
  }

  public void succeed(@Nullable V value) {
    outcome.complete(new Outcome<>(value, null));
  }

  public void fail(Throwable failure) {
    outcome.complete(new Outcome<>(null, failure));
  }

  /** Waits for the end, whatever it is. An interrupt does not end the wait, and stays set. */
  public void await() {
    if (owner.equals(Thread.currentThread())) {
      throw new IllegalStateException(
          "The loader or function for " + key + " asks the cache for the same key");
    }
    outcome.join();
  }

  /** Waits, and returns or throws what the loader did. */
  public @Nullable V result() {
    await();
    Outcome<V> end = outcome.join();
    Throwable failure = end.failure();
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw new CompletionException(failure);
    }
    return end.value();
  }
}
