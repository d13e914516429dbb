/**
 * What the library's classes share for Java's serialization and for Jackson. Applications have no
 * need to use it.
 */
@NullMarked
package io.kntrie.serial;

import org.jspecify.annotations.NullMarked;
