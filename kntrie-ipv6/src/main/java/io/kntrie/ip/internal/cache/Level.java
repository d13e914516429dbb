package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one family whose prefix lengths lie in a range. Readers need no lock, and a writer
 * holds the stripe of its prefix.
 */
sealed interface Level<V> permits KeyLevel, NestedLevel, LongLevel {
  /** The greatest length that it can hold. */
  int length();

  /** The entry with the longest prefix around an address, of at most this length. */
  @Nullable Slot<V> match(IpAddress address, int maxLength);

  /** Stores an entry, or removes it for null, and returns the old one. */
  @Nullable Slot<V> set(IpPrefix prefix, @Nullable Slot<V> slot);

  /** Removes this very entry, and tells whether it was still there. */
  boolean remove(Slot<V> slot);

  /** Visits the entries within a prefix of at most {@link #length}, each before those inside it. */
  void forEachCovered(IpPrefix prefix, Consumer<Slot<V>> action);

  /** An address's leading 64 bits. */
  static long leadingBits(IpAddress address) {
    return address.isV4() ? address.low() << Integer.SIZE : address.high();
  }
}
