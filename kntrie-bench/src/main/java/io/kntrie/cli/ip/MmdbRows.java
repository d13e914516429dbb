package io.kntrie.cli.ip;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.mmdb.Fields;
import io.kntrie.ip.internal.mmdb.MmdbFile;
import io.kntrie.ip.internal.text.TextFiles;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a MaxMind DB file in place, and decodes only those that are asked for. */
final class MmdbRows {
  /** Enough for the busy networks of a log, and little for an endless one. */
  private static final int MAX_CACHED_ROWS = 1 << 16;

  private final Path path;
  private final MmdbFile file;
  private final Map<Long, Row> cached = new HashMap<>();

  private MmdbRows(Path path, MmdbFile file) {
    this.path = path;
    this.file = file;
  }

  /** Empty for what must be read as a list: any other file, and a packed or an empty database. */
  static Optional<MmdbRows> open(Path path) throws IOException {
    try {
      return MmdbFile.map(path)
          .filter(file -> !file.isEmpty())
          .map(file -> new MmdbRows(path, file));
    } catch (FileSystemException named) {
      throw named;
    } catch (IOException e) {
      throw TextFiles.failure(path.toString(), e);
    }
  }

  Map.@Nullable Entry<IpPrefix, Row> match(IpAddress address) {
    try {
      MmdbFile.Leaf leaf = file.find(address);
      return leaf == null ? null : Map.entry(leaf.network(), rowOf(leaf));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private Row rowOf(MmdbFile.Leaf leaf) throws IOException {
    Row row = cached.get(leaf.offset());
    if (row == null) {
      Fields fields = Fields.of(file.recordOf(leaf));
      row = new Row(fields.texts(), fields.names());
      if (cached.size() == MAX_CACHED_ROWS) {
        cached.clear();
      }
      cached.put(leaf.offset(), row);
    }
    return row;
  }

  /** A row for each list of names, in the order of the networks. It reads the whole file. */
  Stream<Row> headings() {
    Set<List<String>> headings = new LinkedHashSet<>();
    LongOpenHashSet seen = new LongOpenHashSet();
    try {
      file.walk(
          false,
          leaf -> {
            if (seen.add(leaf.offset())) {
              headings.add(Fields.of(file.recordOf(leaf)).names());
            }
          });
    } catch (IOException e) {
      throw failure(e);
    }
    return headings.stream().map(names -> new Row(names, names));
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(TextFiles.failure(path.toString(), cause));
  }
}
