package io.kntrie.bench.jmh;

import com.maxmind.db.CHMCache;
import com.maxmind.db.MaxMindDbConstructor;
import com.maxmind.db.MaxMindDbParameter;
import com.maxmind.db.Reader;
import io.kntrie.bench.routes.RouteTable;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.MmdbReader;
import io.kntrie.ip.MmdbWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Look-ups by {@link InetAddress} in a MaxMind DB file of a routing table. A record has one number,
 * and MaxMind's reader has the file on the heap, its cache, and a class to decode to: its best
 * case.
 */
public class Mmdbs extends Timed {
  private static final int PROBES = 1 << 18;

  /** Who answers. */
  public enum Kind {
    TABLE("IpTable"),
    PREFIX_MAP("IpPrefixMap"),
    MAXMIND("MaxMind's reader");

    public final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /** A record of the file. */
  public record Origin(long asn) {
    @MaxMindDbConstructor
    public Origin(@MaxMindDbParameter(name = "asn") long asn) {
      this.asn = asn;
    }
  }

  private interface Lookup {
    @Nullable Origin of(InetAddress address) throws IOException;
  }

  @Param("TABLE")
  Kind kind;

  @Param("IPV4")
  Routes.Traffic traffic;

  @Param("routes.txt")
  String list;

  private InetAddress[] probes;
  private Lookup lookup;
  private int position;

  @Setup
  public void build() throws IOException {
    IpPrefixMap<Long> routes = new IpPrefixMap<>();
    new IpListReader()
        .read(
            Path.of(list),
            entry -> routes.put(entry.prefix(), entry.prefix().hashCode() & 0xFFFFL));
    Path file = Files.createTempFile("kntrie", ".mmdb");
    try {
      new MmdbWriter().write(file, routes, asn -> Map.of("asn", asn));
      lookup = open(file);
    } finally {
      Files.delete(file);
    }
    IpAddress[] addresses =
        new RouteTable(Path.of(list), traffic != Routes.Traffic.IPV6)
            .probes(PROBES, traffic == Routes.Traffic.IPV4_UNIFORM);
    probes = Arrays.stream(addresses).map(IpAddress::toInetAddress).toArray(InetAddress[]::new);
    for (int probe = 0; probe < 2 * BATCH; probe++) {
      Origin found = lookup.of(probes[probe]);
      check(
          Objects.equals(
              found == null ? null : found.asn(), routes.longestMatch(addresses[probe])));
    }
    System.gc();
  }

  private Lookup open(Path file) throws IOException {
    return switch (kind) {
      case TABLE ->
          new MmdbReader().<Origin, Origin>readTable(file, Origin.class, origin -> origin)::lookup;
      case PREFIX_MAP ->
          new MmdbReader().<Origin, Origin>readMap(file, Origin.class, origin -> origin)
              ::longestMatch;
      case MAXMIND -> {
        Reader reader = new Reader(file.toFile(), Reader.FileMode.MEMORY, new CHMCache());
        yield address -> reader.get(address, Origin.class);
      }
    };
  }

  @Benchmark
  public int lookup() throws IOException {
    int found = 0;
    position = (position + BATCH) & (PROBES - 1);
    for (int probe = position; probe < position + BATCH; probe++) {
      found += lookup.of(probes[probe]) == null ? 0 : 1;
    }
    return found;
  }
}
