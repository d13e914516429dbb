/** The ip commands. */
@NullMarked
package io.kntrie.bench.ip;

import org.jspecify.annotations.NullMarked;
