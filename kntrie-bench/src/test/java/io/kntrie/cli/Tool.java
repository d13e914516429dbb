package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kntrie.cli.console.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Arrays;

/** The outcome of one run of the command-line tool. */
record Tool(int status, String out, String err) {
  static Tool run(Object... arguments) {
    return piped(new byte[0], UTF_8, arguments);
  }

  static Tool piped(String input, Object... arguments) {
    return piped(input.getBytes(UTF_8), UTF_8, arguments);
  }

  /** Reads the output in this charset. */
  static Tool piped(byte[] input, Charset charset, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Streams(new ByteArrayInputStream(input), out, false),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Tool(status, out.toString(charset), err.toString());
  }
}
