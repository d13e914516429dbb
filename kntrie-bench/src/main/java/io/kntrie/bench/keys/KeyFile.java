package io.kntrie.bench.keys;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.kntrie.bench.keys.CsvRows.NumberedRow;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a user's keys: one integer a line, one row of them, or one column of a CSV file. */
public final class KeyFile {
  private static final Pattern INTEGER = Pattern.compile("([+-]?)(0[xX])?([0-9a-fA-F]{1,40})");

  /** Text that was meant as a number, and so is an error and not a heading. */
  private static final Pattern NUMBER_LIKE = Pattern.compile("[+-]?[0-9].*", Pattern.DOTALL);

  /** The separator is chosen from this much of the start of the file. */
  private static final int SAMPLE_CHARS = 4096;

  /** More lines than this are not titles and a header. */
  private static final int MAX_PREAMBLE = 5;

  /** A file of more lines than this is no row with titles and comments around it. */
  private static final int MAX_LINES_OF_A_ROW = 50;

  /**
   * The different keys of each group of a file, in their order. A file without groups is one.
   *
   * @param origin which column they came from, and how many were repeated
   */
  public record Contents(List<long[]> groups, String origin) {
    /** One group after the other. */
    public long[] keys() {
      return groups.stream().flatMapToLong(Arrays::stream).toArray();
    }
  }

  private final Path file;
  private final @Nullable String wantedColumn;
  private final @Nullable String wantedGroups;
  private final boolean hex;
  private final KeyGroups keys = new KeyGroups();
  private final List<NumberedRow> preamble = new ArrayList<>();
  private int column = -1;
  private int groupColumn = -1;
  private int width;

  /** A fault whose message names the file already. */
  private static final class BadLine extends IOException {
    private static final long serialVersionUID = 1L;

    BadLine(String message) {
      super(message);
    }
  }

  private KeyFile(
      Path file, @Nullable String wantedColumn, @Nullable String wantedGroups, boolean hex) {
    this.file = file;
    this.wantedColumn = wantedColumn;
    this.wantedGroups = wantedGroups;
    this.hex = hex;
  }

  /**
   * Reads a file, whose keys may be signed or unsigned 64-bit integers.
   *
   * @param column a heading or a number from 1; null for the first column that holds integers
   * @param hex whether keys without {@code 0x} are hexadecimal too
   */
  public static Contents read(Path file, @Nullable String column, boolean hex) throws IOException {
    try (InputStream in = open(file)) {
      return read(file, in, column, null, hex);
    }
  }

  /**
   * Reads a file that is open already.
   *
   * @param groupBy the column whose cells tell which group a key belongs to; null for one group
   */
  public static Contents read(
      Path file, InputStream in, @Nullable String column, @Nullable String groupBy, boolean hex)
      throws IOException {
    return new KeyFile(file, column, groupBy, hex).read(in);
  }

  /** The file's bytes, with a clear error for a directory. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": it is a directory");
    }
    return Files.newInputStream(file);
  }

  private Contents read(InputStream in) throws IOException {
    String origin;
    try {
      origin = read(TextFiles.open(in, StandardCharsets.UTF_8));
    } catch (CsvParseException e) {
      throw new IOException(
          file + ": " + (e.getCause() == null ? e : e.getCause()).getMessage(), e);
    } catch (UncheckedIOException e) {
      throw TextFiles.failure(file.toString(), requireNonNull(e.getCause()));
    } catch (BadLine | FileSystemException named) {
      throw named;
    } catch (IOException e) {
      throw TextFiles.failure(file.toString(), e);
    }
    if (keys.isEmpty()) {
      throw new IOException(file + ": no keys found");
    }
    int repeated = keys.repeated();
    return new Contents(
        keys.toArrays(), origin + (repeated == 0 ? "" : "; repeats left out: " + repeated));
  }

  /** Returns where the keys stood. */
  private String read(BufferedReader text) throws IOException {
    String sample = TextFiles.peek(text, SAMPLE_CHARS);
    List<String> lines = new ArrayList<>();
    String next = "";
    while (lines.size() < MAX_LINES_OF_A_ROW && (next = text.readLine()) != null) {
      lines.add(next);
    }
    Optional<KeyRow> row =
        next == null && wantedColumn == null && wantedGroups == null
            ? KeyRow.in(lines, this::isNumberLike)
            : Optional.empty();
    if (row.isPresent()) {
      return readRow(new NumberedRow(row.get().line(), row.get().cells()));
    }
    char[] start = (String.join("\n", lines) + "\n").toCharArray();
    PushbackReader whole = new PushbackReader(text, start.length);
    whole.unread(start);
    for (Iterator<NumberedRow> rows = CsvRows.of(whole, sample); rows.hasNext(); ) {
      accept(rows.next());
    }
    if (keys.isEmpty()) {
      return "";
    }
    return (width > 1 || !heading(column).isEmpty() ? "from " + describe(column) : "one a line")
        + (groupColumn < 0 ? "" : "; grouped by " + describe(groupColumn));
  }

  private String describe(int index) {
    String heading = heading(index);
    return "column " + (index + 1) + (heading.isEmpty() ? "" : ", " + Quoting.quote(heading));
  }

  private String readRow(NumberedRow row) throws IOException {
    String first = row.cells().get(0);
    boolean labelled = !isNumberLike(first);
    for (int index = labelled ? 1 : 0; index < row.cells().size(); index++) {
      add(row, index);
    }
    return "in one row" + (labelled ? ", after " + Quoting.quote(first) : "");
  }

  private void accept(NumberedRow row) throws IOException {
    if (column < 0) {
      if (row.cells().stream().noneMatch(this::isNumberLike)) {
        addToPreamble(row);
        return;
      }
      width = row.cells().size();
      checkPreamble();
      groupColumn = wantedGroups == null ? -1 : columnNamed(wantedGroups);
      column = wantedColumn == null ? firstColumnOfKeys(row) : columnNamed(wantedColumn);
      if (column == groupColumn) {
        throw new BadLine(file + ": the keys and --group-by need a column each");
      }
    }
    if (row.cells().size() != width) {
      throw error(
          row, "it has " + row.cells().size() + " columns, and the first row of keys has " + width);
    }
    add(row, column);
  }

  private boolean isNumberLike(String cell) {
    return NUMBER_LIKE.matcher(cell).matches() || parse(cell) != null;
  }

  private void add(NumberedRow row, int index) throws IOException {
    Long key = parse(row.cells().get(index));
    if (key == null) {
      throw notAKey(row, index);
    }
    keys.add(groupColumn < 0 ? "" : row.cells().get(groupColumn), key);
  }

  private void addToPreamble(NumberedRow row) throws IOException {
    preamble.add(row);
    if (preamble.size() > MAX_PREAMBLE) {
      throw notAKey(preamble.get(1), 0);
    }
  }

  /** Titles may stand above the header. A row below what looks like the header is a bad key. */
  private void checkPreamble() throws IOException {
    for (int index = 1; index < preamble.size(); index++) {
      if (width == 1
          || (preamble.get(index - 1).cells().size() == width
              && isLikeHeader(preamble.get(index - 1)))) {
        throw notAKey(preamble.get(index), 0);
      }
    }
    if (!preamble.isEmpty() && header().size() == 1 && width > 1 && wantedColumn == null) {
      throw error(
          preamble.get(preamble.size() - 1),
          "one heading stands above "
              + width
              + " columns; take out any thousands separators, or name a --column");
    }
  }

  /** A title with a comma in it has a space or a gap in it too, as names of columns seldom do. */
  private static boolean isLikeHeader(NumberedRow row) {
    return row.cells().stream().noneMatch(cell -> cell.isEmpty() || cell.contains(" "));
  }

  private List<String> header() {
    return preamble.isEmpty() ? List.of() : preamble.get(preamble.size() - 1).cells();
  }

  private String heading(int index) {
    return index < header().size() ? header().get(index) : "";
  }

  /** That of the groups only if there is no other, which is then an error. */
  private int firstColumnOfKeys(NumberedRow first) throws IOException {
    for (int index = 0; index < width; index++) {
      if (index != groupColumn && parse(first.cells().get(index)) != null) {
        return index;
      }
    }
    if (groupColumn < 0) {
      throw notAKey(first, 0);
    }
    return groupColumn;
  }

  private int columnNamed(String name) throws IOException {
    for (int index = 0; index < width; index++) {
      if (name.equalsIgnoreCase(heading(index)) || name.equals(Integer.toString(index + 1))) {
        return index;
      }
    }
    throw new BadLine(
        file
            + ": no column "
            + Quoting.quote(name)
            + "; give a number from 1 to "
            + width
            + (header().isEmpty() ? "" : " or one of " + header()));
  }

  private @Nullable Long parse(String cell) {
    Matcher parts = INTEGER.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    int radix = hex || parts.group(2) != null ? 16 : 10;
    if (!parts.group(3).chars().allMatch(digit -> Character.digit(digit, radix) >= 0)) {
      return null;
    }
    BigInteger value = new BigInteger(parts.group(1) + parts.group(3), radix);
    return value.bitLength() <= (value.signum() < 0 ? 63 : 64) ? value.longValue() : null;
  }

  private IOException notAKey(NumberedRow row, int index) {
    String cell = row.cells().get(index);
    boolean hexDigits = !hex && cell.matches("[0-9]*[a-fA-F][0-9a-fA-F]*");
    return error(
        row,
        Quoting.quote(cell)
            + " is not a 64-bit integer"
            + (hexDigits ? "; for hexadecimal without 0x, use --hex" : ""));
  }

  private IOException error(NumberedRow row, String cause) {
    return new BadLine(file + ", line " + row.line() + ": " + cause);
  }
}
