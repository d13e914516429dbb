/** The ip commands. */
@NullMarked
package io.kntrie.cli.ip;

import org.jspecify.annotations.NullMarked;
