package io.kntrie.ip;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import io.kntrie.kryo.FormSerializer;

/** Holds the serializer that {@link IpRange} names for Kryo, which needs it to be public. */
final class RangeSerializers {
  private RangeSerializers() {}

  /**
   * Where addresses are registered, writes what Kryo 5 writes of a record; Kryo 4 cannot write one.
   * Elsewhere it writes the bits, because whether Kryo has a serializer for addresses depends on
   * what it has met, and may differ between the writer and the reader.
   */
  public static final class OfRange extends Serializer<IpRange> {
    /** Precedes the bits. A record starts so only with a null. */
    private static final byte ESCAPE = Kryo.NULL;

    private final Serializer<IpAddress> unregistered;

    public OfRange(Kryo kryo) {
      super(false, true);
      unregistered =
          new FieldSerializer<>(kryo, IpAddress.class) {
            @Override
            protected IpAddress create(Kryo unused, Input input, Class<? extends IpAddress> type) {
              return FormSerializer.newEmpty(type);
            }
          };
    }

    private Serializer<?> addresses(Kryo kryo) {
      Registration registration = kryo.getClassResolver().getRegistration(IpAddress.class);
      return registration == null ? unregistered : registration.getSerializer();
    }

    private static boolean registersAddresses(Kryo kryo) {
      Registration registration = kryo.getClassResolver().getRegistration(IpAddress.class);
      return registration != null && registration.getId() != DefaultClassResolver.NAME;
    }

    @Override
    public void write(Kryo kryo, Output output, IpRange range) {
      if (registersAddresses(kryo)) {
        kryo.writeObjectOrNull(output, range.first(), addresses(kryo));
        kryo.writeObjectOrNull(output, range.last(), addresses(kryo));
      } else {
        output.writeByte(ESCAPE);
        writeBits(output, range.first());
        writeBits(output, range.last());
      }
    }

    private static void writeBits(Output output, IpAddress address) {
      output.writeVarLong(address.high(), true);
      output.writeVarLong(address.low(), true);
    }

    @Override
    public IpRange read(Kryo kryo, Input input, Class<? extends IpRange> type) {
      if (!registersAddresses(kryo)) {
        if (input.readByte() == ESCAPE) {
          return new IpRange(readBits(input), readBits(input));
        }
        input.setPosition(input.position() - 1);
      }
      return new IpRange(
          kryo.readObjectOrNull(input, IpAddress.class, addresses(kryo)),
          kryo.readObjectOrNull(input, IpAddress.class, addresses(kryo)));
    }

    private static IpAddress readBits(Input input) {
      return IpAddress.ofV6(input.readVarLong(true), input.readVarLong(true));
    }
  }
}
