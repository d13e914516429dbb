package io.kntrie.ip.internal.list;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads JSON, or one JSON value a line. Each object is a row. Rows wait for the end of the
 * outermost value, since a later member around them may decide whether they pass the filter.
 */
final class JsonListParser {
  /** More values than this do not wait. */
  private static final int MAX_WAITING = 10_000;

  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder()
          .maxNestingDepth(JsonObject.MAX_DEPTH)
          .maxStringLength(Lines.MAX_LENGTH)
          .maxNameLength(Lines.MAX_LENGTH)
          .maxNumberLength(Lines.MAX_LENGTH)
          .build();

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES) // Names may be networks.
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .streamReadConstraints(LIMITS)
          .build();

  private final JsonParser parser;
  private final JsonObject.Reading reading;
  private final List<JsonObject> closed = new ArrayList<>();
  private long waiting;
  private boolean hasText;

  JsonListParser(Reader text, JsonObject.Reading reading) throws IOException {
    parser = JSON.createParser(new JsonComments(text, reading.sink()));
    this.reading = reading;
  }

  /** Tells whether there was anything but empty arrays. */
  boolean read() throws IOException {
    JsonObject root = null;
    try {
      boolean areSeveral = false;
      for (parser.nextToken(); parser.hasCurrentToken(); handOver()) {
        root = new JsonObject(reading, null, "", false);
        readInto(root);
        areSeveral |= parser.nextToken() != null;
        root.isRecord = areSeveral;
        close(root);
      }
      return hasText;
    } catch (JsonProcessingException e) {
      if (root != null && root.addresses > 2) { // A long list counts, in a sample that is cut.
        closed.add(root);
      }
      handOver();
      throw reading.sink().error(parser.currentLocation().getLineNr(), causeOf(e));
    } finally {
      parser.close();
    }
  }

  private String causeOf(JsonProcessingException failure) {
    String message = failure.getOriginalMessage().replaceAll("\\p{Cc}", " ");
    if (failure instanceof StreamConstraintsException && message.contains("nesting")) {
      return "the JSON is nested past the limit of " + JsonObject.MAX_DEPTH + " levels";
    } else if (failure instanceof StreamConstraintsException) {
      String what = message.split(" ", 2)[0].toLowerCase(Locale.ROOT);
      return "a JSON " + what + " is longer than the limit of " + Lines.MAX_LENGTH + " characters";
    }
    String cause = message.replaceAll(" \\((start marker|for \\w+ starting) at .*", "");
    return TextFiles.isUndecodable(cause) ? reading.sink().undecodable() : "bad JSON: " + cause;
  }

  private JsonObject readInto(JsonObject object) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      readValue(object, "", 0);
      return object;
    }
    for (String name; (name = parser.nextFieldName()) != null; handOverIfFull(object)) {
      long line = line();
      parser.nextToken();
      if (Notation.resemblesAddress(name)) {
        hasText = true;
        readKeyed(object, name, line);
      } else {
        reading.sink().leftOut(Role.FIELD.toString(), name, line);
        readValue(object, name, 0);
      }
    }
    return object;
  }

  /** Each object in an array that a network names is a row of that network, as the rest is. */
  private void readKeyed(JsonObject outer, String key, long line) throws IOException {
    JsonObject rest = outer.keyed(key, line);
    boolean isArray = parser.currentToken() == JsonToken.START_ARRAY;
    boolean hasObjects = false;
    while (isArray && parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        close(readInto(outer.keyed(key, line)));
        hasObjects = true;
      } else {
        readValue(rest, "", 1);
        handOverIfFull(rest);
      }
    }
    if (!hasObjects || rest.cells.size() != 1) {
      close(isArray ? rest : readInto(rest));
    }
  }

  /** Reads the value at the parser, which is inside so many arrays of a member. */
  private void readValue(JsonObject object, String name, int arrays) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      close(readInto(new JsonObject(reading, object, name, arrays > 0)));
    } else if (token != JsonToken.START_ARRAY) {
      hasText = true;
      String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
      object.add(name, text, token == JsonToken.VALUE_STRING, arrays > 0, line());
    } else if (parser.nextToken() == JsonToken.START_ARRAY
        && arrays > 0
        && !name.endsWith("anges")) {
      // An element that is made of arrays is a row, whose members have numbers for names.
      JsonObject row = new JsonObject(reading, object, name, true);
      for (int number = 1; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        readValue(row, String.valueOf(number++), 1);
      }
      close(row);
    } else {
      long count = 0; // An element that is no scalar counts for more than a pair.
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        count += parser.currentToken().isScalarValue() ? 1 : 3;
        if (count > 2) {
          handOverIfFull(object);
        }
        readValue(object, name, arrays + 1);
      }
      if (count == 2) {
        object.joinPair(arrays > 0);
      }
    }
  }

  private void close(JsonObject object) throws IpListException {
    closed.add(object);
    waiting += object.close();
    if (waiting > MAX_WAITING) {
      handOver();
    }
  }

  private void handOverIfFull(JsonObject open) throws IpListException {
    if (open.addresses > MAX_WAITING) {
      closed.add(open);
      handOver();
    }
  }

  private void handOver() throws IpListException {
    for (JsonObject object : closed) {
      object.handOver();
    }
    closed.clear();
    waiting = 0;
  }

  private long line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
