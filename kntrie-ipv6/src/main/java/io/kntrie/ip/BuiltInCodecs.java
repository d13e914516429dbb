package io.kntrie.ip;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.file.Chunks;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.kryo.CheckedSerializer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The codecs behind {@link ValueCodec}'s factories. Their names and bytes are part of the file
 * format.
 */
final class BuiltInCodecs {
  private BuiltInCodecs() {}

  static final class Strings implements ValueCodec<String> {
    @Override
    public String name() {
      return "string";
    }

    @Override
    public byte[] encode(String value) throws IOException {
      byte[] bytes = value.getBytes(UTF_8);
      if (!decode(bytes).equals(value)) {
        throw new IOException(
            Quoting.quote(value) + " has half a surrogate pair, which UTF-8 cannot hold");
      }
      return bytes;
    }

    @Override
    public String decode(byte[] bytes) {
      return new String(bytes, UTF_8);
    }
  }

  @DefaultSerializer(CheckedSerializer.class)
  static final class StringLists implements ValueCodec<List<String>> {
    private final Strings strings = new Strings();

    @Override
    public String name() {
      return "string-list";
    }

    @Override
    public byte[] encode(List<String> value) throws IOException {
      List<byte[]> chunks = new ArrayList<>();
      for (String string : value) {
        chunks.add(strings.encode(string));
      }
      return Chunks.join(chunks);
    }

    @Override
    public List<String> decode(byte[] bytes) throws IOException {
      List<String> value = new ArrayList<>();
      for (ByteBuffer rest = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN); rest.hasRemaining(); ) {
        value.add(strings.decode(Chunks.next(rest)));
      }
      return List.copyOf(value);
    }
  }

  static final class Integers implements ValueCodec<Integer> {
    @Override
    public String name() {
      return "integer";
    }

    @Override
    public byte[] encode(Integer value) {
      return ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt(value).array();
    }

    @Override
    public Integer decode(byte[] bytes) throws IOException {
      if (bytes.length != Integer.BYTES) {
        throw new IOException("an integer has " + bytes.length + " bytes");
      }
      // Opening a table runs this before the JIT has, when a buffer would cost ten calls more.
      return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
    }
  }
}
