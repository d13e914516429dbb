/** Bytes in files: their chunks, and replacing them safely. Not API. */
@NullMarked
package io.kntrie.ip.internal.file;

import org.jspecify.annotations.NullMarked;
