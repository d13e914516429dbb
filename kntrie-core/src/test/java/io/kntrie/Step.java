package io.kntrie;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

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
    return Combinators.combine(
            actions,
            Arbitraries.of(KeyShape.class),
            Arbitraries.of(1, 5, 20, 100, 700, 6000),
            Arbitraries.longs())
        .as(Step::new)
        .list()
        .ofMinSize(4)
        .ofMaxSize(16);
  }
}
