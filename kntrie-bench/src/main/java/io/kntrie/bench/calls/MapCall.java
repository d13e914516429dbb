package io.kntrie.bench.calls;

/** What programs do with a {@code NavigableMap}. */
public enum MapCall {
  GET("get"),
  MISS("get of an absent key"),
  REPLACE("put of an existing key"),
  MERGE("merge"),
  COMPUTE_IF_ABSENT("computeIfAbsent"),
  FLOOR_ENTRY("floorEntry"),
  HIGHER_KEY("higherKey"),
  FIRST_KEY("firstKey"),
  LAST_ENTRY("lastEntry"),
  ENTRIES("loop over entrySet"),
  KEYS("loop over keySet"),
  VALUES("loop over values"),
  DESCENDING("loop over descendingMap"),
  FOR_EACH("forEach"),
  STREAM("stream of entries"),
  TAIL_MAP("first 3 of a tailMap"),
  SUB_MAP("20 of a subMap"),
  CLEAR_HEAD("headMap().clear()"),
  COPY("copy constructor"),
  PUT_ALL("putAll"),
  EQUALS("equals"),
  ITERATOR_REMOVE("iterator removal"),
  PUT_REMOVE("put, then remove"),
  FILL("filling");

  private final String label;

  MapCall(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
