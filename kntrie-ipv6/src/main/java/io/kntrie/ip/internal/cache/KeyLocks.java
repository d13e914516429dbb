package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpPrefix;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Locks that put the writes of one key in order. Keys are spread over them by their hash. */
public final class KeyLocks {
  /** So many that threads seldom meet, since each holds one only for an edit of the index. */
  private static final int COUNT =
      Integer.highestOneBit(Math.min(16 * Runtime.getRuntime().availableProcessors(), 256));

  private final List<Lock> locks = Stream.<Lock>generate(ReentrantLock::new).limit(COUNT).toList();

  public <T extends @Nullable Object> T call(IpPrefix key, Supplier<T> work) {
    Lock lock = locks.get(((key.hashCode() * 0x9E37_79B9) >>> 16) & (COUNT - 1));
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  public void run(IpPrefix key, Runnable work) {
    call(
        key,
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs some work while no key is written. */
  public void runAlone(Runnable work) {
    int held = 0;
    try {
      for (; held < COUNT; held++) {
        locks.get(held).lock();
      }
      work.run();
    } finally {
      locks.subList(0, held).forEach(Lock::unlock);
    }
  }
}
