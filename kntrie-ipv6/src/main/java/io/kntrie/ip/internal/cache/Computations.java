package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpPrefix;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The computations that may still store their result, at most one for a key. One that is overtaken
 * leaves the table at once, so that later callers start afresh. It is thread-safe.
 */
public final class Computations<V> {
  private final Map<IpPrefix, Computation<V>> byKey = new ConcurrentHashMap<>();

  public @Nullable Computation<V> of(IpPrefix key) {
    return byKey.get(key);
  }

  /** The caller has the key's lock, and has seen that it has none. */
  public Computation<V> start(IpPrefix key, boolean isLoad) {
    Computation<V> computation = new Computation<>(key, isLoad);
    byKey.put(key, computation);
    return computation;
  }

  public void end(Computation<V> computation) {
    byKey.remove(computation.key(), computation);
  }

  private void overtake(Computation<V> computation) {
    computation.avoid(computation.key());
    end(computation);
  }

  /** A value that is put for a key overtakes that key's computation. */
  public void overtakeKey(IpPrefix key) {
    Computation<V> computation = byKey.get(key);
    if (computation != null) {
      overtake(computation);
    }
  }

  /** One that is put for a wider scope overtakes the loads that it answers. */
  public void overtakeLoadsIn(IpPrefix scope) {
    for (Computation<V> computation : byKey.values()) {
      if (computation.isLoad() && scope.contains(computation.key())) {
        overtake(computation);
      }
    }
  }

  public void overtakeByInvalidation(IpPrefix prefix) {
    for (Computation<V> computation : byKey.values()) {
      computation.avoid(prefix);
      if (prefix.overlaps(computation.key())) {
        end(computation);
      }
    }
  }
}
