/** Built-in key shapes, and users' key files. */
@NullMarked
package io.kntrie.bench.keys;

import org.jspecify.annotations.NullMarked;
