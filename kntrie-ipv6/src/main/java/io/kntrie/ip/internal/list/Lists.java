package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells JSON from lines of text, and holds the limits of both. */
public final class Lists {
  public static final int MAX_LINE_LENGTH = 65_536;
  public static final int MAX_JSON_DEPTH = 32;

  static final String UNDECODABLE =
      "it has bytes that are not valid text in its encoding; save it as UTF-8, or name its charset";

  /** A bracket starts JSON only if a JSON value follows it; {@code [Title]} is text. */
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[\\]{\"])");

  /** Enough to see past any blank lines that a real file starts with. */
  private static final int SAMPLE_LENGTH = 4096;

  private Lists() {}

  /** Reads a list, and tells whether it had any text. */
  public static boolean read(BufferedReader text, Sink sink) throws IOException {
    if (!JSON_START.matcher(TextFiles.peek(text, SAMPLE_LENGTH)).lookingAt()) {
      return new TextList(new Lines(text, sink), sink).read();
    }
    try {
      Class.forName("com.fasterxml.jackson.core.JsonFactory");
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "reading JSON needs com.fasterxml.jackson.core:jackson-core on the class path", e);
    }
    JsonList.read(text, sink);
    return true;
  }
}
