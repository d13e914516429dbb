package io.kntrie.ip;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import io.kntrie.kryo.FormSerializer;

/** Holds the serializer that {@link IpRange} names for Kryo, which needs it to be public. */
final class RangeSerializers {
  private RangeSerializers() {}

  /** Writes what Kryo 5 writes of a record. Kryo 4 cannot write one. */
  public static final class OfRange extends Serializer<IpRange> {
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

    @Override
    public void write(Kryo kryo, Output output, IpRange range) {
      kryo.writeObjectOrNull(output, range.first(), addresses(kryo));
      kryo.writeObjectOrNull(output, range.last(), addresses(kryo));
    }

    @Override
    public IpRange read(Kryo kryo, Input input, Class<? extends IpRange> type) {
      return new IpRange(
          kryo.readObjectOrNull(input, IpAddress.class, addresses(kryo)),
          kryo.readObjectOrNull(input, IpAddress.class, addresses(kryo)));
    }
  }
}
