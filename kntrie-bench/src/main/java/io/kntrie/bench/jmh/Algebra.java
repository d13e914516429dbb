package io.kntrie.bench.jmh;

import io.kntrie.IntTrieSet;
import io.kntrie.bench.heap.SetSizes;
import io.kntrie.bench.keys.SetArchive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;
import org.roaringbitmap.RoaringBitmap;

/** Combines each set of an archive with the next, into a new set. A batch is all those pairs. */
public class Algebra extends Timed {
  @Param("false")
  boolean roaring;

  @Param("")
  String archive;

  private IntTrieSet[] tries;
  private RoaringBitmap[] bitmaps;

  @Setup
  public void build() throws IOException {
    List<int[]> sets = SetArchive.read(Path.of(archive));
    tries = sets.stream().map(IntTrieSet::new).toArray(IntTrieSet[]::new);
    bitmaps = sets.stream().map(SetSizes::roaring).toArray(RoaringBitmap[]::new);
    for (int i = 1; i < tries.length; i++) {
      checkSame(tries[i - 1].union(tries[i]), RoaringBitmap.or(bitmaps[i - 1], bitmaps[i]));
      checkSame(tries[i - 1].intersection(tries[i]), RoaringBitmap.and(bitmaps[i - 1], bitmaps[i]));
    }
  }

  private static void checkSame(IntTrieSet set, RoaringBitmap bitmap) {
    check(Arrays.equals(set.toIntArray(), bitmap.toArray()));
  }

  @Benchmark
  public void union(Blackhole sink) {
    for (int i = 1; i < tries.length; i++) {
      sink.consume(
          roaring ? RoaringBitmap.or(bitmaps[i - 1], bitmaps[i]) : tries[i - 1].union(tries[i]));
    }
  }

  @Benchmark
  public void intersection(Blackhole sink) {
    for (int i = 1; i < tries.length; i++) {
      sink.consume(
          roaring
              ? RoaringBitmap.and(bitmaps[i - 1], bitmaps[i])
              : tries[i - 1].intersection(tries[i]));
    }
  }
}
