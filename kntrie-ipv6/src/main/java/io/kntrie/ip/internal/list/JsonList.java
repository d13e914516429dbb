package io.kntrie.ip.internal.list;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.kntrie.ip.internal.list.JsonRow.Value;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads JSON, or one JSON value a line. Each object is a row. Its fields come after those that the
 * objects around it, the outermost aside, have had so far.
 */
final class JsonList {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Lists.MAX_JSON_DEPTH)
                  .maxStringLength(Lists.MAX_LINE_LENGTH)
                  .build())
          .build();

  private final JsonParser parser;
  private final Sink sink;

  private JsonList(JsonParser parser, Sink sink) {
    this.parser = parser;
    this.sink = sink;
  }

  static void read(Reader text, Sink sink) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        new JsonList(parser, sink).readRoots();
      } catch (StreamConstraintsException e) {
        throw sink.error(
            parser.currentLocation().getLineNr(),
            "the JSON is past the limits of "
                + Lists.MAX_JSON_DEPTH
                + " levels and "
                + Lists.MAX_LINE_LENGTH
                + " characters a value");
      } catch (JsonProcessingException e) {
        throw sink.error(parser.currentLocation().getLineNr(), causeOf(e.getOriginalMessage()));
      }
    }
  }

  private static String causeOf(String parserMessage) {
    if (parserMessage.indexOf(TextFiles.UNDECODABLE) >= 0) {
      return Lists.UNDECODABLE;
    }
    return "bad JSON: "
        + parserMessage
            .replaceAll(" \\((start marker|for \\w+ starting) at .*", "")
            .replaceAll("\\p{Cc}", " ");
  }

  /** The values in an outermost array are rows of their own, so they are handed over at once. */
  private void readRoots() throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        readObject(List.of(), parser.getParsingContext().getParent().inRoot());
      } else if (token.isScalarValue()) {
        Value value = scalar("", true);
        new JsonRow(
                List.of(), List.of(new Value("", value.text(), value.line(), true, true)), false)
            .emit(sink);
      }
    }
  }

  /** Tells whether the object, or one inside it, had a network. */
  private boolean readObject(List<Value> inherited, boolean outermost) throws IOException {
    boolean isEnvelope = false;
    List<Value> values = new ArrayList<>();
    List<Value> passedOn = new ArrayList<>(inherited);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      int arrays = 0;
      do {
        JsonToken token = parser.nextToken();
        arrays += token == JsonToken.START_ARRAY ? 1 : token == JsonToken.END_ARRAY ? -1 : 0;
        if (token == JsonToken.START_OBJECT) {
          isEnvelope |= readObject(passedOn, false);
        } else if (token.isScalarValue()) {
          Value value = scalar(name, arrays > 0);
          values.add(value);
          if (!outermost && !value.inArray() && !value.resemblesNetwork()) {
            passedOn.add(value);
          }
        }
      } while (arrays > 0);
    }
    return new JsonRow(inherited, values, isEnvelope).emit(sink) || isEnvelope;
  }

  private Value scalar(String name, boolean inArray) throws IOException {
    JsonToken token = parser.currentToken();
    String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
    return new Value(
        name,
        text,
        parser.currentTokenLocation().getLineNr(),
        token == JsonToken.VALUE_STRING,
        inArray);
  }
}
