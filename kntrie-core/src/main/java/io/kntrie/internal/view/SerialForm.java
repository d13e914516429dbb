package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.Trie;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What a serialized map or set holds, and its format, which docs/design.md describes. Released
 * versions must keep opening: to change the format, add a version.
 *
 * @param defaultNumber the default return value, if values are numbers
 * @param defaultObject the default return value, if values are objects
 */
public record SerialForm(View view, long defaultNumber, @Nullable Object defaultObject) {
  private static final int VERSION = 1;

  private static final int SIGNED = 1;
  private static final int DESCENDING = 1 << 1;
  private static final int REVERSED_VIEW = 1 << 2;
  private static final int SNAPSHOT = 1 << 3;
  private static final int BOUNDED = 1 << 4;
  private static final int FROM_INCLUSIVE = 1 << 5;
  private static final int TO_INCLUSIVE = 1 << 6;
  private static final int ALL_FLAGS = (1 << 7) - 1;

  /** How values are written. */
  public enum Values {
    NONE,
    INT,
    LONG,
    DOUBLE,
    OBJECT;

    ValueKind kind() {
      return switch (this) {
        case NONE -> ValueKind.NONE;
        case INT, LONG, DOUBLE -> ValueKind.NUMBERS;
        case OBJECT -> ValueKind.OBJECTS;
      };
    }
  }

  /** Writes the view's entries. {@code keyMask} has a bit set for each bit of the key type. */
  public void write(ObjectOutput stream, long keyMask, Values values) throws IOException {
    Output out = new Output(stream, values);
    out.writeVarint(VERSION);
    out.writeVarint(flags(keyMask));
    if (view.isBounded()) {
      out.writeVarint(view.range().from());
      out.writeVarint(view.range().to());
    }
    View ascending = view.isDescending() ? view.reversed() : view;
    out.writeVarint(ascending.size());
    TrieIterator keys = TrieIterator.withKeys(ascending);
    TrieIterator entries = TrieIterator.withoutKeys(ascending);
    for (long previous = 0; keys.hasNext(); previous = keys.key()) {
      keys.advance();
      out.writeVarint(keys.key() - previous);
    }
    out.writeValue(defaultNumber, defaultObject);
    while (values != Values.NONE && entries.hasNext()) {
      entries.advance();
      if (values == Values.OBJECT) {
        out.writeValue(0, entries.leaf().object(entries.slot()));
      } else {
        out.writeValue(entries.leaf().number(entries.slot()), null);
      }
    }
    stream.writeInt((int) out.checksum.getValue());
  }

  private int flags(long keyMask) {
    boolean descending = (view.flip() & 1) != 0;
    return (view.flip() != (descending ? keyMask : 0) ? SIGNED : 0)
        | (descending ? DESCENDING : 0)
        | (view.isDescending() ? REVERSED_VIEW : 0)
        | (view.trie().isFrozen() ? SNAPSHOT : 0)
        | (view.isBounded() ? BOUNDED : 0)
        | (view.range().fromInclusive() ? FROM_INCLUSIVE : 0)
        | (view.range().toInclusive() ? TO_INCLUSIVE : 0);
  }

  /** Reads what {@link #write} wrote. Memory grows only with the entries that have been read. */
  public static SerialForm read(ObjectInput stream, long keyMask, Values values)
      throws IOException, ClassNotFoundException {
    Input in = new Input(stream, values);
    long version = in.readVarint();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "Serial form version " + version + " is unknown; this release reads version " + VERSION);
    }
    long flags = in.readVarint();
    check((flags & ~ALL_FLAGS) == 0, "unknown flags");
    Range range = (flags & BOUNDED) == 0 ? null : readRange(in, flags);
    Trie trie = readKeys(in, keyMask, range == null ? Range.ALL : range);
    long defaultNumber = in.readNumber();
    Object defaultObject = in.readObject();
    if (values != Values.NONE) {
      trie = readValues(in, trie, values.kind());
    }
    check((int) in.checksum.getValue() == stream.readInt(), "wrong checksum");
    long flip = View.flipOf(keyMask, (flags & SIGNED) != 0, (flags & DESCENDING) != 0);
    View view = View.of(trie, flip, range, (flags & REVERSED_VIEW) != 0);
    return new SerialForm(
        (flags & SNAPSHOT) == 0 ? view : view.snapshot(), defaultNumber, defaultObject);
  }

  private static Range readRange(Input in, long flags) throws IOException {
    long from = in.readVarint();
    long to = in.readVarint();
    check(!Unsigned.less(to, from), "the bounds are the wrong way round");
    return new Range(from, (flags & FROM_INCLUSIVE) != 0, to, (flags & TO_INCLUSIVE) != 0);
  }

  private static Trie readKeys(Input in, long keyMask, Range range) throws IOException {
    long count = in.readVarint();
    check(count >= 0 && count <= Integer.MAX_VALUE, "impossible size");
    Loader loader = new Loader(ValueKind.NONE);
    long previous = 0;
    for (int i = 0; i < count; i++) {
      long key = previous + in.readVarint();
      check(i == 0 || Unsigned.less(previous, key), "the keys are out of order");
      check((key & ~keyMask) == 0 && range.contains(key), "a key is out of range");
      loader.add(key, 0, null);
      previous = key;
    }
    return loader.finish();
  }

  private static Trie readValues(Input in, Trie keys, ValueKind kind)
      throws IOException, ClassNotFoundException {
    Loader loader = new Loader(kind);
    for (TrieIterator each = TrieIterator.withKeys(View.of(keys, 0)); each.hasNext(); ) {
      each.advance();
      loader.add(each.key(), in.readNumber(), in.readObject());
    }
    return loader.finish();
  }

  private static void check(boolean condition, String cause) throws InvalidObjectException {
    if (!condition) {
      throw new InvalidObjectException("The serialized trie is corrupt: " + cause);
    }
  }

  private record Output(ObjectOutput stream, Values values, CRC32 checksum) {
    Output(ObjectOutput stream, Values values) {
      this(stream, values, new CRC32());
    }

    void writeValue(long number, @Nullable Object object) throws IOException {
      switch (values) {
        case NONE -> {}
        case INT, LONG -> writeVarint((number << 1) ^ (number >> 63)); // zigzag: 0, -1, 1, -2
        case DOUBLE -> writeVarint(Long.reverse(number)); // round numbers end in zero bits
        case OBJECT -> stream.writeObject(object);
      }
    }

    void writeVarint(long value) throws IOException {
      long rest = value;
      do {
        int next = (int) (rest & 0x7F) | (rest >>> 7 == 0 ? 0 : 0x80);
        stream.write(next);
        checksum.update(next);
        rest >>>= 7;
      } while (rest != 0);
    }
  }

  private record Input(ObjectInput stream, Values values, CRC32 checksum) {
    Input(ObjectInput stream, Values values) {
      this(stream, values, new CRC32());
    }

    long readNumber() throws IOException {
      if (values.kind() != ValueKind.NUMBERS) {
        return 0;
      }
      long coded = readVarint();
      check(values != Values.INT || coded >>> Integer.SIZE == 0, "a value is out of range");
      return values == Values.DOUBLE ? Long.reverse(coded) : (coded >>> 1) ^ -(coded & 1);
    }

    @Nullable Object readObject() throws IOException, ClassNotFoundException {
      return values == Values.OBJECT ? stream.readObject() : null;
    }

    long readVarint() throws IOException {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        int next = stream.readUnsignedByte();
        check(shift < 63 || next <= 1, "a number is too long");
        checksum.update(next);
        value |= (long) (next & 0x7F) << shift;
        if (next < 0x80) {
          return value;
        }
      }
    }
  }
}
