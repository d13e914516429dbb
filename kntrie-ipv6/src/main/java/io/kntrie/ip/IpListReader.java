package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.list.Dialect;
import io.kntrie.ip.internal.list.Lists;
import io.kntrie.ip.internal.list.Lists.Request;
import io.kntrie.ip.internal.list.Selection;
import io.kntrie.ip.internal.list.Sink;
import io.kntrie.ip.internal.mmdb.Format;
import io.kntrie.ip.internal.text.EmbeddedAddresses;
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
 * DB files, gzipped or not. It detects each list's {@link IpListDialect dialect}, unless one is
 * named, and refuses a list that has two readings. A reader is immutable and thread-safe.
 *
 * <pre>{@code
 * IpPrefixSet blocked = new IpPrefixSet();
 * new IpListReader()
 *     .forMerging()
 *     .reportingLeftOut(address -> System.err.println("left out: " + address))
 *     .read(Path.of("blocks.csv"), entry -> blocked.add(entry.prefix()));
 * }</pre>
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

  private final Settings settings;

  /** A reader copies them to change one, and then never again. */
  private static final class Settings {
    Request request = new Request(null, StandardCharsets.UTF_8, Selection.NONE, true);
    LongConsumer passedOver = line -> {};
    Consumer<? super IpListDialect> dialects = dialect -> {};
    BinaryOperator<String> spelling = IpListReader::inJava;
    @Nullable Consumer<? super IpListException> skipped;
    @Nullable Consumer<? super LeftOut> leftOut;
  }

  /**
   * What a list held.
   *
   * @param entries the prefixes that were handed over
   * @param skippedLines the bad lines that were skipped
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record Summary(long entries, long skippedLines) {}

  /**
   * An address in a list that gave no entry.
   *
   * @param role why: {@code gateway}, {@code peer}, {@code host}, {@code mask}, {@code end}, {@code
   *     comment} or {@code field} for what it is in its row, {@code filtered} if a filter left it
   *     out, or {@code mapped} for {@code ::ffff:0:0/96}, which would be all of IPv4
   * @param text the address or prefix, as the list has it
   * @param line the number of its line, from 1
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record LeftOut(String role, String text, long line) {}

  /**
   * A reader that detects the dialect, takes text as UTF-8 or UTF-16, and fails on the first bad
   * line.
   */
  public IpListReader() {
    this(new Settings());
  }

  private IpListReader(Settings settings) {
    this.settings = settings;
  }

  private IpListReader changed(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.request = settings.request;
    copy.passedOver = settings.passedOver;
    copy.dialects = settings.dialects;
    copy.spelling = settings.spelling;
    copy.skipped = settings.skipped;
    copy.leftOut = settings.leftOut;
    change.accept(copy);
    return new IpListReader(copy);
  }

  private IpListReader with(Request request) {
    return changed(copy -> copy.request = request);
  }

  private IpListReader with(Selection selection) {
    Request old = settings.request;
    return with(new Request(old.dialect(), old.charset(), selection, old.aliases()));
  }

  private IpListReader with(Selection.Condition condition) {
    Selection old = settings.request.selection();
    var conditions = Stream.concat(old.conditions().stream(), Stream.of(condition)).toList();
    return with(new Selection(old.column(), conditions, old.merges()));
  }

  /** A reader that follows this dialect, and guesses nothing. */
  public IpListReader withDialect(IpListDialect dialect) {
    Request old = settings.request;
    return with(new Request(dialect.unwrap(), old.charset(), old.selection(), old.aliases()));
  }

  /**
   * A reader that takes the network from this column: a heading, a JSON name, the word before it,
   * or a number from 1. {@code "*"} takes every network of a row.
   */
  public IpListReader withColumn(String column) {
    if (column.isBlank()) {
      throw new IllegalArgumentException("the column's name is empty");
    }
    Selection old = settings.request.selection();
    return with(new Selection(column.strip(), old.conditions(), old.merges()));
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
    Selection old = settings.request.selection();
    return with(new Selection(old.column(), old.conditions(), true));
  }

  /** A reader that tells the number of each line of a configuration or report without a network. */
  public IpListReader reportingPassedLines(LongConsumer listener) {
    requireNonNull(listener, "listener");
    return changed(copy -> copy.passedOver = listener);
  }

  /** A reader that tells the dialect of each list, detected or named, before its first entry. */
  public IpListReader reportingDialect(Consumer<? super IpListDialect> listener) {
    requireNonNull(listener, "listener");
    return changed(copy -> copy.dialects = listener);
  }

  /**
   * A reader that tells of each address in a text list that gives no entry, such as a gateway or
   * one in a comment. Those of a bad line are reported with that line instead.
   */
  public IpListReader reportingLeftOut(Consumer<? super LeftOut> listener) {
    requireNonNull(listener, "listener");
    return changed(copy -> copy.leftOut = listener);
  }

  /**
   * A reader whose errors advise a tool's own options instead of these methods.
   *
   * @param spelling is given {@code withColumn}, {@code where}, {@code whereNot}, {@code
   *     withDialect} or {@code withCharset}, and that method's argument as text; it returns what a
   *     user should write
   */
  public IpListReader spellingOptions(BinaryOperator<String> spelling) {
    requireNonNull(spelling, "spelling");
    return changed(copy -> copy.spelling = spelling);
  }

  private static String inJava(String method, String argument) {
    String literal = '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    return switch (method) {
      case "withDialect" -> method + "(IpListDialect.parse(" + literal + "))";
      case "withCharset" -> method + "(Charset.forName(" + literal + "))";
      default -> method + "(" + literal + ")";
    };
  }

  /** A reader that leaves out a MaxMind DB file's {@link MmdbReader#withoutAliases aliases}. */
  public IpListReader withoutAliases() {
    Request old = settings.request;
    return with(new Request(old.dialect(), old.charset(), old.selection(), false));
  }

  /** A reader for text in this charset, unless a byte-order mark says otherwise. */
  public IpListReader withCharset(Charset fallback) {
    Request old = settings.request;
    return with(
        new Request(
            old.dialect(), requireNonNull(fallback, "charset"), old.selection(), old.aliases()));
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
    requireNonNull(listener, "listener");
    return changed(copy -> copy.skipped = listener);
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
      if (Lists.read(in, isDatabase, settings.request, tally) && tally.entries == 0) {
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
      settings.passedOver.accept(line);
    }

    @Override
    public void dialect(Dialect dialect) {
      settings.dialects.accept(new IpListDialect(dialect));
    }

    @Override
    public void leftOut(String role, String text, long line) {
      Consumer<? super LeftOut> listener = settings.leftOut;
      if (listener != null) {
        EmbeddedAddresses.find(text, address -> listener.accept(new LeftOut(role, address, line)));
      }
    }

    @Override
    public String option(String method, String argument) {
      return settings.spelling.apply(method, argument);
    }

    @Override
    public void badLine(long line, String cause) throws IpListException {
      IpListException problem = error(line, cause);
      Consumer<? super IpListException> skipped = settings.skipped;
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
