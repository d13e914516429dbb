/** The command-line tool. */
@NullMarked
package io.kntrie.bench;

import org.jspecify.annotations.NullMarked;
