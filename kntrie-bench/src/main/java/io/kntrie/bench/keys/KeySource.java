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

/**
 * Resolves a name to keys: a key shape, the path of a key file, or {@code ipv4:} or {@code ipv6:}
 * before the path of an IP list.
 */
public final class KeySource {
  private static final String V4 = "ipv4:";
  private static final String V6 = "ipv6:";

  private KeySource() {}

  /** A file gives all its keys, whatever the size, in a random order that depends on the seed. */
  public static long[] keys(String source, int size, long seed) throws IOException {
    Optional<KeyShape> shape = shapeOf(source);
    if (shape.isPresent()) {
      return shape.get().keys(size, seed);
    }
    long[] keys =
        isList(source)
            ? networks(Path.of(source.substring(V4.length())), source.startsWith(V4))
            : KeyFile.read(Path.of(source), null, false).keys();
    return LongArrays.shuffle(keys, new Random(seed));
  }

  /** The built-in shape of this name, if there is one. */
  public static Optional<KeyShape> shapeOf(String source) {
    return Arrays.stream(KeyShape.values()).filter(shape -> shape.label().equals(source)).findAny();
  }

  /** The shape, the family of a list, or a key file's name without any folders. */
  public static String label(String source) {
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
