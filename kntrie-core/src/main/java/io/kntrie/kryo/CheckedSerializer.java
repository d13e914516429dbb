package io.kntrie.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.SerializerFactory;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.BeanSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leaves a class to the serializer that Kryo is set to choose, and fails where that would lose the
 * fields. Applications have no need to use it.
 */
public final class CheckedSerializer extends Serializer<Object> {
  private final Serializer<Object> chosen;

  /** A serializer for one class. */
  @SuppressWarnings("unchecked") // It is given only objects of the type.
  public CheckedSerializer(Kryo kryo, Class<?> type) throws ReflectiveOperationException {
    Serializer<?> choice = (Serializer<?>) choiceOf(kryo, type);
    boolean seesNoField =
        choice instanceof BeanSerializer<?>
            || (choice instanceof TaggedFieldSerializer<?> tags && tags.getFields().length == 0);
    String cause = choice.getClass().getSimpleName() + " would lose its fields";
    chosen = seesNoField ? new RefusingSerializer(type, cause) : (Serializer<Object>) choice;
    setAcceptsNull(chosen.getAcceptsNull());
    setImmutable(chosen.isImmutable());
  }

  /** What Kryo would choose if the class named no serializer. It has no public way to ask. */
  private static Object choiceOf(Kryo kryo, Class<?> type) throws ReflectiveOperationException {
    for (Object rule : (List<?>) valueOf(Kryo.class, "defaultSerializers", kryo)) {
      if (((Class<?>) valueOf(rule.getClass(), "type", rule)).isAssignableFrom(type)) {
        Object factory = valueOf(rule.getClass(), "serializerFactory", rule);
        if (!PlainForm.KRYO_5) {
          Method make = factory.getClass().getMethod("makeSerializer", Kryo.class, Class.class);
          make.setAccessible(true);
          return make.invoke(factory, kryo, type);
        } else if (factory instanceof SerializerFactory<?> maker && maker.isSupported(type)) {
          return maker.newSerializer(kryo, type);
        }
      }
    }
    Method fallback = Kryo.class.getDeclaredMethod("newDefaultSerializer", Class.class);
    fallback.setAccessible(true);
    return fallback.invoke(kryo, type);
  }

  private static Object valueOf(Class<?> owner, String name, Object object)
      throws ReflectiveOperationException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(object);
  }

  @Override
  public void write(Kryo kryo, Output output, @Nullable Object object) {
    chosen.write(kryo, output, object);
  }

  @Override
  public @Nullable Object read(Kryo kryo, Input input, Class<?> type) {
    // The number of fields comes first. Kryo 5 counts from 1, with 0 for null.
    if (chosen instanceof TaggedFieldSerializer<?> && peek(input) == (getAcceptsNull() ? 1 : 0)) {
      throw new KryoException("The stored " + type.getName() + " holds none of its fields");
    }
    return chosen.read(kryo, input, type);
  }

  private static byte peek(Input input) {
    byte next = input.readByte();
    input.setPosition(input.position() - 1);
    return next;
  }

  @Override
  public Object copy(Kryo kryo, Object original) {
    return chosen.copy(kryo, original);
  }
}
