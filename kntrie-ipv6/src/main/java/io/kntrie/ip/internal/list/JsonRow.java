package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The values of one JSON object, sorted into networks and fields. Its networks are the strings,
 * alone or in arrays, that are named or look like one.
 */
final class JsonRow {
  private static final Pattern NETWORK_NAME =
      Pattern.compile("(?i).*(prefix|prefixes|cidrs?)|ips?|ip_?addr(ess)?|network|subnet");

  /** A scalar, with the name of its member. */
  record Value(String name, String text, long line, boolean isString, boolean inArray) {
    boolean isNamedNetwork() {
      return isString && (name.isEmpty() || NETWORK_NAME.matcher(name).matches());
    }

    boolean resemblesNetwork() {
      return isString && Notation.resemblesAddress(text);
    }

    boolean isBareAddress() {
      return !inArray && resemblesNetwork() && Notation.isBare(text);
    }

    boolean isMask() {
      Heading heading = inArray ? Heading.OTHER : Heading.of(name);
      return heading == Heading.MASK
          ? !text.isEmpty()
          : heading == Heading.PERHAPS_MASK && Notation.isNumber(text);
    }
  }

  private record Network(long line, Supplier<List<IpPrefix>> prefixes) {}

  private final List<Network> networks = new ArrayList<>();
  private final List<Value> fields;

  /** {@code isEnvelope} tells that the objects inside this one have had networks. */
  JsonRow(List<Value> inherited, List<Value> values, boolean isEnvelope) {
    fields = new ArrayList<>(inherited);
    List<Value> rest = new ArrayList<>(values);
    if (rest.stream().anyMatch(Value::isBareAddress)) {
      takeRange(rest);
      takeMasked(rest);
    }
    // Beside a named network, a lone address is a gateway or the like; above others, a version.
    boolean loneOnesCount =
        !isEnvelope && networks.isEmpty() && rest.stream().noneMatch(Value::isNamedNetwork);
    Set<String> lists =
        rest.stream()
            .filter(value -> value.inArray() && value.resemblesNetwork())
            .map(Value::name)
            .collect(Collectors.toSet());
    for (Value value : rest) {
      if (value.isNamedNetwork()
          || (value.inArray()
              ? lists.contains(value.name())
              : loneOnesCount && value.resemblesNetwork())) {
        networks.add(
            new Network(value.line(), () -> Notation.parse(TextFiles.strip(value.text()))));
      } else {
        fields.add(value);
      }
    }
  }

  private void takeRange(List<Value> rest) {
    Optional<Value> first =
        find(rest, value -> value.isBareAddress() && Heading.of(value.name()) == Heading.FIRST);
    Optional<Value> last =
        find(
            rest,
            value ->
                !value.inArray()
                    && Heading.of(value.name()) == Heading.LAST
                    && value.resemblesNetwork());
    if (first.isPresent()) {
      rest.remove(first.get());
      last.ifPresent(rest::remove);
      String end = last.map(Value::text).orElse("");
      networks.add(new Network(first.get().line(), () -> Notation.range(first.get().text(), end)));
    }
  }

  private void takeMasked(List<Value> rest) {
    Optional<Value> mask = find(rest, Value::isMask);
    Predicate<Value> candidate = value -> value.isBareAddress() && !value.isMask();
    Optional<Value> address =
        rest.stream().anyMatch(Value::isNamedNetwork)
                && mask.filter(Value::isNamedNetwork).isEmpty()
            ? find(rest, candidate.and(Value::isNamedNetwork))
            : find(rest, candidate);
    if (mask.isPresent() && address.isPresent()) {
      rest.removeAll(List.of(mask.get(), address.get()));
      String first = address.get().text();
      String next = mask.get().text();
      networks.add(
          new Network(
              address.get().line(),
              () ->
                  Heading.of(mask.get().name()) == Heading.MASK
                      ? Notation.masked(first, next)
                      : Notation.withGuessedLength(first, next)));
    }
  }

  private static Optional<Value> find(List<Value> values, Predicate<Value> test) {
    return values.stream().filter(test).findFirst();
  }

  /** Hands over the entries, and tells whether there was any network. */
  boolean emit(Sink sink) throws IpListException {
    if (networks.isEmpty()) {
      return false;
    }
    List<String> texts = List.copyOf(fields.stream().map(Value::text).toList());
    List<String> names = List.copyOf(fields.stream().map(Value::name).toList());
    boolean undecodable = texts.stream().anyMatch(text -> text.indexOf(TextFiles.UNDECODABLE) >= 0);
    for (Network network : networks) {
      if (undecodable) {
        sink.badLine(network.line(), Lists.UNDECODABLE);
        continue;
      }
      for (IpPrefix prefix : parse(network, sink)) {
        sink.entry(new IpListEntry(prefix, texts, names, network.line()));
      }
    }
    return true;
  }

  private static List<IpPrefix> parse(Network network, Sink sink) throws IpListException {
    try {
      return network.prefixes().get();
    } catch (IllegalArgumentException e) {
      sink.badLine(network.line(), String.valueOf(e.getMessage()));
      return List.of();
    }
  }
}
