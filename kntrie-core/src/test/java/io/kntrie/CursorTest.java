package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.NoSuchElementException;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CursorTest {
  @ParameterizedTest
  @EnumSource
  void seeksAndStepsFollowTreeSetWhileKeysChange(KeyOrder order) {
    long[] keys = KeyShape.CLUSTERS.distinct(9000);
    LongTrieSet set = new LongTrieSet(keys, order).descendingSet();
    TreeSet<Long> oracle = new TreeSet<>(set);
    LongTrieCursor cursor = set.cursor();
    SplittableRandom random = new SplittableRandom(1);
    Long at = null;
    for (int i = 0; i < 50_000; i++) {
      long probe = keys[random.nextInt(keys.length)] + random.nextInt(-1, 2);
      if (i % 7 == 0) {
        assertThat(i % 2 == 0 ? set.add(probe) : set.remove(probe))
            .isEqualTo(i % 2 == 0 ? oracle.add(probe) : oracle.remove(probe));
      }
      at =
          switch (random.nextInt(at == null ? 4 : 20)) {
            case 0 -> moved(cursor, cursor.seekLower(probe), oracle.lower(probe));
            case 1 -> moved(cursor, cursor.seekFloor(probe), oracle.floor(probe));
            case 2 -> moved(cursor, cursor.seekCeiling(probe), oracle.ceiling(probe));
            case 3 -> moved(cursor, cursor.seekHigher(probe), oracle.higher(probe));
            case 4, 5, 6, 7, 8, 9 -> moved(cursor, cursor.previous(), oracle.lower(at));
            default -> moved(cursor, cursor.next(), oracle.higher(at));
          };
    }
  }

  private static Long moved(LongTrieCursor cursor, boolean found, Long expected) {
    assertThat(found ? cursor.key() : null).isEqualTo(expected);
    return expected;
  }

  @Test
  void aNewCursorStepsToEitherEnd() {
    IntTrieSet set = new IntTrieSet(new int[] {1, 2, 3});
    IntTrieCursor forwards = set.cursor();
    IntTrieCursor backwards = set.cursor();
    assertThatThrownBy(forwards::key).isInstanceOf(NoSuchElementException.class);
    assertThat(forwards.next() && backwards.previous()).isTrue();
    assertThat(new int[] {forwards.key(), backwards.key()}).containsExactly(1, 3);
  }

  @Test
  void aCursorGoesOnFromTheGapWhereItFoundNothing() {
    LongTrieSet set = new LongTrieSet(new long[] {10, 20});
    LongTrieCursor cursor = set.cursor();
    assertThat(cursor.last() && !cursor.next()).isTrue();
    assertThatThrownBy(cursor::key).isInstanceOf(NoSuchElementException.class);
    moved(cursor, cursor.previous(), 20L);
    moved(cursor, cursor.seekCeiling(30), null);
    set.add(30);
    moved(cursor, cursor.next(), 30L);
    moved(cursor, cursor.seekLower(10), null);
    moved(cursor, cursor.previous(), null);
    moved(cursor, cursor.next(), 10L);
  }

  @Test
  void aCursorEditsEntries() {
    var map = new Int2ObjectTrieMap<>(new int[] {1, 2, 3}, new String[] {"a", "b", "c"});
    var cursor = map.cursor();
    assertThat(cursor.first()).isTrue();
    assertThat(cursor.setValue("A")).isEqualTo("a");
    assertThat(cursor.next()).isTrue();
    cursor.remove();
    assertThatThrownBy(cursor::value).isInstanceOf(NoSuchElementException.class);
    assertThat(cursor.next()).isTrue();
    map.put(0, "moves the others");
    assertThat(cursor.value()).isEqualTo("c");
    assertThat(map.tailMap(1).toString()).isEqualTo("{1=A, 3=c}");
  }
}
