package io.kntrie.ip.internal.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Replaces a file so that a reader, or a crash, finds either all of the old one or all of the new.
 *
 * <p>A writer locks its temporary file before the first byte, and until it is in place. So one that
 * has bytes and no lock is a killed writer's, and the next write to its directory removes it.
 */
public final class AtomicFile {
  private static final String PREFIX = ".kntrie-";

  /** Earlier releases took no lock, and began the name with {@code .iptable-}. */
  private static final Pattern TEMPORARY =
      Pattern.compile("\\.(kntrie|iptable)-[\\p{XDigit}-]{36}\\.tmp");

  /** After this long, a file is abandoned even if no lock could have shown it. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  /** This JVM's. Opening and closing one of them would release its lock. */
  private static final Map<Path, Path> UNFINISHED = new ConcurrentHashMap<>();

  private AtomicFile() {}

  /** A symbolic link to a file is followed, and an old file's permissions are kept. */
  public static void replace(Path file, List<ByteBuffer> parts) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      throw new IOException(file + ": it is not a regular file");
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = target.resolveSibling(PREFIX + UUID.randomUUID() + ".tmp");
    removeAbandoned(requireNonNull(target.getParent()));
    UNFINISHED.put(temporary.getFileName(), temporary);
    try {
      write(temporary, parts, target, exists);
    } catch (NoSuchFileException e) {
      boolean hasDirectory = Files.isDirectory(requireNonNull(target.getParent()));
      throw new IOException(
          file
              + (hasDirectory
                  ? ": the write was cut short, and it is unchanged"
                  : ": its directory does not exist"),
          e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied in its directory", e);
    } catch (IOException e) {
      throw new IOException(
          file + ": it could not be written, and is unchanged: " + e.getMessage(), e);
    } finally {
      temporary.toFile().delete();
      UNFINISHED.remove(temporary.getFileName());
    }
  }

  /** For a program that is being stopped. A library must not decide so: its host may yet finish. */
  public static void discardUnfinished() {
    UNFINISHED.values().forEach(temporary -> temporary.toFile().delete());
  }

  private static void write(Path temporary, List<ByteBuffer> parts, Path target, boolean exists)
      throws IOException {
    try (FileChannel channel =
        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      PosixFileAttributeView model =
          exists ? Files.getFileAttributeView(target, PosixFileAttributeView.class) : null;
      if (model != null) {
        Files.setPosixFilePermissions(temporary, model.readAttributes().permissions());
      }
      tryLock(channel); // Where there are no locks, nobody can take one to remove the file either.
      for (ByteBuffer part : parts) {
        while (part.hasRemaining()) {
          channel.write(part);
        }
      }
      channel.force(true);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** It locks a byte past any file's end, which keeps no reader out. */
  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static void removeAbandoned(Path directory) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            directory, file -> TEMPORARY.matcher(file.getFileName().toString()).matches())) {
      for (Path file : files) {
        if (!UNFINISHED.containsKey(file.getFileName()) && isAbandoned(file)) {
          file.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // The write itself will tell what is wrong with the directory.
    }
  }

  private static boolean isAbandoned(Path file) {
    try {
      boolean isOld =
          Files.getLastModifiedTime(file).toInstant().plus(PATIENCE).isBefore(Instant.now());
      boolean wouldBeLocked =
          file.getFileName().toString().startsWith(PREFIX) && Files.size(file) > 0;
      if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !(isOld || wouldBeLocked)) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        return tryLock(channel);
      }
    } catch (IOException e) {
      return false; // It has just been moved into place, or is another user's.
    }
  }
}
