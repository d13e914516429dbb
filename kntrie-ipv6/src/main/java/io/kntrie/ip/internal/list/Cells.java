package io.kntrie.ip.internal.list;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;

/** Splits a row into stripped cells, at one of {@link #SEPARATORS} or at runs of spaces. */
final class Cells {
  static final char SPACES = ' ';

  /** Only the last one separates: a name, and then a range of IPv4, as P2P block lists have it. */
  static final char LAST_COLON = ':';

  static final String SEPARATORS = "\t|;,";

  /** Between these, quoting is strict and may span lines. Elsewhere, a stray quote is text. */
  static final String CSV_SEPARATORS = ";,";

  private Cells() {}

  /** The separator that follows the first cell, taking {@code a - b} as one cell. */
  static char separatorAfterFirst(String row) {
    int index = 0;
    if (row.startsWith("\"")) {
      index = Math.max(1, row.indexOf('"', 1) + 1);
    }
    index = skipSpaces(row, skipWord(row, index));
    if (row.startsWith("- ", index)) {
      index = skipSpaces(row, skipWord(row, skipSpaces(row, index + 1)));
    }
    return index < row.length() && SEPARATORS.indexOf(row.charAt(index)) >= 0
        ? row.charAt(index)
        : SPACES;
  }

  private static int skipWord(String row, int from) {
    int index = from;
    while (index < row.length()
        && !TextFiles.isBlank(row.charAt(index))
        && "|;,#".indexOf(row.charAt(index)) < 0) {
      index++;
    }
    return index;
  }

  private static int skipSpaces(String row, int from) {
    int index = from;
    while (index < row.length()
        && row.charAt(index) != '\t'
        && TextFiles.isBlank(row.charAt(index))) {
      index++;
    }
    return index;
  }

  /** Whether a row, split at any of the separators, ends inside a quoted cell. */
  static boolean endsInQuotes(String row, String separators, boolean startsInQuotes) {
    boolean inQuotes = startsInQuotes;
    boolean mayOpen = !startsInQuotes;
    for (int i = 0; i < row.length(); i++) {
      char c = row.charAt(i);
      if (c == '"' && (inQuotes || mayOpen)) {
        inQuotes = !inQuotes;
        mayOpen = true; // A doubled quote closes and opens again.
      } else if (!inQuotes) {
        mayOpen = separators.indexOf(c) >= 0 || (mayOpen && c == ' ');
      }
    }
    return inQuotes;
  }

  /** Whether a row is only separators and closed quotes, as a spreadsheet writes an empty one. */
  static boolean isEmptyRow(String row) {
    for (int i = 0; i < row.length(); i++) {
      if (row.charAt(i) != ' ' && row.charAt(i) != '"' && SEPARATORS.indexOf(row.charAt(i)) < 0) {
        return false;
      }
    }
    return !endsInQuotes(row, CSV_SEPARATORS, false);
  }

  /** Throws {@link IllegalArgumentException} for bad quoting. */
  static List<String> split(String row, char separator) {
    if (separator == SPACES) {
      return words(row);
    } else if (separator == LAST_COLON) {
      int colon = row.lastIndexOf(':');
      return List.of(
          TextFiles.strip(row.substring(0, Math.max(0, colon))),
          TextFiles.strip(row.substring(colon + 1)));
    }
    if (row.indexOf('"') >= 0 && !endsInQuotes(row, String.valueOf(separator), false)) {
      try {
        return CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(true)
            .ofSingleCsvRecord(
                CsvRecordHandler.of(limits -> limits.maxFields(row.length() + 1)), row)
            .getFields()
            .stream()
            .map(TextFiles::strip)
            .toList();
      } catch (CsvParseException e) {
        if (isCsv(separator)) {
          throw new IllegalArgumentException("text follows the closing quote of a field", e);
        }
      }
    }
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= row.length(); ) {
      int end = row.indexOf(separator, start) < 0 ? row.length() : row.indexOf(separator, start);
      cells.add(TextFiles.strip(row.substring(start, end)));
      start = end + 1;
    }
    return cells;
  }

  /** The cells of a line that may have bad quoting. */
  static List<String> splitLeniently(String row, char separator) {
    try {
      return split(row, separator);
    } catch (IllegalArgumentException badQuoting) {
      return split(row.replace("\"", ""), separator);
    }
  }

  static boolean isCsv(char separator) {
    return CSV_SEPARATORS.indexOf(separator) >= 0;
  }

  /** The words up to a {@code #}. */
  private static List<String> words(String row) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int index = 0; index <= row.length(); index++) {
      boolean comment =
          index < row.length() && row.charAt(index) == '#' && (index == start || words.isEmpty());
      if (comment || index == row.length() || TextFiles.isBlank(row.charAt(index))) {
        if (index > start) {
          words.add(unquoted(row.substring(start, index)));
        }
        if (comment) {
          break;
        }
        start = index + 1;
      }
    }
    return words;
  }

  private static String unquoted(String word) {
    return word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")
        ? word.substring(1, word.length() - 1)
        : word;
  }
}
