package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which of a JSON object's addresses it is about. */
final class JsonChoice {
  private JsonChoice() {}

  /**
   * The networks that count.
   *
   * @param lone those that are a member's whole value
   * @param listed those in arrays
   * @param isRecord false for an object that may map any names to networks
   * @param isEnvelope whether the objects inside it have had networks
   * @param holdsPrefixes whether any of those was a prefix or a range
   */
  static List<Network> of(
      List<Network> lone,
      List<Network> listed,
      boolean isRecord,
      boolean isEnvelope,
      boolean holdsPrefixes,
      Sink sink)
      throws IpListException {
    if (lone.size() == 1 && listed.isEmpty() && !isEnvelope) {
      return lone;
    }
    boolean listsPrefixes =
        holdsPrefixes
            || listed.stream()
                .anyMatch(
                    each ->
                        each.isWide()
                            && !each.isHost()
                            && (isRecord || each.cell().role() == Role.NETWORK));
    // Above other networks, an unnamed one is a query or a version, and a bare one their router.
    // Beside a real prefix, "*" or a URL under a name such as "network" is a field.
    boolean hasReal =
        Stream.concat(lone.stream(), listed.stream())
            .anyMatch(each -> each.isWide() && Notation.resemblesAddress(each.cell().text()));
    List<Network> left =
        lone.stream()
            .filter(
                each ->
                    !hasReal
                        || each.isDefault()
                        || Notation.resemblesAddress(each.cell().text())
                        || Notation.mayBeAddress(each.cell().text()))
            .filter(
                each ->
                    each.cell().role() == Role.NETWORK
                        || each.partner() != null
                        || (!(isEnvelope && isUnnamed(each)) && (each.isWide() || !listsPrefixes)))
            .toList();
    List<Network> chosen = new ArrayList<>(bestOf(left, isRecord, sink));
    boolean hasPrefix =
        isRecord && chosen.stream().anyMatch(each -> each.isWide() && !each.isHost());
    Set<String> wideLists =
        listed.stream()
            .filter(Network::isWide)
            .map(each -> each.cell().name())
            .collect(Collectors.toSet());
    listed.stream()
        .filter(each -> !hasPrefix || !isUnnamed(each) || wideLists.contains(each.cell().name()))
        .forEach(chosen::add);
    if (chosen.stream().anyMatch(each -> !each.isHost())) {
      chosen.removeIf(Network::isHost);
    }
    return chosen;
  }

  private static boolean isUnnamed(Network network) {
    return network.cell().role() == Role.OTHER
        || network.cell().role() == Role.HOST
        || network.isHost();
  }

  private static List<Network> bestOf(List<Network> networks, boolean isRecord, Sink sink)
      throws IpListException {
    if (!isRecord && networks.stream().allMatch(JsonChoice::isUnnamed)) {
      return networks;
    }
    List<Network> bad =
        networks.stream()
            .filter(
                each ->
                    each.cell().role() == Role.NETWORK
                        && !each.isDefault()
                        && each.start().isEmpty())
            .toList();
    List<Network> best = bad.isEmpty() ? Ranking.best(networks) : bad;
    // One of each family are no rivals, but the same thing twice.
    boolean isTwins = best.size() == 2 && best.get(0).isV4() != best.get(1).isV4();
    if (best.size() > 1 && bad.isEmpty() && !isTwins && !best.get(0).isHost()) {
      throw sink.error(best.get(0).cell().line(), Ranking.rivalry(best));
    }
    return best;
  }
}
