package io.kntrie.cli.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpListReader.LeftOut;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what a reader has left out of one list. */
final class Omissions {
  private static final class Tally {
    final LeftOut example;
    long count;

    Tally(LeftOut example) {
      this.example = example;
    }
  }

  private final Map<String, Tally> byRole = new LinkedHashMap<>();
  private long passedLines;

  IpListReader watching(IpListReader reader) {
    return reader
        .reportingPassedLines(line -> passedLines++)
        .reportingLeftOut(
            address -> byRole.computeIfAbsent(address.role(), role -> new Tally(address)).count++);
  }

  /** A line for each kind. What a filter has left out is no news to the one who set it. */
  List<String> describe(IpListReader.Summary summary, boolean withFiltered) {
    List<String> lines = new ArrayList<>();
    if (summary.skippedLines() > 0) {
      lines.add(Text.format("bad lines skipped: %,d", summary.skippedLines()));
    }
    if (passedLines > 0) {
      lines.add(Text.format("lines without a network passed over: %,d", passedLines));
    }
    byRole.forEach(
        (role, tally) -> {
          if (withFiltered || !role.equals("filtered")) {
            lines.add(
                Text.format(
                    "addresses left out as %s: %,d, such as %s in line %d",
                    role, tally.count, tally.example.text(), tally.example.line()));
          }
        });
    return lines;
  }
}
