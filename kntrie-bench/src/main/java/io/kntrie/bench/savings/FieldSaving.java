package io.kntrie.bench.savings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a swap would do for the maps of one field. The names are as the dump has them, and so may
 * hold any character.
 *
 * @param kind the class and its key's type, and the wrapper around it
 * @param typicalSize the median of the maps' entries
 * @param bytesNow the maps, and the boxed keys that only they refer to
 * @param bytesAfter null if no trie can take their place
 * @param line what to write in place of the constructor's call; null if they should stay
 * @param reason in a few words, why they should stay; or else empty
 * @param notes sentences on what to know before the swap
 */
public record FieldSaving(
    String field,
    String kind,
    int maps,
    long entries,
    int typicalSize,
    long bytesNow,
    @Nullable Long bytesAfter,
    @Nullable String line,
    String reason,
    List<String> notes) {

  /** Negative if the swap would cost memory, and null if it cannot be made. */
  public @Nullable Long bytesSaved() {
    return bytesAfter == null ? null : bytesNow - bytesAfter;
  }

  /** The bytes for one who follows the advice. */
  public long bytesAsAdvised() {
    return bytesAfter == null ? bytesNow : Math.min(bytesNow, bytesAfter);
  }
}
