package io.kntrie.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout only turns a hang into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedTrieTest {
  private final CountDownLatch copying = new CountDownLatch(1);
  private final CompletableFuture<Void> mayFinish = new CompletableFuture<>();

  @Test
  void readersGoOnDuringATrimAndNoWriteIsLost() throws Exception {
    Trie slowToCopy =
        new Trie(ValueKind.OBJECTS) {
          @Override
          public Trie trimmed() {
            Trie copy = super.trimmed();
            copying.countDown();
            mayFinish.join();
            return copy;
          }
        };
    SharedTrie shared = new SharedTrie(slowToCopy);
    for (long key = 0; key < 1000; key++) {
      shared.set(key, "old");
    }
    Thread trim = new Thread(shared::trim);
    Thread put = new Thread(() -> shared.set(5, "new"));
    Thread poll = new Thread(() -> shared.poll(0, true, -1, new Position()));
    trim.start();
    copying.await();
    put.start();
    poll.start();
    assertThat(shared.get(5)).isEqualTo("old");
    assertThat(shared.keyNear(2000, false, 0, -1)).isEqualTo(999);
    assertThat(shared.snapshot().count(0, 99)).isEqualTo(100);
    assertThat(shared.bytes()).isPositive();
    mayFinish.complete(null);
    trim.join();
    put.join();
    poll.join();
    assertThat(shared.get(5)).isEqualTo("new");
    assertThat(shared.count(0, -1)).isEqualTo(999);
  }
}
