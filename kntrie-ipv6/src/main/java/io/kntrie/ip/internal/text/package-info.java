/** Reading users' text files. Not API. */
@NullMarked
package io.kntrie.ip.internal.text;

import org.jspecify.annotations.NullMarked;
