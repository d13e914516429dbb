/**
 * IPv4 and IPv6 addresses and prefixes, and maps, sets, caches and compiled tables keyed by them.
 */
@NullMarked
package io.kntrie.ip;

import org.jspecify.annotations.NullMarked;
