/** IPv4 and IPv6 addresses and prefixes, and maps and sets of them on the trie. */
@NullMarked
package io.kntrie.ip;

import org.jspecify.annotations.NullMarked;
