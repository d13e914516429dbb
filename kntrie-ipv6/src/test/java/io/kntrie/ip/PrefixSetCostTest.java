package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Work on two sets follows the smaller one and the result. Allocated bytes stand for the work. */
class PrefixSetCostTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int SIZE = 50_000;

  private final IpPrefixSet big = new IpPrefixSet();
  private final IpPrefixSet one = new IpPrefixSet(List.of(IpPrefix.parse("0.0.0.0/29")));
  private final IpPrefixSet all = new IpPrefixSet().complement();

  PrefixSetCostTest() {
    for (int i = 0; i < SIZE / 2; i++) {
      big.add(IpAddress.ofV4(2 * i));
      big.add(IpAddress.ofV6((long) i << 32, 1));
    }
  }

  static long allocatedBy(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  private void assertCheapBothWays(
      BiFunction<IpPrefixSet, IpPrefixSet, ?> call, IpPrefixSet small) {
    assertCheap(call, big, small);
    assertCheap(call, small, big);
  }

  private static void assertCheap(
      BiFunction<IpPrefixSet, IpPrefixSet, ?> call, IpPrefixSet left, IpPrefixSet right) {
    Object first = call.apply(left, right);
    Runnable again = () -> assertThat(call.apply(left, right)).isEqualTo(first);
    again.run(); // It loads the classes.
    assertThat(allocatedBy(again)).isLessThan(SIZE);
  }

  @Test
  void anIntersectionFollowsTheSmallerSet() {
    assertCheapBothWays(IpPrefixSet::intersection, one);
  }

  @Test
  void aUnionLeapsOverWhatIsSwallowed() {
    assertCheapBothWays(IpPrefixSet::union, all);
  }

  @Test
  void aDifferenceFollowsWhatRemains() {
    assertCheap(IpPrefixSet::difference, one, big);
    assertCheap(IpPrefixSet::difference, big, all);
  }

  @Test
  void setsOfOtherSizesDifferAtOnce() {
    assertCheapBothWays(IpPrefixSet::equals, one);
  }
}
