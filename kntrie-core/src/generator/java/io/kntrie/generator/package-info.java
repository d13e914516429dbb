/** The build-time source generator. It is not part of the shipped jar. */
@NullMarked
package io.kntrie.generator;

import org.jspecify.annotations.NullMarked;
