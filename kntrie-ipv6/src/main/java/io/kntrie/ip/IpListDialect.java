package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.list.Dialect;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import org.jspecify.annotations.Nullable;

/**
 * How an IP list is written: its syntax, and the role of each column or name. A dialect is
 * immutable, and prints as one line that {@link #parse} reads back. Store that line, not the
 * object.
 *
 * <pre>{@code
 * var dialect = IpListDialect.parse("table separator=comma header=yes attacker:network");
 * new IpListReader().withDialect(dialect).read(Path.of("incidents.csv"), System.out::println);
 * }</pre>
 *
 * <p>The line starts with {@code plain}, {@code table}, {@code delegated}, {@code statements},
 * {@code json} or {@code mmdb}. Options of the form {@code OPTION=VALUE} and roles of the form
 * {@code NAME:ROLE} follow, as {@code docs/ip-lists.md} lists them.
 *
 * @see IpListReader#reportingDialect
 */
@DefaultSerializer(RefusingSerializer.class)
@NoJsonForm
public final class IpListDialect {
  private final Dialect dialect;

  IpListDialect(Dialect dialect) {
    this.dialect = dialect;
  }

  /**
   * The dialect that a line describes.
   *
   * @throws IllegalArgumentException with the word that is wrong, and the words that may stand
   *     there
   */
  public static IpListDialect parse(String text) {
    return new IpListDialect(Dialect.parse(text));
  }

  Dialect unwrap() {
    return dialect;
  }

  /** The first word of its line, such as {@code table}. */
  public String syntax() {
    return dialect.syntax().toString();
  }

  /** Whether the other has the same syntax, options and roles, in any order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpListDialect that && dialect.equals(that.dialect);
  }

  @Override
  public int hashCode() {
    return dialect.hashCode();
  }

  /** The line that {@link #parse} reads. */
  @Override
  public String toString() {
    return dialect.toString();
  }
}
