package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.view.View;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A set that is really full: as runs, it takes about 90 MB. */
class LimitTest {
  @Test
  void oneKeyMoreThanTheLimitIsRefused() {
    Loader loader = new Loader(ValueKind.NONE);
    for (long key = 0; key < Integer.MAX_VALUE - 1; key++) {
      loader.add(key, 0, null);
    }
    LongTrieSet set = new LongTrieSet(View.of(loader.finish(), 0));
    assertThatThrownBy(() -> set.addAll(List.of(-1L, -2L)))
        .isInstanceOf(IllegalStateException.class);
    assertThat(set.addAll(List.of(5L, -1L, -1L))).isTrue();

    assertThatThrownBy(() -> set.add(-2))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("2147483647");
    assertThat(set.size()).isEqualTo(Integer.MAX_VALUE);
    assertThat(set.contains(-2) || set.add(5)).isFalse();
    assertThat(set.descendingSet().rank(0)).isEqualTo(Integer.MAX_VALUE - 1);
    assertThat(set.keyAt(Integer.MAX_VALUE - 1)).isEqualTo(-1);

    set.subSet(10, Integer.MAX_VALUE - 10).clear();
    assertThat(set.size()).isEqualTo(20);
  }
}
