package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Checks a real routing table, given as {@code -Dkntrie.table}, against {@code -Dkntrie.lookups}.
 */
@EnabledIfSystemProperty(named = "kntrie.table", matches = ".+")
class RealTableTest {
  @Test
  void everyLookUpIsRight() throws IOException {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    new IpListReader()
        .readInto(
            Path.of(System.getProperty("kntrie.table")),
            map,
            entry -> entry.prefix().toString(),
            (first, later) -> first);
    IpTable<String> table = IpTable.compile(map);
    map.forEach(
        (prefix, value) ->
            assertThat(table.lookup(prefix.lastAddress()))
                .isEqualTo(map.longestMatch(prefix.lastAddress())));
    List<String> rows = Files.readAllLines(Path.of(System.getProperty("kntrie.lookups")));
    assertThat(rows).isNotEmpty();
    for (String row : rows) {
      String[] cells = row.split("\t", -1);
      assertThat(map.longestMatch(IpAddress.parse(cells[0])))
          .as(row)
          .isEqualTo(cells[1].equals("-") ? null : cells[1])
          .isEqualTo(table.lookup(IpAddress.parse(cells[0])));
    }
  }
}
