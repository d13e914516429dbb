package io.kntrie.bench.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens text in UTF-8, or in UTF-16 with a byte-order mark. */
public final class TextFiles {
  private TextFiles() {}

  public static BufferedReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    in.mark(3);
    int first = in.read();
    in.reset();
    Charset charset = first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    in.skipNBytes(first == 0xEF ? 3 : 0);
    return new BufferedReader(new InputStreamReader(in, charset));
  }
}
