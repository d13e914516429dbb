package io.kntrie.ip.internal.list;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.kntrie.ip.internal.list.Splitter.Split;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into stripped cells. FastCSV reads any line that has a quote, and asks for further
 * lines while a quote is open. Between tabs or bars, a quote that it cannot read is text.
 */
final class Splitter {
  /** Each line has its own separator: whatever follows its first cell. */
  static final char OWN = 0;

  static final char SPACES = ' ';

  /** Only the last one separates: a name, and then a range of IPv4, as P2P block lists have it. */
  static final char LAST_COLON = ':';

  static final String SEPARATORS = "\t|;,";
  static final String BAD_QUOTING = "text follows the closing quote of a field";

  /** A row, whose {@code line} holds all the lines that it runs over. */
  record Split(TextLine line, char separator, List<String> cells) {}

  /** A fault that spoils one line and no more. */
  static final class BadQuoting extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private final Lines lines;
  private final @Nullable Sink sink;
  private final Map<Character, Feed> feeds = new HashMap<>();

  /** Without a sink to raise errors, it drops the quotes of a row that has bad ones. */
  Splitter(Lines lines, @Nullable Sink sink) {
    this.lines = lines;
    this.sink = sink;
  }

  /** The separator that follows the first cell, taking {@code a - b} as one cell. */
  static char separatorAfterFirst(String row) {
    int closingQuote = row.startsWith("\"") ? Math.max(1, row.indexOf('"', 1)) : 0;
    int index = skipSpaces(row, skipWord(row, closingQuote));
    if (row.startsWith("- ", index)) {
      index = skipSpaces(row, skipWord(row, skipSpaces(row, index + 1)));
    }
    char next = index < row.length() ? row.charAt(index) : closingQuote > 1 ? ',' : SPACES;
    return SEPARATORS.indexOf(next) >= 0 ? next : SPACES;
  }

  private static int skipWord(String row, int from) {
    return skip(row, from, c -> !TextFiles.isBlank((char) c) && "|;,#".indexOf(c) < 0);
  }

  private static int skipSpaces(String row, int from) {
    return skip(row, from, c -> c != '\t' && TextFiles.isBlank((char) c));
  }

  private static int skip(String row, int from, IntPredicate test) {
    int index = from;
    while (index < row.length() && test.test(row.charAt(index))) {
      index++;
    }
    return index;
  }

  /** Splits a line without regard to the next ones. */
  static Split alone(TextLine line, char separator, Sink sink) throws IOException {
    return new Splitter(Lines.of(List.of(), sink), null).split(line, separator, false);
  }

  /** If it {@code strips}, tabs around the line are indentation, and not empty cells. */
  Split split(TextLine line, char separator, boolean strips) throws IOException {
    String raw = line.raw();
    String text =
        !strips ? raw : separator == '\t' ? line.text() : raw.substring(raw.indexOf(line.text()));
    List<String> cells = new ArrayList<>();
    if (separator == SPACES) {
      return new Split(line, separator, words(text.substring(0, commentIn(text))));
    } else if (separator == LAST_COLON) {
      int colon = text.lastIndexOf(':');
      cells.add(text.substring(0, Math.max(0, colon)));
      cells.add(text.substring(colon + 1));
    } else {
      if (text.indexOf('"') >= 0) {
        Split quoted = feeds.computeIfAbsent(separator, Feed::new).split(line, text);
        if (quoted != null) {
          return quoted;
        }
        text = isCsv(separator) ? text.replace("\"", "") : text;
      }
      for (int start = 0, end; start <= text.length(); start = end + 1) {
        end = text.indexOf(separator, start) < 0 ? text.length() : text.indexOf(separator, start);
        cells.add(text.substring(start, end));
      }
    }
    cells.replaceAll(TextFiles::strip);
    return new Split(line, separator, cells);
  }

  private static boolean isCsv(char separator) {
    return separator == ',' || separator == ';';
  }

  /** Where the comment of a row of words starts: at a "#" that starts a word or ends the first. */
  static int commentIn(String row) {
    String stripped = row.stripLeading();
    int firstEnd = row.length() - stripped.length() + skipWord(stripped, 0);
    int at = row.indexOf('#');
    while (at > firstEnd && !TextFiles.isBlank(row.charAt(at - 1))) {
      at = row.indexOf('#', at + 1);
    }
    return at < 0 ? row.length() : at;
  }

  private static List<String> words(String row) {
    List<String> words = new ArrayList<>();
    for (int start = 0, end = 0; start < row.length(); start = ++end) {
      end = skip(row, end, c -> !TextFiles.isBlank((char) c));
      int quotes =
          end - start > 1 && row.charAt(start) == '"' && row.charAt(end - 1) == '"' ? 1 : 0;
      if (end > start) {
        words.add(row.substring(start + quotes, end - quotes));
      }
    }
    return words;
  }

  /** Gives FastCSV one line at a time, so that it never reads past the row. */
  private final class Feed extends Reader {
    private final char separator;
    private final Iterator<CsvRecord> records;
    private final List<TextLine> sequels = new ArrayList<>();
    private CharBuffer rest = CharBuffer.allocate(0);
    private int length;
    private boolean ranOut;

    Feed(char separator) {
      this.separator = separator;
      records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .trimWhitespacesAroundQuotes(true)
              .skipEmptyLines(false)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .build(CsvRecordHandler.of(limits -> limits.maxFields(Lines.MAX_LENGTH + 1)), this)
              .iterator();
    }

    /** Null for bad quoting that is no error. */
    @Nullable Split split(TextLine line, String text) throws IOException {
      rest = CharBuffer.wrap(text + "\n");
      length = text.length();
      sequels.clear();
      try {
        List<String> cells = records.next().getFields().stream().map(TextFiles::strip).toList();
        if (!ranOut) {
          StringJoiner whole = new StringJoiner("\n").add(line.raw());
          sequels.forEach(sequel -> whole.add(sequel.raw()));
          return new Split(new TextLine(line.number(), whole.toString()), separator, cells);
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (CsvParseException textAfterQuote) {
        // It is reported below, as an unclosed quote is.
      }
      feeds.remove(separator);
      lines.unread(sequels);
      if (sink == null || !isCsv(separator)) {
        return null;
      }
      if (!ranOut && sequels.isEmpty()) {
        throw new BadQuoting();
      }
      String unclosed = "a quoted field is not closed within 65536 characters";
      throw sink.error(line.number(), ranOut ? unclosed : BAD_QUOTING);
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
      if (!rest.hasRemaining()) {
        TextLine next = ranOut ? null : lines.next();
        if (next != null) {
          sequels.add(next);
          length += next.raw().length() + 1;
        }
        ranOut = next == null || length > Lines.MAX_LENGTH || (!isCsv(separator) && isRow(next));
        if (next == null || ranOut) {
          return -1;
        }
        rest = CharBuffer.wrap(next.raw() + "\n");
      }
      int count = Math.min(most, rest.remaining());
      rest.get(into, offset, count);
      return count;
    }

    /** Where a stray quote is text, it must not swallow the next row. */
    private boolean isRow(TextLine line) {
      String[] cells = line.raw().split("\"", 2)[0].split(separator == '|' ? "\\|" : "\t", -1);
      return Stream.of(cells).map(TextFiles::strip).anyMatch(Notation::resemblesAddress);
    }

    @Override
    public void close() {}
  }
}
