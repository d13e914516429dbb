package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.jmh.Writes;
import io.kntrie.bench.maps.Contender;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What can be timed on any keys. */
enum Operation {
  GET,
  MISS,
  FLOOR,
  PUT,
  REMOVE,
  QUEUE,
  SCAN,
  RANGE,
  LOAD,
  VIEW_SIZE;

  BenchCell.Row row(String keysLabel, int size) {
    return new BenchCell.Row(name().toLowerCase(Locale.ROOT), keysLabel, size);
  }

  List<BenchCell> cells(String keys, String keysLabel, int size, List<Contender> maps) {
    BenchCell.Row row = row(keysLabel, size);
    return switch (this) {
      case GET, MISS, FLOOR, RANGE -> onEach(maps, row, keys, "Reads", Timed.BATCH);
      case SCAN -> onEach(maps, row, keys, "Reads", size);
      case PUT, REMOVE -> onEach(maps, row, keys, "Writes", Writes.batch(size));
      case QUEUE -> onEach(maps, row, keys, "Queues", Timed.BATCH);
      case LOAD -> feature(row, keys, "load", "put in a loop", size);
      case VIEW_SIZE -> feature(row, keys, "viewSize", Contender.TREEMAP.label(), 1);
    };
  }

  private List<BenchCell> onEach(
      List<Contender> maps, BenchCell.Row row, String keys, String type, int batch) {
    return maps.stream()
        .filter(this::isOfferedBy)
        .map(
            map ->
                new BenchCell(
                    row,
                    map.label(),
                    type + "." + row.operation(),
                    Map.of("map", map.name(), "keys", keys, "size", Integer.toString(row.size())),
                    batch))
        .toList();
  }

  private boolean isOfferedBy(Contender map) {
    if (this == QUEUE) {
      return map.isOrderedMap();
    }
    return switch (map) {
      case HASHMAP, OPENHASH -> this != FLOOR && this != SCAN && this != RANGE;
      case ARRAY, TRIE_TRIMMED -> this != PUT && this != REMOVE;
      case RADIX -> this != RANGE;
      default -> true;
    };
  }

  private static List<BenchCell> feature(
      BenchCell.Row row, String keys, String method, String plainWay, int batch) {
    String size = Integer.toString(row.size());
    return List.of(
        new BenchCell(
            row,
            Contender.TRIE.label(),
            "Features." + method,
            Map.of("plain", "false", "keys", keys, "size", size),
            batch),
        new BenchCell(
            row,
            plainWay,
            "Features." + method,
            Map.of("plain", "true", "keys", keys, "size", size),
            batch));
  }
}
