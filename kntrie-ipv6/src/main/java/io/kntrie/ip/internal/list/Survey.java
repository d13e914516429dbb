package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A guess at the role of each name in JSON or statements, from how it fares in the first rows. */
final class Survey implements ListRow.Taker {
  /** Past so many names, a dialect lists only those that would be read otherwise without it. */
  private static final int MAX_LISTED = 20;

  /** A start that has nothing but hosts is too little to take them for the list. */
  private static final int LONGER_SAMPLE = 10;

  /** Parses a sample of so many times the usual size. */
  interface Trial {
    void run(Dialect dialect, Survey survey, int times) throws IOException;
  }

  /** By name: the roles in which its addresses were taken or left out. */
  private final Map<String, Set<Role>> fates = new LinkedHashMap<>();

  /** The names whose addresses were hosts by that name alone, or by their ports. */
  private final Set<String> hosts = new HashSet<>();

  /** What the first number after a bare address showed such numbers to be. */
  private @Nullable Role numbers;

  private boolean hasNetworks;

  static Dialect of(Dialect base, Trial trial) throws IOException {
    Survey survey = run(base, trial, 1);
    if (survey.numbers != null) {
      return of(base.with(Statement.NEXT, survey.numbers), trial);
    }
    boolean hasOnlyHosts = !survey.hasNetworks && !survey.fates.isEmpty();
    return (hasOnlyHosts ? run(base, trial, LONGER_SAMPLE) : survey).dialect(base);
  }

  private static Survey run(Dialect base, Trial trial, int times) throws IOException {
    Survey survey = new Survey();
    try {
      trial.run(base, survey, times);
    } catch (IpListException cutOrBad) {
      // The parser meets a real fault again, at its line.
    }
    return survey;
  }

  @Override
  public boolean take(ListRow row) {
    List<Cell> candidates = row.candidates();
    List<Cell> best = Networks.best(candidates, row.hasSides);
    Set<Cell> chosen = Set.copyOf(Networks.withTheirLists(best, candidates));
    boolean areRivals = Networks.areRivals(best);
    hasNetworks |= !candidates.isEmpty();
    for (Cell cell : row.cells) {
      String name = cell.key.substring(cell.key.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
      boolean isVersion = name.equals("version");
      if (cell.isAddress && !name.isEmpty() && !isVersion && !cell.role.isPartner()) {
        Set<Role> roles = fates.computeIfAbsent(name, first -> EnumSet.noneOf(Role.class));
        roles.add(chosen.contains(cell) ? cell.role : cell.roleAside());
        if (areRivals || (row.hasSides && cell.isCandidate() && !chosen.contains(cell))) {
          roles.addAll(List.of(Role.ADDRESS, Role.REFUSED)); // The name alone cannot decide.
        } else if (cell.role.isHost()
            && (cell.term().role.isHost() || Notation.hasPort(cell.text))) {
          hosts.add(name);
        }
      }
      if (numbers == null && cell.number != null && !cell.isWide()) {
        numbers = Notation.fitsAsLength(cell.text, cell.number.text) ? Role.LENGTH : Role.SCORE;
      }
    }
    return !chosen.isEmpty();
  }

  private Dialect dialect(Dialect base) {
    Map<String, Role> roles = new LinkedHashMap<>();
    boolean hasFields = fates.containsValue(Set.of(Role.FIELD));
    fates.forEach(
        (name, seen) -> {
          Role role = seen.iterator().next();
          if (!hasNetworks && (role == Role.FIELD) == hasFields) {
            // Gateways and the like count where there is nothing else.
            roles.put(name, Role.NETWORK);
          } else if (role.isCandidate() && hosts.contains(name)) {
            roles.put(name, Role.ADDRESS); // as in "add dns 192.0.2.7", for a set of that name
          } else if (seen.size() == 1 && fates.size() <= MAX_LISTED) {
            roles.put(name, role);
          }
        });
    roles.putAll(base.roles());
    Dialect dialect = base.with(roles);
    return hasNetworks || !roles.containsValue(Role.NETWORK)
        ? dialect
        : dialect.with(Dialect.OTHERS, Role.REFUSED);
  }
}
