package io.kntrie.ip;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.KryoObjectInput;
import com.esotericsoftware.kryo.io.KryoObjectOutput;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import io.kntrie.ip.internal.table.TableFile;
import io.kntrie.ip.internal.table.TableStream;
import io.kntrie.kryo.FormSerializer;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;

/**
 * The serializers that the IP classes name for Kryo, which needs them to be public. Each reads what
 * Kryo's own serializer wrote of its class, and needs no other class to be registered.
 */
final class PrefixSerializers {
  private PrefixSerializers() {}

  public static final class OfMap extends FormSerializer<IpPrefixMap<?>> {
    @Override
    protected void writeForm(IpPrefixMap<?> map, ObjectOutput out) throws IOException {
      map.writeForm(out);
    }

    @Override
    protected void readForm(IpPrefixMap<?> map, ObjectInput in)
        throws IOException, ClassNotFoundException {
      map.readForm(in);
    }
  }

  /** Writes the set's one field, as Kryo's serializer for fields does. */
  public static final class OfSet extends Serializer<IpPrefixSet> {
    private final OfMap blocks = new OfMap();

    @Override
    public void write(Kryo kryo, Output output, IpPrefixSet set) {
      kryo.writeObjectOrNull(output, set.blocks(), blocks);
    }

    @Override
    @SuppressWarnings("unchecked") // A set wrote the map.
    public IpPrefixSet read(Kryo kryo, Input input, Class<? extends IpPrefixSet> type) {
      return new IpPrefixSet(
          (IpPrefixMap<Boolean>) kryo.readObjectOrNull(input, IpPrefixMap.class, blocks));
    }

    @Override
    public IpPrefixSet copy(Kryo kryo, IpPrefixSet set) {
      return new IpPrefixSet(kryo.copy(set.blocks(), blocks));
    }
  }

  public static final class OfTable extends Serializer<IpTable<?>> {
    /** Precedes the serial form. Kryo's serializer for fields starts so only with a null. */
    private static final byte ESCAPE = Kryo.NULL;

    @Override
    public void write(Kryo kryo, Output output, IpTable<?> table) {
      output.writeByte(ESCAPE);
      try {
        TableStream.write(new KryoObjectOutput(kryo, output), table.contents());
      } catch (IOException e) {
        throw new KryoException(e.getMessage(), e);
      }
    }

    @Override
    public IpTable<?> read(Kryo kryo, Input input, Class<? extends IpTable<?>> type) {
      if (input.readByte() != ESCAPE) {
        input.setPosition(input.position() - 1);
        Serializer<IpTable<?>> fields = new FieldSerializer<>(kryo, type);
        return fields.read(kryo, input, type);
      }
      try {
        return new IpTable<>(TableStream.read(new KryoObjectInput(kryo, input)));
      } catch (IOException | ClassNotFoundException e) {
        throw new KryoException(e.getMessage(), e);
      }
    }

    /** Shares the ranges, which nothing can change. */
    @Override
    public IpTable<?> copy(Kryo kryo, IpTable<?> table) {
      TableFile.Contents<?> contents = table.contents();
      return new IpTable<>(
          new TableFile.Contents<>(
              contents.v4(), contents.v6(), contents.values().stream().map(kryo::copy).toList()));
    }
  }
}
