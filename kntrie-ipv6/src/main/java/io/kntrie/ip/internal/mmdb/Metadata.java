package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.internal.text.Quoting;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a file says of itself. A method throws {@link IllegalArgumentException} for a bad value.
 *
 * @param fields by the specification's names; a file may have others too
 */
public record Metadata(Map<String, Object> fields) {
  public static final String DEFAULT_TYPE = "kntrie";
  public static final String DEFAULT_DESCRIPTION = "IP networks and their records";
  public static final List<String> DEFAULT_LANGUAGES = List.of("en");

  /** Readers look for the metadata only in a file's last 128 KiB. */
  private static final int MAX_TEXT_LENGTH = 10_000;

  /** That of a file which is written now. */
  public static Metadata defaults() {
    return new Metadata(Map.of())
        .withType(DEFAULT_TYPE)
        .withDescription(DEFAULT_DESCRIPTION)
        .withLanguages(DEFAULT_LANGUAGES)
        .withBuildTime(Instant.now());
  }

  public Metadata withType(String type) {
    return with("database_type", checked(type, "database type"));
  }

  public Metadata withDescription(String english) {
    return with("description", Map.of("en", checked(english, "description")));
  }

  public Metadata withLanguages(List<String> codes) {
    for (String code : codes) {
      if (!code.matches("\\p{Alpha}[-\\w]*")) {
        throw new IllegalArgumentException(
            "a language is a code such as en or pt-BR, not " + Quoting.quote(code));
      }
    }
    return with("languages", codes.stream().distinct().toList());
  }

  public Metadata withBuildTime(Instant time) {
    return with("build_epoch", UnsignedNumber.of(64, time.getEpochSecond()));
  }

  /** Adds the languages of another file, whose records join this one's. */
  public Metadata withLanguagesOf(Metadata other) {
    return with(
        "languages",
        Stream.of(this, other)
            .<Object>flatMap(each -> each.languages().stream())
            .distinct()
            .toList());
  }

  private List<?> languages() {
    return fields.get("languages") instanceof List<?> codes ? codes : List.of();
  }

  public static String checked(String text, String what) {
    if (text.isBlank() || text.length() > MAX_TEXT_LENGTH) {
      throw new IllegalArgumentException(
          "the " + what + " must have 1 to " + MAX_TEXT_LENGTH + " characters");
    }
    return text;
  }

  Metadata with(String name, Object value) {
    Map<String, Object> changed = new TreeMap<>(fields);
    changed.put(name, value);
    return new Metadata(changed);
  }

  /** Negative if the field is missing, or is no whole number that a file could need. */
  long number(String name) {
    Object value = fields.get(name);
    if (value instanceof UnsignedNumber number && number.value().bitLength() <= Integer.SIZE) {
      return number.value().longValue();
    }
    return value instanceof Integer number ? number : -1;
  }
}
