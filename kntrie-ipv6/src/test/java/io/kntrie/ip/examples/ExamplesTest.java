package io.kntrie.ip.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples of the manual, and keeps the manual's copies true. */
class ExamplesTest {
  @ParameterizedTest
  @CsvSource({"RateLimiter, ip-cache.md", "BlockList, ip-table.md"})
  void theManualShowsTheSource(String example, String page) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/io/kntrie/ip/examples", example + ".java"));
    assertThat(Files.readString(Path.of("../docs", page)))
        .containsIgnoringNewLines(source.substring(source.indexOf("/**")));
  }

  @Test
  void rotatingWithinASubnetDoesNotEvadeTheLimit() {
    AtomicLong clock = new AtomicLong();
    RateLimiter limiter = new RateLimiter(clock::get);
    assertThat(
            LongStream.range(0, 500)
                .parallel()
                .filter(host -> limiter.allows(IpAddress.ofV6(0x2001_0DB8_0000_0000L, host)))
                .count())
        .isEqualTo(100);
    assertThat(limiter.allows(IpAddress.parse("192.0.2.1"))).isTrue();
    clock.addAndGet(Duration.ofMinutes(1).toNanos());
    assertThat(limiter.allows(IpAddress.parse("2001:db8::1"))).isTrue();
  }

  @Test
  void theBlockListReloadsUnderTraffic(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("drop.txt");
    BlockList list = new BlockList();
    list.reload(Files.writeString(file, "192.0.2.0/24\n"));
    AtomicBoolean done = new AtomicBoolean();
    var traffic =
        CompletableFuture.runAsync(
            () -> {
              do {
                assertThat(list.blocks(IpAddress.parse("192.0.2.1"))).isTrue();
              } while (!done.get());
            });
    try {
      for (int host = 0; host < 50; host++) {
        list.reload(Files.writeString(file, "192.0.2.0/24\n198.51.100." + host));
      }
      assertThatThrownBy(() -> list.reload(Files.writeString(file, "<html>")))
          .isInstanceOf(IpListException.class);
    } finally {
      done.set(true);
    }
    traffic.get();
    assertThat(
            list.blocks(IpAddress.parse("198.51.100.49"))
                && !list.blocks(IpAddress.parse("198.51.100.48")))
        .isTrue();
  }
}
