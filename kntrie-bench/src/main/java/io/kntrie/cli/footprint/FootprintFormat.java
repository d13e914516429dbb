package io.kntrie.cli.footprint;

/** What {@code --format} chooses from. */
enum FootprintFormat {
  TEXT,
  CSV,
  JSON
}
