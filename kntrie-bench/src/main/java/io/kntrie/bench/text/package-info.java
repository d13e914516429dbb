/** Text in and out of the tool. */
@NullMarked
package io.kntrie.bench.text;

import org.jspecify.annotations.NullMarked;
