package io.kntrie;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** One action of a lockstep run, repeated with keys of one shape. */
record Step(Action action, KeyShape shape, int repeats, long seed) {
  enum Action {
    ADD,
    THIN_OUT,
    POLL,
    NAVIGATE,
    EDIT,
    ITERATE,
    CLEAR_RANGE,
    SNAPSHOT,
    TRIM
  }

  static Arbitrary<List<Step>> sequences() {
    Arbitrary<Action> actions =
        Arbitraries.oneOf(
            Arbitraries.of(Action.class),
            Arbitraries.of(Action.class),
            Arbitraries.of(Action.ADD, Action.ADD, Action.THIN_OUT));
    Arbitrary<List<Step>> mixed =
        Combinators.combine(
                actions,
                Arbitraries.of(KeyShape.class),
                Arbitraries.of(1, 5, 20, 40, 120, 700, 6000),
                Arbitraries.longs())
            .as(Step::new)
            .list()
            .ofMinSize(4)
            .ofMaxSize(16);
    return Arbitraries.frequencyOf(
        Tuple.of(4, mixed),
        Tuple.of(1, Arbitraries.longs().map(Step::widening)),
        Tuple.of(
            1,
            Combinators.combine(Arbitraries.of(KeyShape.class), Arbitraries.longs())
                .as(Step::paging)));
  }

  /** A tight leaf of any kind is unpacked, and its pages grow, merge and get dense neighbours. */
  private static List<Step> paging(KeyShape shape, long seed) {
    return List.of(
        new Step(Action.ADD, shape, 120, seed),
        new Step(Action.TRIM, shape, 1, seed),
        new Step(seed % 2 == 0 ? Action.ITERATE : Action.NAVIGATE, shape, 1, seed), // unpacks it
        new Step(Action.ADD, shape, 700, seed),
        new Step(Action.THIN_OUT, shape, 0, seed),
        new Step(Action.ADD, KeyShape.DENSE, 6000, ~seed),
        new Step(Action.ADD, shape, 40, seed));
  }

  /**
   * A small leaf beside a dense subtree. It may turn dense, and then grows through every suffix
   * width, which chance seldom brings about.
   */
  private static List<Step> widening(long seed) {
    return List.of(
        new Step(Action.ADD, KeyShape.DENSE, 6000, ~seed),
        new Step(Action.ADD, KeyShape.SPAN_8_BITS, 12, seed),
        new Step(Action.TRIM, KeyShape.SPAN_8_BITS, 1, seed),
        new Step(Action.ADD, KeyShape.SPAN_8_BITS, seed % 2 == 0 ? 1 : 100, seed),
        new Step(Action.ADD, KeyShape.SPAN_16_BITS, 40, seed),
        new Step(Action.ADD, KeyShape.SPAN_32_BITS, 20, seed),
        new Step(Action.ADD, KeyShape.RANDOM, 20, seed));
  }
}
