/** The footprint command. */
@NullMarked
package io.kntrie.bench.footprint;

import org.jspecify.annotations.NullMarked;
