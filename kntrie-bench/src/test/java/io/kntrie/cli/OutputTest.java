package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.cli.console.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands do when their output is closed, is full, or is also their input. */
class OutputTest {
  @TempDir Path folder;
  private Path list;
  private ByteArrayInputStream in;

  @BeforeEach
  void writeList() throws IOException {
    String addresses =
        IntStream.range(0, 2000)
            .mapToObj(group -> "2001:db8:" + group + "::1\n")
            .collect(Collectors.joining());
    list = Files.writeString(folder.resolve("list.txt"), addresses);
    in = new ByteArrayInputStream(addresses.repeat(10).getBytes(UTF_8));
  }

  private String[] arguments(String command) {
    return Arrays.stream(command.split(" "))
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }

  private Tool run(OutputStream out, String command) {
    in.reset();
    StringWriter err = new StringWriter();
    int status = Main.run(new Streams(in, out, false), new PrintWriter(err), arguments(command));
    return new Tool(status, "", err.toString());
  }

  private Tool intoClosedPipe(String command) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      return run(out, command);
    }
  }

  private Tool ontoFullDisk(String command) {
    return run(
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        },
        command);
  }

  @ParameterizedTest
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @CsvSource({
    "--help, 1",
    "--version, 1",
    "ip aggregate @list.txt, 1",
    "ip aggregate @list.txt --count, 1",
    "ip lookup @list.txt, 1",
    "ip lookup @list.txt --format=csv, 1",
    "ip lookup @list.txt --format=json ::1, 1",
    "ip compile @list.txt -o @list.iptable, 1",
    "ip grep -h, 2",
    "ip grep @list.txt, 2",
    "ip grep -c @list.txt, 2",
    "ip grep -cH @list.txt, 2",
  })
  void aClosedPipeIsQuietAndAFullDiskIsAnError(String command, int status) throws IOException {
    assertThat(intoClosedPipe(command)).isEqualTo(new Tool(0, "", ""));
    Tool full = ontoFullDisk(command);
    assertThat(full.status()).isEqualTo(status);
    assertThat(full.err().lines())
        .containsExactly("kntrie: the output could not be written: No space left on device");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aClosedPipeEndsTheReadingAndHidesNoEarlierError() throws IOException {
    assertThat(intoClosedPipe("ip lookup @list.txt").status()).isZero();
    assertThat(in.available()).isPositive();
    Tool grep = intoClosedPipe("ip grep @list.txt @missing.log -");
    assertThat(in.available()).isPositive();
    assertThat(grep.status()).isEqualTo(2);
    assertThat(grep.err()).hasLineCount(1).contains("no such file");
  }

  @Test
  void aCountOfNoneThatCannotBeWrittenIsAnError() {
    assertThat(ontoFullDisk("ip grep -vc @list.txt").status()).isEqualTo(2);
    assertThat(ontoFullDisk("ip grep -v @list.txt")).isEqualTo(new Tool(1, "", ""));
  }

  /** Only a process has descriptors. With {@code -c}, a failure here cannot fill the disk. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void grepReadsNoFileThatItWritesTo() throws IOException, InterruptedException {
    Path out = Files.writeString(folder.resolve("out.log"), "2001:db8::1\n");
    Files.createLink(folder.resolve("link.log"), out);
    Files.writeString(folder.resolve("other.log"), "2001:db8::1\n");
    String command = "ip grep -vcH @list.txt @out.log @link.log - @other.log";
    assertThat(failuresOfProcess(out, command).lines())
        .hasSize(3)
        .allMatch(line -> line.contains("it is also the output"));
    assertThat(Files.readAllLines(out))
        .containsExactly("2001:db8::1", folder.resolve("other.log") + ":0");
    assertThat(failuresOfProcess(list, "ip grep @list.txt @other.log"))
        .contains("list.txt: it is also the output");
  }

  private String failuresOfProcess(Path inAndOut, String command)
      throws IOException, InterruptedException {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    Process process =
        new ProcessBuilder(Stream.concat(java, Arrays.stream(arguments(command))).toList())
            .redirectInput(inAndOut.toFile())
            .redirectOutput(Redirect.appendTo(inAndOut.toFile()))
            .start();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isEqualTo(2);
    return err.lines()
        .filter(line -> line.startsWith("kntrie: "))
        .collect(Collectors.joining("\n"));
  }
}
