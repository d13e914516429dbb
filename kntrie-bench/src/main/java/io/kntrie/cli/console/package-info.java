/** What all commands share: the standard streams, and failures in words. */
@NullMarked
package io.kntrie.cli.console;

import org.jspecify.annotations.NullMarked;
