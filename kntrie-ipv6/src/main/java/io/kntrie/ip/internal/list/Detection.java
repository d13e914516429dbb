package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.list.Dialect.Syntax;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses a list's dialect from its start, with {@link Layout} and {@link Survey}. */
final class Detection {
  /** About as many rows as {@link Lines#SAMPLE_LINES}. */
  private static final int SAMPLE_OF_JSON = 1 << 17;

  private Detection() {}

  /**
   * It leaves the text, or its lines, to be read from the start. A table's depends on the column.
   */
  static Dialect of(BufferedReader text, Lines lines, @Nullable String column, Sink sink)
      throws IOException {
    Sink silent = (line, cause) -> sink.error(line, cause);
    if (Shape.JSON_START.in(TextFiles.peek(text, Lines.MAX_LENGTH)).lookingAt()) {
      return Survey.of(
          Dialect.of(Syntax.JSON),
          (dialect, survey, times) -> {
            Reader start = new StringReader(TextFiles.peek(text, times * SAMPLE_OF_JSON));
            readJson(start, new JsonObject.Reading(dialect, Selection.NONE, survey, silent));
          });
    }
    List<TextLine> sample = lines.sample(1);
    List<TextLine> content = sample.stream().filter(TextLine::isContent).toList();
    if (column == null && content.stream().allMatch(l -> IpPrefix.tryParse(l.text()).isPresent())) {
      return Dialect.of(Syntax.PLAIN).with("1", Role.NETWORK);
    }
    for (TextLine line : content.subList(0, Math.min(content.size(), 10))) {
      if (DelegatedParser.recognises(Splitter.alone(line, '|', sink).cells())) {
        return Dialect.of(Syntax.DELEGATED);
      }
    }
    Dialect table = Dialect.OTHERS.equals(column) ? null : Layout.dialectOf(sample, column, sink);
    if (table != null) {
      return table;
    }
    refuseFailedDownload(content, sink);
    return Survey.of(
        Dialect.of(Syntax.STATEMENTS),
        (dialect, survey, times) ->
            new StatementParser(dialect, survey, silent)
                .read(Lines.of(lines.sample(times), silent)));
  }

  /** Returns a first line, unless there are only empty arrays. */
  static @Nullable TextLine readJson(Reader text, JsonObject.Reading reading) throws IOException {
    try {
      Class.forName("com.fasterxml.jackson.core.JsonFactory");
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "reading JSON needs com.fasterxml.jackson.core:jackson-core on the class path", e);
    }
    return new JsonListParser(text, reading).read() ? new TextLine(1, "") : null;
  }

  private static void refuseFailedDownload(List<TextLine> content, Sink sink)
      throws IpListException {
    List<TextLine> found = content.stream().filter(l -> Tokens.hasAddress(l.text())).toList();
    boolean isShort =
        found.size() == 1 && content.size() < 10 && !found.get(0).text().endsWith(";");
    if (!content.isEmpty() && content.get(0).is(Shape.WEB_PAGE)) {
      throw sink.error(content.get(0).number(), content.get(0).isNoNetwork());
    } else if (isShort
        && Tokens.of(found.get(0).text()).stream().noneMatch(w -> w.isAddress && w.isWide())
        && content.stream().anyMatch(l -> Tokens.of(l.text()).size() > 1 && l.is(Shape.REFUSAL))) {
      throw sink.error(found.get(0).number(), found.get(0).isNoNetwork());
    }
  }
}
