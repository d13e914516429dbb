package io.kntrie.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import com.esotericsoftware.kryo.util.Generics.GenericType;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a map or a set as Kryo's own serializers write it, which is how stored data holds those
 * that had no serializer of ours: a count, and then the elements. An impossible count, the escape,
 * says that the serial form follows instead.
 *
 * <p>Kryo's serializers cannot do the reading, because a stream cannot take the count back. A call
 * that only one version of Kryo has is linked when it first runs, so this class serves both.
 */
final class PlainForm {
  /** Kryo 5 counts from 1, with 0 for null. Kryo 4 marks null before it calls a serializer. */
  static final boolean KRYO_5 = new MapSerializer<Map<?, ?>>().getAcceptsNull();

  /**
   * Precedes the serial form, where Kryo's own serializers write a count that is never negative.
   */
  private static final int ESCAPE = -1;

  /** The type arguments of the field that Kryo 4 is about to read. */
  private Class<?> @Nullable [] arguments;

  void expect(Class<?> @Nullable [] fieldArguments) {
    arguments = fieldArguments;
  }

  static void writeEscape(Output output, Class<?> type) {
    if (Map.class.isAssignableFrom(type) && !KRYO_5) {
      output.writeInt(ESCAPE, true);
    } else if (Map.class.isAssignableFrom(type) || !KRYO_5) {
      output.writeVarInt(ESCAPE, true);
    } else {
      output.writeVarIntFlag(false, ESCAPE, true);
    }
  }

  private static int readCount(Input input, boolean ofMap) {
    if (ofMap && !KRYO_5) {
      return input.readInt(true);
    }
    return ofMap || !KRYO_5 ? input.readVarInt(true) : input.readVarIntFlag(true);
  }

  /** Reads a new object, or has {@code form} fill it after an escape. */
  <T> @Nullable T read(Kryo kryo, Input input, Class<? extends T> type, Consumer<T> form) {
    Class<?>[] expected = arguments;
    arguments = null;
    boolean isMap = Map.class.isAssignableFrom(type);
    boolean oneClass = KRYO_5 && !isMap && input.readVarIntFlag();
    int count = readCount(input, isMap);
    if (KRYO_5 && count == 0) {
      return null;
    }
    if (count < ESCAPE) {
      throw new KryoException("The serialized trie is corrupt: impossible size");
    }
    T object = FormSerializer.newEmpty(type);
    kryo.reference(object);
    int size = KRYO_5 ? count - 1 : count;
    if (count == ESCAPE) {
      form.accept(object);
    } else if (size > 0) {
      Elements elements = new Elements(kryo, input, KRYO_5 ? argumentsInKryo5(kryo) : expected);
      if (isMap) {
        elements.readEntries(asMap(object), size);
      } else {
        elements.readKeys(asCollection(object), size, oneClass);
      }
      if (KRYO_5) {
        kryo.getGenerics().popGenericType();
      }
    }
    return object;
  }

  /** Also leaves the last argument on Kryo's stack, for the values to find. */
  private static @Nullable Class<?> @Nullable [] argumentsInKryo5(Kryo kryo) {
    GenericType[] types = kryo.getGenerics().nextGenericTypes();
    if (types == null) {
      return null;
    }
    @Nullable Class<?>[] classes = new Class<?>[types.length];
    for (int i = 0; i < types.length; i++) {
      classes[i] = types[i].resolve(kryo.getGenerics());
    }
    return classes;
  }

  @SuppressWarnings("unchecked") // The map checks what it is given.
  private static Map<Object, Object> asMap(Object object) {
    return (Map<Object, Object>) object;
  }

  @SuppressWarnings("unchecked") // So does the set.
  private static Collection<Object> asCollection(Object object) {
    return (Collection<Object>) object;
  }

  /** An element comes without its class where the field's type argument is a final class. */
  private static final class Elements {
    private final Kryo kryo;
    private final Input input;
    private final @Nullable Class<?> keyClass;
    private final @Nullable Class<?> valueClass;

    Elements(Kryo kryo, Input input, @Nullable Class<?> @Nullable [] arguments) {
      this.kryo = kryo;
      this.input = input;
      keyClass = finalClass(kryo, arguments, 0);
      valueClass = finalClass(kryo, arguments, 1);
    }

    private static @Nullable Class<?> finalClass(
        Kryo kryo, @Nullable Class<?> @Nullable [] arguments, int index) {
      Class<?> argument = arguments == null || index >= arguments.length ? null : arguments[index];
      return argument != null && kryo.isFinal(argument) ? argument : null;
    }

    void readEntries(Map<Object, Object> map, int size) {
      for (int i = 0; i < size; i++) {
        map.put(read(keyClass), read(valueClass));
      }
    }

    void readKeys(Collection<Object> set, int size, boolean oneClass) {
      Class<?> type = keyClass;
      if (type == null && oneClass) {
        type = kryo.readClass(input).getType();
        input.readBoolean(); // whether any is null, which no key is
      }
      for (int i = 0; i < size; i++) {
        set.add(KRYO_5 && type != null ? kryo.readObject(input, type) : read(type));
      }
    }

    private Object read(@Nullable Class<?> type) {
      return type == null ? kryo.readClassAndObject(input) : kryo.readObjectOrNull(input, type);
    }
  }
}
