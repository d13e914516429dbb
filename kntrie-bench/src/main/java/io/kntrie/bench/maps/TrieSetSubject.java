package io.kntrie.bench.maps;

import io.kntrie.LongTrieCursor;
import io.kntrie.LongTrieSet;
import org.jspecify.annotations.Nullable;

/** The trie set, as a map of each key to one constant. */
final class TrieSetSubject extends Subject {
  private final LongTrieSet set = new LongTrieSet();
  private long sum;

  @Override
  public Object structure() {
    return set;
  }

  @Override
  public @Nullable Object get(long key) {
    return set.contains(key) ? this : null;
  }

  @Override
  public void put(long key, Object value) {
    set.add(key);
  }

  @Override
  public void remove(long key) {
    set.remove(key);
  }

  @Override
  public long floor(long key) {
    return set.floor(key, 0);
  }

  @Override
  public long scanAll() {
    sum = 0;
    set.forEach((long key) -> sum += key);
    return sum;
  }

  @Override
  public long scanFrom(long key, int count) {
    LongTrieCursor cursor = set.cursor();
    long total = 0;
    int seen = 0;
    for (boolean onKey = cursor.seekCeiling(key); onKey; onKey = ++seen < count && cursor.next()) {
      total += cursor.key();
    }
    return total;
  }
}
