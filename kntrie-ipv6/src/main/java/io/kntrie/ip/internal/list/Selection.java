package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has asked of a list.
 *
 * @param column the heading, JSON name or number of the network's cell; {@link #ALL}; or null
 * @param conditions those that a row must all meet
 * @param merges whether the entries will be merged, whatever their fields say
 */
public record Selection(@Nullable String column, List<Condition> conditions, boolean merges) {
  public static final Selection NONE = new Selection(null, List.of(), false);

  static final String ALL = "*";
  static final String COLUMN_OPTION = "--column (in Java, withColumn)";
  static final String FILTER_OPTION = "--where or --where-not (in Java, where or whereNot)";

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
      return name.isEmpty() || isNamed(cell, name);
    }

    boolean has(String value) {
      return values.stream().anyMatch(value::equalsIgnoreCase);
    }

    private boolean isMetBy(Cell cell) {
      if (!name.isEmpty()) {
        return isAbout(cell) && has(cell.text());
      }
      return has(cell.text())
          || (cell.isAddress() && has(cell.name()))
          || Arrays.stream(cell.text().split(" ")).anyMatch(this::has);
    }
  }

  private static boolean isNamed(Cell cell, String name) {
    return cell.name().equalsIgnoreCase(name)
        || cell.name().equals("-" + name)
        || cell.name().equals("--" + name)
        || name.equals(String.valueOf(cell.position() + 1));
  }

  boolean picksAll() {
    return ALL.equals(column);
  }

  boolean picks(Cell cell) {
    return column != null && isNamed(cell, column);
  }

  boolean accepts(List<Cell> row) {
    return conditions.stream()
        .allMatch(condition -> row.stream().anyMatch(condition::isMetBy) == condition.wanted());
  }

  /** Whether these cells meet any condition, wanted or not. */
  boolean dependsOn(List<Cell> cells) {
    return conditions.stream().anyMatch(condition -> cells.stream().anyMatch(condition::isMetBy));
  }

  /** Whether the caller has asked for the rows with this word. */
  boolean wants(String word) {
    return conditions.stream().anyMatch(condition -> condition.wanted() && condition.has(word));
  }

  boolean isNarrowed() {
    return column != null || !conditions.isEmpty();
  }
}
