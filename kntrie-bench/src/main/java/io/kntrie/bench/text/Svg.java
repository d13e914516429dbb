package io.kntrie.bench.text;

/** The frame that all charts share. */
public final class Svg {
  private Svg() {}

  /** A document of dark text on white, so that it is legible on a dark page too. */
  public static String document(int width, int height, CharSequence shapes) {
    return Text.format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        font-family="sans-serif" font-size="12" fill="#222">
        <rect width="%1$d" height="%2$d" fill="#fff"/>
        %3$s</svg>
        """,
        width, height, shapes);
  }
}
