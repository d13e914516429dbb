package io.kntrie.bench.hprof;

/**
 * How a JVM lays out its objects, all in bytes.
 *
 * @param reference 4 if references are compressed, or else 8
 * @param arrayHeader where the elements of an {@code int[]} start
 * @param alignment a power of two, of which every object's size is a multiple
 */
public record ObjectSizes(int reference, int arrayHeader, int alignment) {
  /**
   * 8 if headers are compact, 12 with compressed class pointers, or else 16. An array adds its
   * length, and before JDK 23 pads a header of 20 bytes to 24.
   */
  public int header() {
    return Math.min(arrayHeader - Integer.BYTES, 16);
  }

  /** The JVM fills the gaps between fields with smaller ones, so only the end is padded. */
  public long ofInstance(int primitiveBytes, int references) {
    return aligned(header() + primitiveBytes + (long) references * reference);
  }

  public long ofArray(int length, int elementBytes) {
    return aligned(arrayHeader + (long) length * elementBytes);
  }

  private long aligned(long bytes) {
    return (bytes + alignment - 1) & -alignment;
  }
}
