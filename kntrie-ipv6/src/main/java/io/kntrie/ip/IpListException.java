package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.kryo.CheckedSerializer;
import java.io.IOException;

/**
 * A line of an IP list that cannot be read. The message names the file, the line and the cause.
 *
 * <pre>{@code
 * Path file = Files.writeString(Path.of("blocks.txt"), "192.0.2.0/24\n198.51.100.0/33\n");
 * try {
 *   new IpListReader().read(file, entry -> {});
 * } catch (IpListException e) {
 *   System.out.println(e.line()); // 2
 * }
 * }</pre>
 */
@DefaultSerializer(CheckedSerializer.class)
public final class IpListException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The number of the line, from 1. */
  private final long line;

  IpListException(String source, long line, String cause) {
    super(source + ", line " + line + ": " + cause);
    this.line = line;
  }

  /** The number of the line, from 1. */
  public long line() {
    return line;
  }
}
