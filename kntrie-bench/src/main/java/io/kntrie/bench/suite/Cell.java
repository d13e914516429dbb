package io.kntrie.bench.suite;

import io.kntrie.bench.text.Table;
import java.util.Map;

/**
 * One benchmark to run, in a JVM of its own.
 *
 * @param row what is measured; cells of one row are compared
 * @param benchmark the class and method
 * @param batch the operations in one call of the method
 */
record Cell(
    Row row, String contender, String benchmark, Map<String, String> parameters, int batch) {

  /** An operation, on keys of one kind and number. */
  record Row(String operation, String keys, int size) {
    String label() {
      return operation
          + (keys.isEmpty() ? "" : ", " + keys)
          + (size == 0 ? "" : Table.format(", %,d", size));
    }
  }
}
