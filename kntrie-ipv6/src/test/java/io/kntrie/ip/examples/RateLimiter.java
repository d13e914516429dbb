package io.kntrie.ip.examples;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpCache;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Allows each client 100 requests in the minute that starts with its first. */
final class RateLimiter {
  private final IpCache<AtomicLong> counts;

  RateLimiter(LongSupplier nanoClock) {
    counts =
        IpCache.newBuilder()
            .maximumSize(1_000_000)
            .v6KeyLength(64)
            .expireAfterWrite(Duration.ofMinutes(1))
            .ticker(nanoClock)
            .build();
  }

  boolean allows(IpAddress client) {
    return counts.get(client, first -> new AtomicLong()).incrementAndGet() <= 100;
  }
}
