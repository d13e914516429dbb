/** The footprint command. */
@NullMarked
package io.kntrie.cli.footprint;

import org.jspecify.annotations.NullMarked;
