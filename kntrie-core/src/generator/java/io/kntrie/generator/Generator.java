package io.kntrie.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the variants of each template. A template is an ordinary class that ships as it is; a
 * variant matches it line for line, with other type names.
 */
public final class Generator {
  private Generator() {}

  private record Variant(String template, Renaming renaming) {}

  private static List<Variant> variants() {
    List<Variant> variants = new ArrayList<>();
    Renaming narrow = new Renaming().swap(Primitive.SHORT, Primitive.INT);
    Renaming whole = new Renaming().swap(Primitive.SHORT, Primitive.LONG);
    variants.add(new Variant("internal/node/ShortPage", narrow));
    variants.add(new Variant("internal/node/ShortPage", whole.swapName("OffsetPage", "WholePage")));
    for (String template :
        List.of(
            "LongKeyedMap",
            "Long2ObjectTrieMap",
            "Long2ObjectTrieEntry",
            "ConcurrentLong2ObjectTrieMap",
            "ConcurrentLongTrieSet",
            "LongTrieSet",
            "LongTrieCursor",
            "UnsignedLongOrder")) {
      variants.add(new Variant(template, new Renaming().swap(Primitive.LONG, Primitive.INT)));
    }
    for (Primitive element : List.of(Primitive.INT, Primitive.LONG)) {
      for (String template :
          List.of(
              "internal/view/DoubleTrieIterator", "internal/view/DoubleSlice", "DoubleValues")) {
        variants.add(new Variant(template, new Renaming().swap(Primitive.DOUBLE, element)));
      }
    }
    for (Primitive key : List.of(Primitive.INT, Primitive.LONG)) {
      for (Primitive value : List.of(Primitive.INT, Primitive.LONG, Primitive.DOUBLE)) {
        if (key != Primitive.LONG || value != Primitive.DOUBLE) {
          variants.add(new Variant("Long2DoubleTrieMap", primitiveMap(key, value)));
          variants.add(new Variant("Long2DoubleTrieEntry", primitiveMap(key, value)));
        }
      }
    }
    return variants;
  }

  private static Renaming primitiveMap(Primitive key, Primitive value) {
    Renaming renaming = new Renaming().swap(Primitive.LONG, key).swap(Primitive.DOUBLE, value);
    // The JDK has no IntToIntFunction or LongToLongFunction.
    return key == value
        ? renaming.swapName("LongToDoubleFunction", key.title() + "UnaryOperator")
        : renaming;
  }

  /** Takes the source root that holds the templates, and the root to write the variants under. */
  public static void main(String[] args) throws IOException {
    Path templates = Path.of(args[0], "io", "kntrie");
    Path output = Path.of(args[1], "io", "kntrie");
    Set<Path> written = new HashSet<>();
    for (Variant variant : variants()) {
      Path target = output.resolve(variant.renaming().apply(variant.template()) + ".java");
      List<String> lines = Files.readAllLines(templates.resolve(variant.template() + ".java"));
      writeIfChanged(target, lines.stream().map(line -> rewrite(line, variant)).toList());
      written.add(target);
    }
    writeIfChanged(output.resolve(HeadroomSource.PATH), HeadroomSource.lines());
    written.add(output.resolve(HeadroomSource.PATH));
    try (Stream<Path> files = Files.walk(output)) {
      for (Path stale :
          files.filter(f -> Files.isRegularFile(f) && !written.contains(f)).toList()) {
        Files.delete(stale);
      }
    }
  }

  private static String rewrite(String line, Variant variant) {
    if (line.startsWith("package ")) {
      return line + " // Generated from " + variant.template() + ".java; edit that instead.";
    }
    return variant.renaming().apply(line);
  }

  /** Leaves an unchanged file alone, so that its timestamp does not force a recompilation. */
  private static void writeIfChanged(Path file, List<String> lines) throws IOException {
    if (!Files.exists(file) || !Files.readAllLines(file).equals(lines)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, String.join("\n", lines) + "\n");
    }
  }
}
