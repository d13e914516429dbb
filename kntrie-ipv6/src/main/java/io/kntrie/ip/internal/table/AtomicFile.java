package io.kntrie.ip.internal.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file so that a reader, or a crash, finds either all of the old one or all of the new.
 */
final class AtomicFile {
  private AtomicFile() {}

  /** A symbolic link to a file is followed, and an old file's permissions are kept. */
  static void replace(Path file, List<ByteBuffer> parts) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      throw new IOException(file + ": it is not a regular file");
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = target.resolveSibling(".iptable-" + UUID.randomUUID() + ".tmp");
    try {
      write(
          temporary,
          parts,
          exists ? Files.getFileAttributeView(target, PosixFileAttributeView.class) : null);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": its directory does not exist", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied in its directory", e);
    } catch (IOException e) {
      throw new IOException(
          file + ": it could not be written, and is unchanged: " + e.getMessage(), e);
    } finally {
      if (Files.exists(temporary)) { // Deleting under a path that is no directory would throw.
        Files.delete(temporary);
      }
    }
  }

  private static void write(
      Path file, List<ByteBuffer> parts, @Nullable PosixFileAttributeView model)
      throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (model != null) {
        Files.setPosixFilePermissions(file, model.readAttributes().permissions());
      }
      for (ByteBuffer part : parts) {
        while (part.hasRemaining()) {
          channel.write(part);
        }
      }
      channel.force(true);
    }
  }
}
