package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpPrefix;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flights that may still store their result, at most one for a key. One that is overtaken
 * leaves the table at once, so that later callers start afresh. It is not thread-safe.
 */
public final class Flights<V> {
  private final Map<IpPrefix, Flight<V>> byKey = new HashMap<>();

  public @Nullable Flight<V> of(IpPrefix key) {
    return byKey.get(key);
  }

  public Flight<V> start(IpPrefix key, boolean isLoad) {
    Flight<V> flight = new Flight<>(key, isLoad);
    byKey.put(key, flight);
    return flight;
  }

  /** Ends a flight, and tells whether it may store its result under this scope. */
  public boolean finish(Flight<V> flight, IpPrefix scope) {
    return byKey.remove(flight.key(), flight) && flight.mayStore(scope);
  }

  /** A value that is put overtakes the flight of its key, and the loads that it answers. */
  public void overtakeByPut(IpPrefix prefix) {
    if (!byKey.isEmpty()) {
      byKey
          .values()
          .removeIf(
              flight ->
                  flight.isLoad() ? prefix.contains(flight.key()) : prefix.equals(flight.key()));
    }
  }

  public void overtakeByInvalidation(IpPrefix prefix) {
    byKey.keySet().removeIf(prefix::overlaps);
    byKey.values().forEach(flight -> flight.avoid(prefix));
  }
}
