package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Dialect.Syntax;
import io.kntrie.ip.internal.mmdb.Format;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list in two steps: it detects the dialect, unless one is named, and then parses by it.
 */
public final class Lists {
  public static final int MAX_LINE_LENGTH = Lines.MAX_LENGTH;
  public static final int MAX_JSON_DEPTH = JsonObject.MAX_DEPTH;
  public static final int MAX_JSON_FIELDS = JsonObject.MAX_FIELDS;

  /** How a caller wants lists read. Without a dialect, each list's own is detected. */
  public record Request(
      @Nullable Dialect dialect, Charset charset, Selection selection, boolean aliases) {}

  private Lists() {}

  /** Tells whether the list should have given entries, having text that no filter left out. */
  public static boolean read(InputStream in, boolean isDatabase, Request request, Sink sink)
      throws IOException {
    InputStream bytes = TextFiles.unpacked(in);
    Dialect named = request.dialect;
    Selection selection = request.selection;
    if (named == null ? isDatabase || Format.startsLikeOne(bytes) : named.syntax() == Syntax.MMDB) {
      sink.dialect(Dialect.of(Syntax.MMDB));
      new MmdbList(selection, sink).read(bytes, request.aliases);
      return false;
    }
    BufferedReader text = TextFiles.open(bytes, request.charset);
    Lines lines = new Lines(text, sink);
    String column = selection.column();
    Dialect dialect = named == null ? Detection.of(text, lines, column, sink) : named;
    // The detection of a table has already chosen its column.
    if (column != null && (named != null || dialect.syntax().isSearched())) {
      dialect = dialect.choosing(column);
    }
    sink.dialect(dialect);
    Intake intake = new Intake(dialect, selection, sink);
    TextLine first =
        switch (dialect.syntax()) {
          case JSON ->
              Detection.readJson(text, new JsonObject.Reading(dialect, selection, intake, sink));
          case STATEMENTS -> new StatementParser(dialect, intake, sink).read(lines);
          case DELEGATED -> DelegatedParser.read(lines, intake, sink);
          default -> new TableParser(dialect, lines, intake, sink).read(selection.filters());
        };
    intake.finish();
    if (first != null
        && dialect.syntax().isSearched()
        && !intake.hasNetworks
        && !intake.hasFiltered) {
      if (column != null && !column.equals(Dialect.OTHERS)) {
        throw sink.error(first.number(), "no network is named " + Quoting.quote(column) + " in it");
      } else if (named == null && dialect.syntax() == Syntax.STATEMENTS) {
        throw sink.error(first.number(), first.isNoNetwork() + ", and no other line has one");
      }
    }
    return first != null && !intake.hasFiltered;
  }
}
