package io.kntrie.bench.hprof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kntrie.Long2LongTrieMap;
import io.kntrie.ip.internal.text.TextFiles;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.Set;
import okio.Buffer;
import okio.Okio;
import shark.HprofHeader;
import shark.HprofRecordReader;
import shark.HprofRecordTag;
import shark.HprofVersion;
import shark.StreamingHprofReader;

/**
 * Reads an HPROF file in one pass, so that it can be a pipe or gzipped. Shark parses the records.
 * Its own graph is not used, since that needs the plain file and several times the heap.
 */
public final class DumpReader {
  private static final String MAGIC = "JAVA PROFILE ";

  /** The version, a zero, the width of identifiers, and a time. */
  private static final int MAX_HEADER_BYTES = 31;

  /** The range of HotSpot's {@code ObjectAlignmentInBytes}. */
  private static final int MIN_ALIGNMENT = 8;

  private static final int MAX_ALIGNMENT = 256;

  private static final Set<HprofRecordTag> TAGS =
      EnumSet.of(
          HprofRecordTag.STRING_IN_UTF8,
          HprofRecordTag.LOAD_CLASS,
          HprofRecordTag.CLASS_DUMP,
          HprofRecordTag.INSTANCE_DUMP,
          HprofRecordTag.OBJECT_ARRAY_DUMP,
          HprofRecordTag.PRIMITIVE_ARRAY_DUMP,
          HprofRecordTag.HEAP_DUMP_END,
          HprofRecordTag.ROOT_UNKNOWN,
          HprofRecordTag.ROOT_JNI_GLOBAL,
          HprofRecordTag.ROOT_JNI_LOCAL,
          HprofRecordTag.ROOT_JAVA_FRAME,
          HprofRecordTag.ROOT_NATIVE_STACK,
          HprofRecordTag.ROOT_THREAD_BLOCK,
          HprofRecordTag.ROOT_MONITOR_USED,
          HprofRecordTag.ROOT_THREAD_OBJECT);

  private final HprofHeader header;
  private final ScratchFile file;
  private final Runnable onObject;
  private final DumpClasses classes;
  private final Long2LongTrieMap positions = new Long2LongTrieMap();
  private final LongList roots = new LongArrayList();

  /** Identifiers are addresses, so the lowest bit that any of them has is the alignment. */
  private long addressBits = MAX_ALIGNMENT;

  private boolean hasEnded;

  private DumpReader(HprofHeader header, ScratchFile file, Runnable onObject) {
    this.header = header;
    this.file = file;
    this.onObject = onObject;
    classes = new DumpClasses(header.getIdentifierByteSize());
  }

  /** Whether unpacked bytes, which must support marks, start as a dump does. */
  public static boolean isDump(InputStream in) throws IOException {
    return new String(TextFiles.peek(in, MAGIC.length()), ISO_8859_1).equals(MAGIC);
  }

  /** Reads unpacked bytes that support marks, and calls {@code onObject} for each object. */
  public static ObjectGraph read(InputStream in, Runnable onObject) throws IOException {
    ScratchFile file = new ScratchFile();
    boolean isHandedOver = false;
    try {
      ObjectGraph graph = new DumpReader(headerOf(in), file, onObject).readRecords(in);
      isHandedOver = true;
      return graph;
    } catch (EOFException e) {
      throw new IOException("the heap dump is cut: it ends too soon", e);
    } catch (UncheckedIOException | DamagedDumpException worded) {
      throw worded;
    } catch (RuntimeException e) {
      // Shark has no exception of its own for what it cannot parse.
      throw new IOException("the heap dump is damaged, or of an unknown version", e);
    } finally {
      if (!isHandedOver) {
        file.close();
      }
    }
  }

  private static HprofHeader headerOf(InputStream in) throws IOException {
    byte[] start = TextFiles.peek(in, MAX_HEADER_BYTES);
    if (start.length < MAX_HEADER_BYTES) {
      throw new EOFException();
    }
    HprofHeader header = HprofHeader.Companion.parseHeaderOf(new Buffer().write(start));
    int idBytes = header.getIdentifierByteSize();
    if (header.getVersion() == HprofVersion.ANDROID) {
      throw new IOException("it is a heap dump of Android, whose objects are laid out otherwise");
    } else if (idBytes != Integer.BYTES && idBytes != Long.BYTES) {
      throw new DamagedDumpException("its identifiers have neither 4 nor 8 bytes");
    }
    return header;
  }

  private ObjectGraph readRecords(InputStream in) throws IOException {
    // No object may lie at the position that stands for null.
    file.append(Long.BYTES).putLong(0);
    StreamingHprofReader.Companion.readerFor(() -> Okio.buffer(Okio.source(in)), header)
        .readRecords(TAGS, this::readRecord);
    // Older versions have one record for the whole heap, and none to end it.
    if (positions.isEmpty() || (!hasEnded && header.getVersion() == HprofVersion.JDK_6)) {
      throw new EOFException();
    }
    file.map();
    int alignment = Math.max(MIN_ALIGNMENT, (int) Long.lowestOneBit(addressBits));
    return new ObjectGraph(
        file,
        header.getIdentifierByteSize(),
        positions,
        classes.join(),
        roots,
        classes.sizes(alignment));
  }

  private void readRecord(HprofRecordTag tag, long length, HprofRecordReader reader) {
    switch (tag) {
      case STRING_IN_UTF8 -> classes.readString(reader, length);
      case LOAD_CLASS -> classes.readName(reader);
      case CLASS_DUMP -> classes.readFields(reader);
      case INSTANCE_DUMP -> readInstance(reader);
      case OBJECT_ARRAY_DUMP -> readArray(reader);
      case PRIMITIVE_ARRAY_DUMP -> skipPrimitiveArray(reader);
      case HEAP_DUMP_END -> hasEnded = true;
      case ROOT_UNKNOWN -> roots.add(reader.readUnknownGcRootRecord().getId());
      case ROOT_JNI_GLOBAL -> roots.add(reader.readJniGlobalGcRootRecord().getId());
      case ROOT_JNI_LOCAL -> roots.add(reader.readJniLocalGcRootRecord().getId());
      case ROOT_JAVA_FRAME -> roots.add(reader.readJavaFrameGcRootRecord().getId());
      case ROOT_NATIVE_STACK -> roots.add(reader.readNativeStackGcRootRecord().getId());
      case ROOT_THREAD_BLOCK -> roots.add(reader.readThreadBlockGcRootRecord().getId());
      case ROOT_MONITOR_USED -> roots.add(reader.readMonitorUsedGcRootRecord().getId());
      case ROOT_THREAD_OBJECT -> roots.add(reader.readThreadObjectGcRootRecord().getId());
      default -> throw new AssertionError(tag + " was not asked for");
    }
  }

  private void readInstance(HprofRecordReader reader) {
    long id = readObjectId(reader);
    long classId = reader.readId();
    store(id, classId, reader.readInt(), false, reader);
  }

  private void readArray(HprofRecordReader reader) {
    long id = readObjectId(reader);
    int length = reader.readInt();
    store(id, reader.readId(), length, true, reader);
  }

  /** Shark's own method counts the bytes in an int, which an array of 2 GB overflows. */
  private void skipPrimitiveArray(HprofRecordReader reader) {
    readObjectId(reader);
    long length = reader.readUnsignedInt();
    reader.skip(length * DumpClasses.primitiveBytes(reader.readUnsignedByte()));
  }

  private long readObjectId(HprofRecordReader reader) {
    long id = reader.readId();
    reader.skip(Integer.BYTES); // The number of a stack trace.
    addressBits |= id;
    onObject.run();
    return id;
  }

  /** Copies in pieces, so that neither a huge array nor a damaged length fills the heap. */
  private void store(long id, long classId, int length, boolean isArray, HprofRecordReader reader) {
    if (length < 0) {
      throw new DamagedDumpException("an object has a negative length");
    }
    positions.put(id, file.size());
    ObjectGraph.appendHeader(file, classId, length, isArray);
    long bytes = isArray ? (long) length * header.getIdentifierByteSize() : length;
    for (long left = bytes; left > 0; left -= ScratchFile.MAX_APPEND) {
      int piece = (int) Math.min(left, ScratchFile.MAX_APPEND);
      file.append(piece).put(reader.readByteArray(piece));
    }
  }
}
