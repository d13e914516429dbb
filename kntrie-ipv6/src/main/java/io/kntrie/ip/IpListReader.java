package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.list.Lists;
import io.kntrie.ip.internal.list.MmdbList;
import io.kntrie.ip.internal.list.Selection;
import io.kntrie.ip.internal.list.Sink;
import io.kntrie.ip.internal.mmdb.Format;
import io.kntrie.ip.internal.text.TextFiles;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads lists of prefixes, addresses and ranges: tables, JSON, configurations, reports and MaxMind
 * DB files, gzipped or not. It recognises the shape by itself, and refuses a list that has two
 * readings. A reader is immutable and thread-safe.
 *
 * <p>JSON needs {@code com.fasterxml.jackson.core:jackson-core} on the class path, and a MaxMind DB
 * file {@code com.maxmind.db:maxmind-db}.
 */
@DefaultSerializer(RefusingSerializer.class)
@NoJsonForm
public final class IpListReader {
  /** The most characters in a line of text, or in a JSON string. */
  public static final int MAX_LINE_LENGTH = Lists.MAX_LINE_LENGTH;

  /** The deepest nesting of JSON objects and arrays. */
  public static final int MAX_JSON_DEPTH = Lists.MAX_JSON_DEPTH;

  /** The most values in one JSON object that are not networks. */
  public static final int MAX_JSON_FIELDS = Lists.MAX_JSON_FIELDS;

  private final Charset charset;
  private final Selection selection;
  private final boolean aliases;
  private final LongConsumer passedOver;
  private final @Nullable Consumer<? super IpListException> skipped;

  /**
   * What a list held.
   *
   * @param entries the prefixes that were handed over
   * @param skippedLines the bad lines that were skipped
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record Summary(long entries, long skippedLines) {}

  /** A reader that takes text as UTF-8 or UTF-16, and fails on the first bad line. */
  public IpListReader() {
    this(StandardCharsets.UTF_8, Selection.NONE, true, line -> {}, null);
  }

  private IpListReader(
      Charset charset,
      Selection selection,
      boolean aliases,
      LongConsumer passedOver,
      @Nullable Consumer<? super IpListException> skipped) {
    this.charset = charset;
    this.selection = selection;
    this.aliases = aliases;
    this.passedOver = passedOver;
    this.skipped = skipped;
  }

  /**
   * A reader that takes the network from this column: a heading, a JSON name, the word before it,
   * or a number from 1. {@code "*"} takes every network of a row.
   */
  public IpListReader withColumn(String column) {
    if (column.isBlank()) {
      throw new IllegalArgumentException("the column's name is empty");
    }
    return with(new Selection(column.strip(), selection.conditions(), selection.merges()));
  }

  /**
   * A reader that takes only the rows that meet a condition, and any earlier ones. It is a word of
   * the row or {@code NAME=VALUE}, in either case of letters, with commas between alternatives.
   */
  public IpListReader where(String condition) {
    return with(Selection.Condition.parse(condition, true));
  }

  /** As {@link #where}, for the rows that do not meet the condition. */
  public IpListReader whereNot(String condition) {
    return with(Selection.Condition.parse(condition, false));
  }

  /**
   * A reader for a caller who merges the networks and ignores the fields. It also refuses a table
   * whose fields both allow and deny.
   */
  public IpListReader forMerging() {
    return with(new Selection(selection.column(), selection.conditions(), true));
  }

  /** A reader that tells the number of each line of a configuration or report without a network. */
  public IpListReader reportingPassedLines(LongConsumer listener) {
    return new IpListReader(
        charset, selection, aliases, requireNonNull(listener, "listener"), skipped);
  }

  /** A reader that leaves out a MaxMind DB file's {@link MmdbReader#withoutAliases aliases}. */
  public IpListReader withoutAliases() {
    return new IpListReader(charset, selection, false, passedOver, skipped);
  }

  private IpListReader with(Selection.Condition condition) {
    var conditions = Stream.concat(selection.conditions().stream(), Stream.of(condition)).toList();
    return with(new Selection(selection.column(), conditions, selection.merges()));
  }

  private IpListReader with(Selection changed) {
    return new IpListReader(charset, changed, aliases, passedOver, skipped);
  }

  /** A reader for text in this charset, unless a byte-order mark says otherwise. */
  public IpListReader withCharset(Charset fallback) {
    return new IpListReader(
        requireNonNull(fallback, "charset"), selection, aliases, passedOver, skipped);
  }

  /**
   * A reader that skips and counts bad lines. A list without a good one is still an error, and so
   * are two readings, malformed JSON, an unclosed quote and a line past the limits.
   */
  public IpListReader skippingBadLines() {
    return skippingBadLines(problem -> {});
  }

  /** As {@link #skippingBadLines()}, and reports each to a listener. */
  public IpListReader skippingBadLines(Consumer<? super IpListException> listener) {
    return new IpListReader(
        charset, selection, aliases, passedOver, requireNonNull(listener, "listener"));
  }

  /**
   * Hands over each entry of a file as it is read, repeated prefixes too.
   *
   * @throws IpListException for a bad line, or for a file that has text but no entries
   */
  public Summary read(Path file, Consumer<? super IpListEntry> action) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), Format.isDatabase(file), action);
    }
  }

  /**
   * As {@link #read(Path, Consumer)}, from a stream that stays open. Errors call it {@code name}.
   */
  public Summary read(InputStream in, String name, Consumer<? super IpListEntry> action)
      throws IOException {
    return read(in, name, Format.hasItsName(name), action);
  }

  private Summary read(
      InputStream in, String name, boolean isDatabase, Consumer<? super IpListEntry> action)
      throws IOException {
    Tally tally = new Tally(name, action);
    try {
      InputStream bytes = TextFiles.unpacked(in);
      if (isDatabase || Format.startsLikeOne(bytes)) {
        MmdbList.read(bytes, selection, aliases, tally);
      } else if (Lists.read(TextFiles.open(bytes, charset), selection, tally)
          && tally.entries == 0) {
        throw tally.firstSkipped != null
            ? tally.firstSkipped
            : tally.error(1, "the list has text, but no addresses or prefixes");
      }
    } catch (IpListException e) {
      throw e;
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
    return new Summary(tally.entries, tally.skippedLines);
  }

  /**
   * Adds the entries of a file to a map. If anything fails, the map is unchanged.
   *
   * @param value makes the value of an entry, which must not be null
   * @param merger combines the earlier value of a prefix, from the map or the file, with a later
   *     one
   */
  public <V> Summary readInto(
      Path file,
      IpPrefixMap<V> map,
      Function<? super IpListEntry, ? extends V> value,
      BinaryOperator<V> merger)
      throws IOException {
    IpPrefixMap<V> staged = new IpPrefixMap<>();
    Summary summary =
        read(
            file,
            entry -> {
              V earlier = staged.getOrDefault(entry.prefix(), map.get(entry.prefix()));
              V later = value.apply(entry);
              staged.put(entry.prefix(), earlier == null ? later : merger.apply(earlier, later));
            });
    map.putAll(staged);
    return summary;
  }

  private final class Tally implements Sink {
    private final String name;
    private final Consumer<? super IpListEntry> action;
    private long entries;
    private long skippedLines;
    private @Nullable IpListException firstSkipped;

    Tally(String name, Consumer<? super IpListEntry> action) {
      this.name = name;
      this.action = requireNonNull(action, "action");
    }

    @Override
    public void entry(IpListEntry entry) {
      entries++;
      action.accept(entry);
    }

    @Override
    public void passedOver(long line) {
      passedOver.accept(line);
    }

    @Override
    public void badLine(long line, String cause) throws IpListException {
      IpListException problem = error(line, cause);
      if (skipped == null) {
        throw problem;
      }
      firstSkipped = skippedLines++ == 0 ? problem : firstSkipped;
      skipped.accept(problem);
    }

    @Override
    public IpListException error(long line, String cause) {
      return new IpListException(name, line, cause);
    }
  }
}
