package io.kntrie.bench.hprof;

import io.kntrie.Long2LongTrieMap;
import io.kntrie.bench.hprof.DumpClass.Member;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.function.LongConsumer;

/**
 * The instances and the arrays of references in a dump. An object is named by the position of its
 * record in a temporary file, so that the heap holds only an index of a few bytes for each.
 *
 * <p>A record has the class's identifier, a length, three numbers that a search may use as it
 * likes, and then the values as the dump has them. The three numbers start as zero.
 */
public final class ObjectGraph implements Closeable {
  /** Null, and also what the graph leaves out: classes and arrays of primitives. */
  public static final long NONE = 0;

  private static final int LENGTH = 8;
  private static final int LABEL = 12;
  private static final int COUNT = 16;
  private static final int MARK = 20;
  private static final int VALUES = 28;

  private final ScratchFile file;
  private final int idBytes;
  private final Long2LongTrieMap positions;
  private final Long2ObjectMap<DumpClass> classes;
  private final LongList rootIds;
  private final ObjectSizes sizes;

  ObjectGraph(
      ScratchFile file,
      int idBytes,
      Long2LongTrieMap positions,
      Long2ObjectMap<DumpClass> classes,
      LongList rootIds,
      ObjectSizes sizes) {
    this.file = file;
    this.idBytes = idBytes;
    this.positions = positions;
    this.classes = classes;
    this.rootIds = rootIds;
    this.sizes = sizes;
  }

  /**
   * {@code length} counts the bytes of an instance's values, or the elements of an array. An
   * array's is stored inverted, so that a damaged record cannot pass for one of the other kind.
   */
  static void appendHeader(ScratchFile file, long classId, int length, boolean isArray) {
    file.append(VALUES)
        .putLong(classId)
        .putInt(isArray ? ~length : length)
        .putInt(0)
        .putInt(0)
        .putLong(0);
  }

  public ObjectSizes sizes() {
    return sizes;
  }

  public Collection<DumpClass> classes() {
    return classes.values();
  }

  /** What threads and native code refer to. */
  public void forEachRoot(LongConsumer action) {
    for (int index = 0; index < rootIds.size(); index++) {
      action.accept(objectOf(rootIds.getLong(index)));
    }
  }

  public long objectOf(long id) {
    return id == 0 ? NONE : positions.get(id);
  }

  public DumpClass classOf(long object) {
    DumpClass type = classes.get(file.getLong(object));
    int length = file.getInt(object + LENGTH);
    if (type == null || (type.isArray() ? length >= 0 : length != type.valueBytes())) {
      throw new DamagedDumpException("an object does not match its class");
    }
    return type;
  }

  /** The bytes that the object alone took in the dumped JVM. */
  public long bytesOf(long object) {
    DumpClass type = classOf(object);
    return type.isArray()
        ? sizes.ofArray(arrayLength(object), sizes.reference())
        : type.instanceBytes(sizes);
  }

  /** The elements of an array, and 0 for anything else. */
  public int arrayLength(long object) {
    return object != NONE && classOf(object).isArray() ? ~file.getInt(object + LENGTH) : 0;
  }

  public long element(long array, int index) {
    return objectOf(numberAt(array + VALUES + (long) index * idBytes, idBytes));
  }

  public long reference(long object, Member field) {
    return objectOf(numberAt(object + VALUES + field.offset(), idBytes));
  }

  /** {@link #NONE} also if the object is, or has no such field. */
  public long reference(long object, String field) {
    return objectOf(number(object, field));
  }

  /** A boolean, int or long, or a reference's identifier; 0 if there is no such field. */
  public long number(long object, String field) {
    Member member = object == NONE ? null : classOf(object).member(field);
    return member == null ? 0 : numberAt(object + VALUES + member.offset(), member.bytes());
  }

  private long numberAt(long position, int bytes) {
    return switch (bytes) {
      case Long.BYTES -> file.getLong(position);
      case Integer.BYTES -> file.getInt(position);
      default -> file.getByte(position);
    };
  }

  public int label(long object) {
    return file.getInt(object + LABEL);
  }

  public void setLabel(long object, int label) {
    file.putInt(object + LABEL, label);
  }

  public int count(long object) {
    return file.getInt(object + COUNT);
  }

  public void setCount(long object, int count) {
    file.putInt(object + COUNT, count);
  }

  public long mark(long object) {
    return file.getLong(object + MARK);
  }

  public void setMark(long object, long mark) {
    file.putLong(object + MARK, mark);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
