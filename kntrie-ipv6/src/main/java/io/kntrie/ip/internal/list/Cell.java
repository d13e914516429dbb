package io.kntrie.ip.internal.list;

/**
 * A cell of a table, a JSON scalar or a word of a line.
 *
 * @param name its heading, its JSON name or the word before it; empty if it has none
 * @param isAddress whether it is meant as an address or a network, valid or not
 * @param position its place in the row, from 0
 */
record Cell(String name, String text, Role role, boolean isAddress, int position, long line) {
  Cell as(Role newRole) {
    return new Cell(name, text, newRole, isAddress, position, line);
  }

  /** The name by which a user can choose it. */
  String label() {
    return name.isEmpty() ? String.valueOf(position + 1) : name;
  }
}
