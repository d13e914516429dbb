package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever a list's shape, each of its addresses is taken or reported, or the list is refused. */
class ListAccountingProperties {
  private static final Pattern ADDRESS =
      Pattern.compile("\\b(192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\.\\d+\\b");
  private static final List<String> JOINTS =
      List.of(
          " ",
          ",",
          ";",
          "\t",
          "|",
          " # ",
          " via ",
          " - ",
          " comment=",
          "\n",
          "\n  ",
          " /* ",
          "\",\"");
  private static final int LISTS_PER_TRY = 20;

  private final List<String> shapes;

  ListAccountingProperties() throws Exception {
    shapes = ListCases.all();
  }

  /** A known list, with addresses put in after some of its own, and perhaps another list. */
  private String listOf(Random random) {
    StringBuilder list = new StringBuilder(shapes.get(random.nextInt(shapes.size())));
    if (random.nextInt(4) == 0) {
      list.append('\n').append(shapes.get(random.nextInt(shapes.size())));
    }
    for (int added = random.nextInt(3); added > 0; added--) {
      List<Integer> ends =
          Pattern.compile("(?m)(?<=\\w)(?=[ ,;|\t\"]|$)")
              .matcher(list)
              .results()
              .map(found -> found.start())
              .toList();
      if (!ends.isEmpty()) {
        list.insert(
            ends.get(random.nextInt(ends.size())),
            JOINTS.get(random.nextInt(JOINTS.size()))
                + "203.0.113."
                + (130 + random.nextInt(120))
                + (random.nextBoolean() ? "" : "/32"));
      }
    }
    return list.toString();
  }

  @Property(tries = 500, seed = "1")
  void noAddressIsLostInSilence(@ForAll Random random) throws IOException {
    int accepted = 0;
    for (int count = 0; count < LISTS_PER_TRY; count++) {
      String list = listOf(random);
      IpPrefixSet known = new IpPrefixSet();
      try {
        IpListReader reader =
            new IpListReader()
                .reportingLeftOut(
                    each ->
                        IpPrefix.tryParse(each.text().replaceFirst("/.*", ""))
                            .ifPresent(known::add));
        ListCases.entries(reader, list).forEach(entry -> known.add(entry.prefix()));
      } catch (IpListException refused) {
        continue;
      }
      accepted++;
      assertThat(
              ADDRESS
                  .matcher(list)
                  .results()
                  .map(found -> found.group())
                  .filter(
                      text ->
                          IpAddress.tryParse(text)
                              .filter(address -> !known.contains(address))
                              .isPresent()))
          .as(list)
          .isEmpty();
    }
    assertThat(accepted).isPositive();
  }
}
