package io.kntrie.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/**
 * Fails for a class that has no stored form, of which Kryo could return a hollow object.
 * Applications have no need to use it.
 */
public final class RefusingSerializer extends Serializer<Object> {
  private final String message;

  /** A serializer for one class. */
  public RefusingSerializer(Class<?> type) {
    this(type, "it has no stored form");
  }

  RefusingSerializer(Class<?> type, String cause) {
    message = "Kryo cannot store or copy " + type.getName() + ": " + cause;
  }

  @Override
  public void write(Kryo kryo, Output output, Object object) {
    throw new KryoException(message);
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<?> type) {
    throw new KryoException(message);
  }

  @Override
  public Object copy(Kryo kryo, Object original) {
    throw new KryoException(message);
  }
}
