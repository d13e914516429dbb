package io.kntrie.ip.internal.prefix;

import io.kntrie.ip.IpPrefix;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The routes under one link, or of a whole family. A subtree knows only the address bits from its
 * link on, and takes the others from the prefix that it is given, which is the link's or lies under
 * it.
 */
sealed interface Subtree permits Stage, Tail {
  int size();

  @Nullable Object get(IpPrefix prefix);

  /** The value of the longest route, of at most this depth, that covers the address. */
  @Nullable Object match(long high, long low, int depth);

  /** The longest route that covers the prefix. */
  Map.@Nullable Entry<IpPrefix, Object> matchEntry(IpPrefix prefix);

  Map.@Nullable Entry<IpPrefix, Object> first(IpPrefix near);

  /** The first route that sorts after a prefix. */
  Map.@Nullable Entry<IpPrefix, Object> higher(IpPrefix prefix);

  /** Visits the routes that a prefix covers, in order. */
  void forEachCovered(IpPrefix prefix, BiConsumer<IpPrefix, Object> action);
}
