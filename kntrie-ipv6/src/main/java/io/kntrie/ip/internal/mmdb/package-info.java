/** MaxMind DB files. Not API. */
@NullMarked
package io.kntrie.ip.internal.mmdb;

import org.jspecify.annotations.NullMarked;
