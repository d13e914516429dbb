/** The JMH benchmarks. */
@NullMarked
package io.kntrie.bench.jmh;

import org.jspecify.annotations.NullMarked;
