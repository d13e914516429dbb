/** Range sets and range maps beside what programs use in their place. */
@NullMarked
package io.kntrie.bench.ranges;

import org.jspecify.annotations.NullMarked;
