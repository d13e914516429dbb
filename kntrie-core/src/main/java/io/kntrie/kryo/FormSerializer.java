package io.kntrie.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.KryoObjectInput;
import com.esotericsoftware.kryo.io.KryoObjectOutput;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives Kryo 4 or 5 the serial form of a map or a set, so that it keeps all that Java serialization
 * keeps. Kryo writes the object values itself, so they need not be {@code Serializable}. It also
 * reads what Kryo's own serializers for maps and collections wrote.
 *
 * <p>The library's classes name their subclasses of this one in {@code @DefaultSerializer}.
 * Applications have no need to use it.
 *
 * @param <T> a map or a collection, with a constructor that takes no arguments
 */
public abstract class FormSerializer<T> extends Serializer<T> {
  private final PlainForm plain = new PlainForm();

  /** A serializer for one instance of Kryo. */
  protected FormSerializer() {
    super(PlainForm.KRYO_5);
  }

  /**
   * Calls the constructor that takes no arguments. Kryo would need the class to be registered, and
   * may be set to skip constructors.
   */
  public static <T> T newEmpty(Class<T> type) {
    try {
      Constructor<T> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new KryoException("Cannot make an empty " + type.getName(), e);
    }
  }

  /** Writes the serial form. */
  protected abstract void writeForm(T object, ObjectOutput out) throws IOException;

  /** Turns a new, empty object into the one that {@link #writeForm} wrote. */
  protected abstract void readForm(T empty, ObjectInput in)
      throws IOException, ClassNotFoundException;

  /** Kryo 4 calls this with the type arguments of a field. */
  public void setGenerics(Kryo kryo, Class<?> @Nullable [] arguments) {
    plain.expect(arguments);
  }

  @Override
  public final void write(Kryo kryo, Output output, @Nullable T object) {
    plain.expect(null);
    if (object == null) {
      output.writeByte(Kryo.NULL);
    } else {
      PlainForm.writeEscape(output, object.getClass());
      write(object, new KryoObjectOutput(kryo, output));
    }
  }

  private void write(T object, ObjectOutput out) {
    try {
      writeForm(object, out);
    } catch (IOException e) {
      throw new KryoException(e.getMessage(), e);
    }
  }

  @Override
  public final @Nullable T read(Kryo kryo, Input input, Class<? extends T> type) {
    return plain.read(kryo, input, type, empty -> read(empty, new KryoObjectInput(kryo, input)));
  }

  private void read(T empty, ObjectInput in) {
    try {
      readForm(empty, in);
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(e.getMessage(), e);
    }
  }

  /** Goes through the serial form, with the object values set aside for Kryo to copy. */
  @Override
  public final T copy(Kryo kryo, T original) {
    List<@Nullable Object> values = new ArrayList<>();
    Output bytes = new Output(64, -1);
    write(
        original,
        new KryoObjectOutput(kryo, bytes) {
          @Override
          public void writeObject(@Nullable Object value) {
            values.add(value);
          }
        });
    @SuppressWarnings("unchecked") // It is of the original's class.
    T copy = (T) newEmpty(original.getClass());
    kryo.reference(copy);
    Iterator<@Nullable Object> next = values.iterator();
    read(
        copy,
        new KryoObjectInput(kryo, new Input(bytes.toBytes())) {
          @Override
          public Object readObject() {
            return kryo.copy(next.next());
          }
        });
    return copy;
  }
}
