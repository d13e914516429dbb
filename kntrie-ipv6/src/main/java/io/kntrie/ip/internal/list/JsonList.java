package io.kntrie.ip.internal.list;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads JSON, or one JSON value a line. Each object is a row: its networks are the strings, alone
 * or in arrays, that are named or look like one. Its fields are its other values, after those that
 * the objects around it, the outermost aside, have had so far.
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

  private static final Pattern NETWORK_NAME =
      Pattern.compile("(?i).*(prefix|prefixes|cidrs?)|ips?|network|subnet");
  private static final Pattern FIRST_NAME = Pattern.compile("(?i).*(start|first|from|begin).*");

  private record Value(String name, String text, long line, boolean isString, boolean inArray) {
    boolean isNamedNetwork() {
      return isString && (name.isEmpty() || NETWORK_NAME.matcher(name).matches());
    }

    boolean resemblesNetwork() {
      return isString && Notation.resemblesAddress(text);
    }
  }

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
        throw sink.error(
            parser.currentLocation().getLineNr(),
            "bad JSON: "
                + e.getOriginalMessage()
                    .replaceAll(" \\((start marker|for \\w+ starting) at .*", "")
                    .replaceAll("\\p{Cc}", " "));
      }
    }
  }

  /** The values in an outermost array are rows of their own, so they are handed over at once. */
  private void readRoots() throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        readObject(List.of(), parser.getParsingContext().getParent().inRoot());
      } else if (token.isScalarValue()) {
        Value value = scalar("", true);
        emit(value, () -> Notation.parse(value.text()), List.of());
      }
    }
  }

  private void readObject(List<Value> inherited, boolean outermost) throws IOException {
    List<Value> values = new ArrayList<>();
    List<Value> passedOn = new ArrayList<>(inherited);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      int arrays = 0;
      do {
        JsonToken token = parser.nextToken();
        arrays += token == JsonToken.START_ARRAY ? 1 : token == JsonToken.END_ARRAY ? -1 : 0;
        if (token == JsonToken.START_OBJECT) {
          readObject(passedOn, false);
        } else if (token.isScalarValue()) {
          Value value = scalar(name, arrays > 0);
          values.add(value);
          if (!outermost && !value.inArray() && !value.resemblesNetwork()) {
            passedOn.add(value);
          }
        }
      } while (arrays > 0);
    }
    emitRow(inherited, values);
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

  private void emitRow(List<Value> inherited, List<Value> values) throws IOException {
    boolean named = values.stream().anyMatch(Value::isNamedNetwork);
    List<String> listNames =
        values.stream()
            .filter(value -> value.inArray() && value.resemblesNetwork())
            .map(Value::name)
            .distinct()
            .toList();
    List<Value> networks = new ArrayList<>();
    List<Value> fields = new ArrayList<>(inherited);
    for (Value value : values) {
      // Beside a named network, a lone address is a gateway or the like.
      boolean unnamedNetwork =
          value.inArray() ? listNames.contains(value.name()) : !named && value.resemblesNetwork();
      (value.isNamedNetwork() || unnamedNetwork ? networks : fields).add(value);
    }
    if (networks.size() == 2
        && !networks.get(0).inArray()
        && FIRST_NAME.matcher(networks.get(0).name()).matches()) {
      emit(
          networks.get(0),
          () -> Notation.range(networks.get(0).text(), networks.get(1).text()),
          fields);
      return;
    }
    for (Value network : networks) {
      emit(network, () -> Notation.parse(TextFiles.strip(network.text())), fields);
    }
  }

  private void emit(Value network, Supplier<List<IpPrefix>> parse, List<Value> fields)
      throws IOException {
    List<String> texts = List.copyOf(fields.stream().map(Value::text).toList());
    if (texts.stream().anyMatch(text -> text.indexOf(TextFiles.UNDECODABLE) >= 0)) {
      sink.badLine(network.line(), Lists.UNDECODABLE);
      return;
    }
    List<IpPrefix> prefixes;
    try {
      prefixes = parse.get();
    } catch (IllegalArgumentException e) {
      sink.badLine(network.line(), String.valueOf(e.getMessage()));
      return;
    }
    List<String> names = fields.stream().map(Value::name).toList();
    for (IpPrefix prefix : prefixes) {
      sink.entry(new IpListEntry(prefix, texts, names, network.line()));
    }
  }
}
