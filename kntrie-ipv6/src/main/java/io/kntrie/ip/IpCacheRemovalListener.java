package io.kntrie.ip;

/**
 * Is told once of each value that leaves an {@link IpCache}, or that is loaded or computed and then
 * not kept. Storing the very object that a key already has is no removal. It runs in a thread that
 * writes to the cache, after the removal and under no lock, so it may use the cache. What it throws
 * is logged and dropped.
 *
 * <pre>{@code
 * List<String> log = new ArrayList<>();
 * IpCache<String> sessions = IpCache.newBuilder()
 *     .maximumSize(10_000)
 *     .build((key, value, cause) -> log.add(key + " " + value + " " + cause));
 * sessions.put(IpAddress.parse("192.0.2.1"), "alice");
 * sessions.invalidate(IpPrefix.parse("192.0.2.0/24"));
 * System.out.println(log); // [192.0.2.1/32 alice EXPLICIT]
 * }</pre>
 *
 * @param <V> the type of the values
 */
@FunctionalInterface
public interface IpCacheRemovalListener<V> {
  /** Why an entry has left. */
  enum Cause {
    /** It was invalidated, perhaps while it was loaded, or {@code compute} returned null. */
    EXPLICIT,

    /** Another value was stored for its key, perhaps while it was loaded. */
    REPLACED,

    /** Its time was up, whatever then removed it. */
    EXPIRED,

    /** It made room for another. */
    SIZE
  }

  /** Takes an entry's key or scope, its value, and the cause. */
  void onRemoval(IpPrefix key, V value, Cause cause);
}
