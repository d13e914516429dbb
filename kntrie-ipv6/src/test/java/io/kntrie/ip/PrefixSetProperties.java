package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * {@link IpPrefixSet} against a log of its edits, of which the last to touch an address decides.
 */
class PrefixSetProperties {
  private record Edit(IpRange range, boolean adds) {}

  private record Logged(IpPrefixSet set, List<Edit> log) {
    static Logged draw(Prefixes draw) {
      Logged logged = new Logged(new IpPrefixSet(), new ArrayList<>());
      for (int i = 0; i < 25; i++) {
        IpPrefix prefix = draw.prefix();
        boolean adds = draw.random.nextInt(3) > 0;
        boolean asRange = draw.random.nextInt(4) == 0;
        IpRange range =
            asRange ? draw.range() : new IpRange(prefix.address(), prefix.lastAddress());
        BigInteger before = logged.set.addressCount();
        boolean changed;
        if (asRange) {
          changed =
              adds
                  ? logged.set.addRange(range.first(), range.last())
                  : logged.set.removeRange(range.first(), range.last());
        } else {
          changed = adds ? logged.set.add(prefix) : logged.set.remove(prefix);
        }
        assertThat(changed).isEqualTo(!before.equals(logged.set.addressCount()));
        logged.log.add(0, new Edit(range, adds));
      }
      return logged;
    }

    boolean has(IpAddress address) {
      return log.stream()
          .filter(edit -> edit.range().contains(address))
          .findFirst()
          .map(Edit::adds)
          .orElse(false);
    }
  }

  @Property(tries = 100, seed = "1")
  void editsAndAlgebraHoldTheRightAddressesInTheFewestPrefixes(@ForAll long seed) {
    Prefixes draw = new Prefixes(seed);
    Logged a = Logged.draw(draw);
    Logged b = Logged.draw(draw);
    check(a.set(), a::has, draw);
    check(a.set().union(b.set()), address -> a.has(address) || b.has(address), draw);
    check(a.set().intersection(b.set()), address -> a.has(address) && b.has(address), draw);
    check(a.set().difference(b.set()), address -> a.has(address) && !b.has(address), draw);
    check(a.set().complement(), address -> !a.has(address), draw);
    assertThat(a.set().addressCount().add(a.set().complement().addressCount()))
        .isEqualTo(BigInteger.TWO.pow(128));
    assertThat(a.set().complement().complement()).isEqualTo(a.set()).hasSameHashCodeAs(a.set());
  }

  private static void check(IpPrefixSet set, Predicate<IpAddress> expected, Prefixes draw) {
    for (int i = 0; i < 100; i++) {
      IpAddress address = draw.address();
      assertThat(set.contains(address)).as("%s", address).isEqualTo(expected.test(address));
    }
    IpPrefix before = null;
    for (IpPrefix prefix : set) {
      assertThat(expected.test(prefix.address()) && expected.test(prefix.lastAddress())).isTrue();
      assertThat(
              before != null
                  && (before.overlaps(prefix)
                      || (prefix.length() > 0 && prefix.sibling().equals(before))))
          .isFalse();
      before = prefix;
    }
  }

  @Example
  void aHoleIsPunchedAndHealed() {
    IpPrefixSet set = new IpPrefixSet(List.of(IpPrefix.parse("192.0.2.0/24")));
    IpPrefixSet snapshot = set.snapshot();
    assertThat(set.remove(IpPrefix.parse("192.0.2.64/26"))).isTrue();
    assertThat(set).hasToString("[192.0.2.0/26, 192.0.2.128/25]");
    assertThat(
            set.overlaps(IpPrefix.parse("192.0.2.0/25"))
                && !set.contains(IpPrefix.parse("192.0.2.0/25")))
        .isTrue();
    assertThat(set.addRange(IpAddress.parse("192.0.2.60"), IpAddress.parse("192.0.2.130")))
        .isTrue();
    assertThat(set).isEqualTo(snapshot).hasToString("[192.0.2.0/24]");
  }

  @Example
  void aHoleBesideTheMappedAddressesAddsNoIpv4() {
    IpPrefixSet set = new IpPrefixSet(List.of(IpPrefix.parse("::/0")));
    assertThat(set.remove(IpAddress.parse("::fffe:0:1"))).isTrue();
    assertThat(set.prefixes()).noneMatch(IpPrefix::isV4);
    assertThat(set.add(IpAddress.parse("::fffe:0:1"))).isTrue();
    assertThat(set).hasToString("[::/0]");
  }
}
