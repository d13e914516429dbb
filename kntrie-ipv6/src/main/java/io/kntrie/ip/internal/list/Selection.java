package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has asked of a list.
 *
 * @param column the heading, JSON name or number of the network's cell; "*"; or null
 * @param conditions those that a row must all meet
 * @param merges whether the entries will be merged, whatever their fields say
 */
public record Selection(@Nullable String column, List<Condition> conditions, boolean merges) {
  public static final Selection NONE = new Selection(null, List.of(), false);

  /**
   * That a row has, or lacks, one of some values.
   *
   * @param name the field's; empty for any word or name of the row
   * @param values any of which will do
   * @param wanted false if the row must have none of them
   */
  public record Condition(String name, List<String> values, boolean wanted) {
    /** Reads {@code WORD} or {@code NAME=VALUE}, with commas between alternatives. */
    public static Condition parse(String text, boolean wanted) {
      int equals = text.indexOf('=');
      String value = text.substring(equals + 1).strip();
      if (equals == 0 || (equals < 0 && value.isEmpty())) {
        throw new IllegalArgumentException(
            "a filter is a word or NAME=VALUE, not " + Quoting.quote(text));
      }
      List<String> values =
          Stream.concat(Stream.of(value), Arrays.stream(value.split(",")).map(String::strip))
              .toList();
      return new Condition(text.substring(0, Math.max(0, equals)).strip(), values, wanted);
    }

    boolean isAbout(Cell cell) {
      return name.isEmpty()
          || cell.name.equalsIgnoreCase(name)
          || cell.name.equals("-" + name)
          || cell.name.equals("--" + name)
          || name.equals(String.valueOf(cell.position + 1));
    }

    private boolean has(String value) {
      return values.stream().anyMatch(value::equalsIgnoreCase);
    }

    /** A word may be a whole {@code NAME=VALUE}, as the verdict {@code disabled=yes} is. */
    private boolean hasWord(String word) {
      return name.isEmpty()
          ? !word.isEmpty() && has(word)
          : word.equalsIgnoreCase(name + "=" + values.get(0));
    }

    boolean isMetBy(Cell cell) {
      return isAbout(cell)
          && (has(cell.text)
              || (name.isEmpty() && Arrays.stream(cell.text.split(" ")).anyMatch(this::has)));
    }
  }

  boolean dependsOn(Cell cell) {
    return conditions.stream().anyMatch(each -> each.isMetBy(cell));
  }

  boolean filters() {
    return !conditions.isEmpty();
  }

  /** Tells whether a network of a row passes, given the words that apply to it alone. */
  Predicate<List<String>> filterOf(List<Cell> row) {
    List<Condition> met =
        conditions.stream().filter(each -> row.stream().anyMatch(each::isMetBy)).toList();
    return own ->
        conditions.stream()
            .allMatch(
                each ->
                    each.wanted == (met.contains(each) || own.stream().anyMatch(each::hasWord)));
  }

  /** Whether the caller has asked for the rows with this word. */
  boolean wants(String word) {
    return filters()
        && conditions.stream()
            .anyMatch(each -> each.wanted && (each.has(word) || each.hasWord(word)));
  }
}
