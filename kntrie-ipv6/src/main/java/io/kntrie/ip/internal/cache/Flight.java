package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpPrefix;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A load or a computation in progress for one key, which other threads can wait for. */
public final class Flight<V> {
  private record Outcome<V>(@Nullable V value, @Nullable Throwable failure) {}

  private final IpPrefix key;
  private final boolean isLoad;
  private final Thread pilot = Thread.currentThread();
  private final CompletableFuture<Outcome<V>> outcome = new CompletableFuture<>();

  /**
   * A scope shorter than this reaches addresses that were invalidated meanwhile. Under the lock.
   */
  private int shortestScope;

  Flight(IpPrefix key, boolean isLoad) {
    this.key = key;
    this.isLoad = isLoad;
  }

  public IpPrefix key() {
    return key;
  }

  public boolean isLoad() {
    return isLoad;
  }

  /** Notes the invalidation of a prefix that does not overlap the key. */
  void avoid(IpPrefix invalidated) {
    while (IpPrefix.of(key.address(), shortestScope).overlaps(invalidated)) {
      shortestScope++;
    }
  }

  boolean mayStore(IpPrefix scope) {
    return scope.length() >= shortestScope;
  }

  public void land(@Nullable V value) {
    outcome.complete(new Outcome<>(value, null));
  }

  public void crash(Throwable failure) {
    outcome.complete(new Outcome<>(null, failure));
  }

  /** Waits for the end, whatever it is. */
  public void await() {
    if (pilot.equals(Thread.currentThread())) {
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
