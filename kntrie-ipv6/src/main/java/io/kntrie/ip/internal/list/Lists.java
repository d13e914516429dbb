package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the kinds of list apart, and holds their limits. */
public final class Lists {
  public static final int MAX_LINE_LENGTH = 65_536;
  public static final int MAX_JSON_DEPTH = 32;
  public static final int MAX_JSON_FIELDS = 100_000;

  static final String UNDECODABLE =
      "it has bytes that are not valid text in its encoding; save it as UTF-8, or name its charset";

  /** A bracket starts JSON only if a JSON value follows it; {@code [Title]} is text. */
  private static final Pattern JSON_START =
      Pattern.compile("\\{(?!\\s*+\\d)|\\[(?!\\[\\p{Alpha})\\s*+([\\[\\]{\"]|/[/*])");

  private static final Pattern JSON_COMMENT =
      Pattern.compile("\\s*+(?:(?://|#)[^\\n\\r]*+|/\\*(?s:.*?)\\*/)?");
  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?i)<(!doctype|\\?xml|html|head|body|title|h1|pre|div|br|p|center|error)\\b");

  /** What a server says when it refuses a download, often with its client's address. */
  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?i)\\b(your|error|exceeded|forbidden|too many|access denied|rate.limit\\w*)\\b");

  private Lists() {}

  /**
   * Reads a list, and tells whether it had any text that no filter has left out, comments aside.
   */
  public static boolean read(BufferedReader text, Selection selection, Sink sink)
      throws IOException {
    Harvest harvest = new Harvest(selection, sink);
    boolean hasText =
        startsJson(TextFiles.peek(text, MAX_LINE_LENGTH))
            ? readJson(text, harvest)
            : readLines(new Lines(text, sink), harvest);
    harvest.finish();
    return hasText && !harvest.hasFiltered();
  }

  private static boolean startsJson(String start) {
    Matcher comment = JSON_COMMENT.matcher(start);
    int at = 0;
    while (comment.region(at, start.length()).lookingAt() && comment.end() > at) {
      at = comment.end();
    }
    return JSON_START.matcher(start).region(at, start.length()).lookingAt();
  }

  private static boolean readJson(BufferedReader text, Harvest harvest) throws IOException {
    try {
      Class.forName("com.fasterxml.jackson.core.JsonFactory");
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "reading JSON needs com.fasterxml.jackson.core:jackson-core on the class path", e);
    }
    return JsonList.read(text, harvest);
  }

  private static boolean readLines(Lines lines, Harvest harvest) throws IOException {
    List<Line> sample = lines.sample();
    List<Line> content =
        sample.stream()
            .filter(line -> !line.isBlankOrComment() && !line.startsWithSemicolon())
            .toList();
    if (content.stream()
        .limit(10)
        .anyMatch(line -> Delegations.recognises(Cells.splitLeniently(line.text(), '|')))) {
      Delegations.read(lines, harvest);
      return true;
    }
    Optional<Layout> layout = harvest.selection.picksAll() ? Optional.empty() : Layout.of(sample);
    if (layout.isPresent()) {
      new Table(layout.get(), harvest).read(lines);
      return true;
    }
    List<Line> withAddresses =
        content.stream().filter(line -> Words.hasAddress(line.text())).toList();
    if (!content.isEmpty() && WEB_PAGE.matcher(content.get(0).text()).lookingAt()) {
      throw harvest.notAList(content.get(0));
    } else if (withAddresses.size() == 1 && isRefusal(withAddresses.get(0), content)) {
      throw harvest.notAList(withAddresses.get(0));
    }
    return new Report(content, harvest).read(lines);
  }

  private static boolean isRefusal(Line line, List<Line> content) {
    return Words.of(line.text()).stream()
            .noneMatch(word -> word.isAddress() && !Notation.isBare(word.text()))
        && !line.text().endsWith(";")
        && content.size() < 10
        && content.stream()
            .anyMatch(
                each ->
                    Words.of(each.text()).size() > 1
                        && REFUSAL.matcher(each.text().replaceAll("#.*", "")).find());
  }
}
