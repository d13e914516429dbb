package io.kntrie.cli.ip;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressRangesTest {
  /** Prefixes near both ends of both families, where the arithmetic could overflow. */
  private static IpPrefixSet fill(AddressRanges ranges, int count, Random random) {
    IpPrefixSet model = new IpPrefixSet();
    for (int i = 0; i < count; i++) {
      int near = random.nextInt(-4 * count, 4 * count);
      IpAddress address =
          random.nextInt(8) == 0 ? IpAddress.ofV6(random.nextInt(2), near) : IpAddress.ofV4(near);
      IpPrefix prefix =
          IpPrefix.of(
              address,
              address.bitLength()
                  - (count < 5 && address.isV4() ? random.nextInt(33) : random.nextInt(3)));
      ranges.add(prefix);
      model.add(prefix);
    }
    return model;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 40, 20_000})
  void itAgreesWithASet(int count) {
    Random random = new Random(count);
    for (int round = 0; round < (count > 1000 ? 1 : 300); round++) {
      AddressRanges ranges = new AddressRanges();
      AddressRanges kept = new AddressRanges();
      AddressRanges removed = new AddressRanges();
      IpPrefixSet model = fill(ranges, count, random);
      assertThat(ranges.prefixes()).isEqualTo(model.prefixes());
      model = model.difference(fill(removed, count, random));
      ranges.removeAll(removed);
      assertThat(ranges.prefixes()).isEqualTo(model.prefixes());
      model = model.intersection(fill(kept, count, random));
      ranges.retainAll(kept);
      assertThat(ranges.prefixes()).isEqualTo(model.prefixes());
    }
  }
}
