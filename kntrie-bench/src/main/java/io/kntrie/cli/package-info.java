/** The tool's entry point. Not API. */
@NullMarked
package io.kntrie.cli;

import org.jspecify.annotations.NullMarked;
