package io.kntrie.bench.jmh;

import io.kntrie.LongTrieSet;
import io.kntrie.bench.keys.KeyFile;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.keys.Probes;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Resolves a name to keys: a key shape, the path of a key file, or {@code ipv4:} or {@code ipv6:}
 * before the path of an IP list.
 */
public final class KeySource {
  private static final String V4 = "ipv4:";
  private static final String V6 = "ipv6:";

  private KeySource() {}

  /** A file gives all its keys, in random order, whatever the size and the seed. */
  public static long[] keys(String source, int size, long seed) throws IOException {
    for (KeyShape shape : KeyShape.values()) {
      if (shape.label().equals(source)) {
        return shape.keys(size, seed);
      }
    }
    return Probes.shuffled(
        isList(source)
            ? networks(Path.of(source.substring(V4.length())), source.startsWith(V4))
            : KeyFile.read(Path.of(source), null, false).keys());
  }

  /** The name without any folders. */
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
    new IpListReader()
        .read(
            list,
            entry -> {
              IpAddress address = entry.prefix().address();
              if (address.isV4() == v4) {
                keys.add(v4 ? Integer.toUnsignedLong(address.toV4()) : address.high());
              }
            });
    if (keys.isEmpty()) {
      throw new IOException(list + ": it has no " + (v4 ? "IPv4" : "IPv6") + " networks");
    }
    return keys.toLongArray();
  }
}
