package io.kntrie.bench.keys;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Reads the key files of a ZIP archive or a folder, as sets of non-negative {@code int}s. */
public final class SetArchive {
  /** So that set9 comes before set10. */
  private static final Comparator<Path> BY_NUMBER =
      Comparator.<Path>comparingInt(file -> file.toString().length())
          .thenComparing(Comparator.naturalOrder());

  private SetArchive() {}

  /** At least two sets, each in ascending order. */
  public static List<int[]> read(Path archive) throws IOException {
    if (Files.isDirectory(archive)) {
      return read(archive, archive);
    }
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      return read(archive, zip.getPath("/"));
    } catch (ProviderNotFoundException | ZipException e) {
      throw new IOException(archive + ": it is neither a whole ZIP archive nor a folder", e);
    }
  }

  private static List<int[]> read(Path archive, Path folder) throws IOException {
    List<int[]> sets = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(SetArchive::isKeyFile).sorted(BY_NUMBER).toList()) {
        long[] keys = Probes.sorted(KeyFile.read(file, null, false).keys());
        if (keys[0] < 0 || keys[keys.length - 1] > Integer.MAX_VALUE) {
          throw new IOException(file + ": keys must lie from 0 to " + Integer.MAX_VALUE);
        }
        sets.add(Arrays.stream(keys).mapToInt(key -> (int) key).toArray());
      }
    }
    if (sets.size() < 2) {
      throw new IOException(archive + ": it holds fewer than two files");
    }
    return sets;
  }

  /** Hidden files hold what a desktop adds to a folder. */
  private static boolean isKeyFile(Path file) {
    return Files.isRegularFile(file) && !String.valueOf(file.getFileName()).startsWith(".");
  }
}
