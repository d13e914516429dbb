package io.kntrie.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void theLineIsRewrittenInPlaceAndWipedAtTheEnd() {
    StringWriter err = new StringWriter();
    Progress progress = new Progress(new PrintWriter(err), false, "read {} lines");
    IntStream.range(0, 1200).forEach(line -> progress.step());
    progress.show();
    progress.close();
    progress.show();
    assertThat(err.toString()).matches("\r\\d+ s: read 1,200 lines\r {21,}\r");
  }
}
