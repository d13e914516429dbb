package io.kntrie.ip.internal.list;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;

/** Reads JSON, or one JSON value a line, and hands each object to a {@link JsonRow}. */
final class JsonList {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          // Keys that are networks would fill the table of names.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Lists.MAX_JSON_DEPTH)
                  .maxStringLength(Lists.MAX_LINE_LENGTH)
                  .maxNameLength(Lists.MAX_LINE_LENGTH)
                  .maxNumberLength(Lists.MAX_LINE_LENGTH)
                  .build())
          .build();

  private final JsonParser parser;
  private final Harvest harvest;
  private boolean hasText;

  private JsonList(JsonParser parser, Harvest harvest) {
    this.parser = parser;
    this.harvest = harvest;
  }

  /** Tells whether there was anything but empty arrays. */
  static boolean read(Reader text, Harvest harvest) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      JsonList list = new JsonList(parser, harvest);
      try {
        list.readRoots();
      } catch (JsonProcessingException e) {
        throw harvest.sink.error(parser.currentLocation().getLineNr(), causeOf(e));
      }
      if (list.hasText && !harvest.hasAny()) {
        throw harvest.nothingFound(1, "the list has text, but no addresses or prefixes");
      }
      return list.hasText;
    }
  }

  private static String causeOf(JsonProcessingException failure) {
    String message = failure.getOriginalMessage();
    if (failure instanceof StreamConstraintsException) {
      if (message.contains("nesting")) {
        return "the JSON is nested past the limit of " + Lists.MAX_JSON_DEPTH + " levels";
      }
      String what =
          message.startsWith("Name") ? "name" : message.startsWith("Number") ? "number" : "value";
      return "a JSON "
          + what
          + " is longer than the limit of "
          + Lists.MAX_LINE_LENGTH
          + " characters";
    } else if (message.indexOf(TextFiles.UNDECODABLE) >= 0) {
      return Lists.UNDECODABLE;
    }
    return "bad JSON: "
        + message
            .replaceAll(" \\((start marker|for \\w+ starting) at .*", "")
            .replaceAll("\\p{Cc}", " ");
  }

  private void readRoots() throws IOException {
    boolean several = false;
    for (JsonToken token = parser.nextToken(); token != null; ) {
      JsonRow root = JsonRow.outermost(harvest);
      if (token == JsonToken.START_OBJECT) {
        readMembers(root);
      } else {
        readValue(root, "", 0);
      }
      token = parser.nextToken();
      several |= token != null;
      root.finish(several);
    }
  }

  private void readMembers(JsonRow row) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      long line = line();
      JsonToken token = parser.nextToken();
      if (!Notation.resemblesAddress(name)) {
        readValue(row, name, 0);
      } else if (token == JsonToken.START_ARRAY) {
        readKeyedArray(row, name, line);
      } else {
        readKeyed(row.keyed(name, line));
      }
    }
  }

  /** Each object in an array that a network names is a row of that network, as the rest is. */
  private void readKeyedArray(JsonRow row, String key, long line) throws IOException {
    JsonRow rest = row.keyed(key, line);
    boolean needsRow = true;
    boolean hasScalars = false;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        readKeyed(row.keyed(key, line));
        needsRow = hasScalars;
      } else {
        readValue(rest, "", 1);
        hasScalars = true;
        needsRow = true;
      }
    }
    if (needsRow) {
      rest.finish(true);
    }
  }

  private void readKeyed(JsonRow row) throws IOException {
    hasText = true;
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      readMembers(row);
    } else {
      readValue(row, "", 0);
    }
    row.finish(true);
  }

  /** Reads the value at the parser, which is inside so many arrays of a member. */
  private void readValue(JsonRow row, String name, int arrays) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      JsonRow inner = row.inner(name, arrays > 0);
      readMembers(inner);
      inner.finish(false);
    } else if (token == JsonToken.START_ARRAY) {
      int scalars = 0;
      int all = 0;
      for (; parser.nextToken() != JsonToken.END_ARRAY; all++) {
        scalars += parser.currentToken().isScalarValue() ? 1 : 0;
        readValue(row, name, arrays + 1);
      }
      if (scalars == 2 && all == 2) {
        row.endPair(arrays > 0);
      }
    } else {
      hasText = true;
      String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
      row.add(name, text, token == JsonToken.VALUE_STRING, arrays > 0, line());
    }
  }

  private long line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
