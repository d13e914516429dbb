package io.kntrie.bench.keys;

import io.kntrie.LongTrieSet;
import io.kntrie.bench.routes.RouteTable;
import io.kntrie.ip.IpPrefix;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Resolves a name to keys: a key shape, an order of arrival, the path of a key file, {@code
 * ordered:} before such a path, or {@code ipv4:} or {@code ipv6:} before the path of an IP list.
 */
public final class KeySource {
  private static final String V4 = "ipv4:";
  private static final String V6 = "ipv6:";

  private static final String ORDERED = "ordered:";

  private KeySource() {}

  /**
   * A file gives all its keys, whatever the size: in its own order, or in one that the seed picks.
   */
  public static long[] keys(String source, int size, long seed) throws IOException {
    Optional<KeyShape> shape = shapeOf(source);
    if (shape.isPresent()) {
      return shape.get().keys(size, seed);
    }
    var arrivals = Arrivals.named(source);
    if (arrivals.isPresent()) {
      return arrivals.get().apply(size, new SplittableRandom(seed));
    } else if (source.startsWith(ORDERED)) {
      return KeyFile.read(Path.of(source.substring(ORDERED.length())), null, false).keys();
    }
    long[] keys =
        isList(source)
            ? networks(Path.of(source.substring(V4.length())), source.startsWith(V4))
            : KeyFile.read(Path.of(source), null, false).keys();
    return LongArrays.shuffle(keys, new Random(seed));
  }

  /** Whether the keys of this name come in any number. */
  public static boolean isBuiltIn(String source) {
    return shapeOf(source).isPresent() || Arrivals.named(source).isPresent();
  }

  private static Optional<KeyShape> shapeOf(String source) {
    return Arrays.stream(KeyShape.values()).filter(shape -> shape.label().equals(source)).findAny();
  }

  /** The shape, the family of a list, or a key file's name without any folders. */
  public static String label(String source) {
    if (source.startsWith(ORDERED)) {
      return ORDERED + Path.of(source.substring(ORDERED.length())).getFileName();
    }
    return isList(source)
        ? source.substring(0, V4.length() - 1)
        : String.valueOf(Path.of(source).getFileName());
  }

  private static boolean isList(String source) {
    return source.startsWith(V4) || source.startsWith(V6);
  }

  /** The IPv4 network addresses, or the upper 64 bits of the IPv6 ones. */
  private static long[] networks(Path list, boolean v4) throws IOException {
    LongTrieSet keys = new LongTrieSet();
    for (IpPrefix prefix : RouteTable.prefixesOf(list, v4)) {
      keys.add(v4 ? Integer.toUnsignedLong(prefix.address().toV4()) : prefix.address().high());
    }
    return keys.toLongArray();
  }
}
