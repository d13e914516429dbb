/** The bench command, which runs the benchmarks and reports on them. */
@NullMarked
package io.kntrie.bench.suite;

import org.jspecify.annotations.NullMarked;
