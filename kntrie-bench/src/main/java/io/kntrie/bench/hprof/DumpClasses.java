package io.kntrie.bench.hprof;

import io.kntrie.bench.hprof.DumpClass.Member;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shark.HprofRecord.HeapDumpRecord.ObjectRecord.ClassDumpRecord;
import shark.HprofRecordReader;
import shark.PrimitiveType;
import shark.ValueHolder;

/** Gathers the records that describe classes, which may come in any order, and joins them. */
final class DumpClasses {
  /** The class file format allows no longer name. */
  private static final int MAX_NAME_BYTES = 0xFFFF;

  /** More superclasses than this are a circle. */
  private static final int MAX_DEPTH = 1000;

  /** Every JVM initialises one of them, and its constants tell the layout of arrays. */
  private static final Set<String> UNSAFE = Set.of("jdk.internal.misc.Unsafe", "sun.misc.Unsafe");

  private final int idBytes;
  private final Long2ObjectMap<String> strings = new Long2ObjectOpenHashMap<>();
  private final Long2LongMap nameIds = new Long2LongOpenHashMap();
  private final Long2ObjectMap<ClassDumpRecord> records = new Long2ObjectLinkedOpenHashMap<>();
  private final Long2ObjectMap<DumpClass> joined = new Long2ObjectLinkedOpenHashMap<>();

  DumpClasses(int idBytes) {
    this.idBytes = idBytes;
  }

  void readString(HprofRecordReader reader, long length) {
    if (length > idBytes + MAX_NAME_BYTES) {
      reader.skip(length);
    } else {
      var string = reader.readStringRecord(length);
      strings.put(string.getId(), string.getString());
    }
  }

  void readName(HprofRecordReader reader) {
    var loaded = reader.readLoadClassRecord();
    nameIds.put(loaded.getId(), loaded.getClassNameStringId());
  }

  void readFields(HprofRecordReader reader) {
    ClassDumpRecord record = reader.readClassDumpRecord();
    records.put(record.getId(), record);
  }

  /** All classes by their identifiers. */
  Long2ObjectMap<DumpClass> join() {
    for (ClassDumpRecord record : records.values()) {
      join(record.getId(), 0);
    }
    return joined;
  }

  private DumpClass join(long id, int depth) {
    DumpClass known = joined.get(id);
    if (known != null) {
      return known;
    }
    ClassDumpRecord record = records.get(id);
    if (record == null || depth > MAX_DEPTH) {
      throw new DamagedDumpException("a superclass is missing");
    }
    DumpClass parent =
        record.getSuperclassId() == 0 ? null : join(record.getSuperclassId(), depth + 1);
    String name = nameOf(record);
    List<Member> members = new ArrayList<>();
    int offset = 0;
    for (var field : record.getFields()) {
      boolean isReference = field.getType() == PrimitiveType.REFERENCE_HPROF_TYPE;
      int bytes = isReference ? idBytes : primitiveBytes(field.getType());
      members.add(new Member(name, string(field.getNameStringId()), offset, bytes, isReference));
      offset += bytes;
    }
    for (Member field : parent == null ? List.<Member>of() : parent.members()) {
      members.add(
          new Member(
              field.owner(),
              field.name(),
              offset + field.offset(),
              field.bytes(),
              field.isReference()));
    }
    DumpClass type = new DumpClass(name, parent, members, staticReferences(record));
    joined.put(id, type);
    return type;
  }

  private Map<String, Long> staticReferences(ClassDumpRecord record) {
    Map<String, Long> references = new LinkedHashMap<>();
    for (var field : record.getStaticFields()) {
      if (field.getValue() instanceof ValueHolder.ReferenceHolder reference) {
        references.put(string(field.getNameStringId()), reference.getValue());
      }
    }
    return references;
  }

  static int primitiveBytes(int type) {
    Integer bytes = PrimitiveType.Companion.getByteSizeByHprofType().get(type);
    if (bytes == null) {
      throw new DamagedDumpException("a field or an array is of no known type");
    }
    return bytes;
  }

  /** The layout of the dumped JVM, which the dump's header does not give. */
  ObjectSizes sizes(int alignment) {
    Map<String, Integer> constants = new HashMap<>();
    for (ClassDumpRecord record : records.values()) {
      if (UNSAFE.contains(nameOf(record))) {
        for (var field : record.getStaticFields()) {
          // A class that is loaded but not initialised has zeros.
          constants.merge(string(field.getNameStringId()), intOf(field.getValue()), Math::max);
        }
      }
    }
    int reference = constants.getOrDefault("ARRAY_OBJECT_INDEX_SCALE", 0);
    int arrayHeader = constants.getOrDefault("ARRAY_INT_BASE_OFFSET", 0);
    if (reference == 0 || arrayHeader == 0) {
      throw new DamagedDumpException("it lacks the class Unsafe, which tells the size of objects");
    }
    return new ObjectSizes(reference, arrayHeader, alignment);
  }

  /** The offsets are of type long from JDK 25 on. */
  private static int intOf(ValueHolder value) {
    if (value instanceof ValueHolder.LongHolder wide) {
      return (int) wide.getValue();
    }
    return value instanceof ValueHolder.IntHolder narrow ? narrow.getValue() : 0;
  }

  private String nameOf(ClassDumpRecord record) {
    return string(nameIds.get(record.getId())).replace('/', '.');
  }

  private String string(long id) {
    return strings.getOrDefault(id, "?");
  }
}
