package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.kntrie.ip.internal.prefix.PrefixStream;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * A set of IPv4 and IPv6 addresses. It keeps, and iterates over, the fewest prefixes that hold
 * exactly those addresses: neighbours merge, and a removal punches a hole.
 *
 * <pre>{@code
 * var blocked = new IpPrefixSet();
 * blocked.add(IpPrefix.parse("192.0.2.0/25"));
 * blocked.add(IpPrefix.parse("192.0.2.128/25"));
 * System.out.println(blocked); // [192.0.2.0/24]
 * blocked.remove(IpPrefix.parse("192.0.2.0/26"));
 * System.out.println(blocked); // [192.0.2.64/26, 192.0.2.128/25]
 * System.out.println(blocked.contains(IpAddress.parse("192.0.2.1"))); // false
 * }</pre>
 *
 * <p>A union, an intersection or a difference takes time by the prefixes of the smaller set and of
 * the result, whichever set it is called on.
 *
 * <p>It is not thread-safe, but look-ups never write, and a {@link #snapshot} can be read while the
 * set changes. Changing a snapshot is an {@link UnsupportedOperationException}.
 */
@DefaultSerializer(PrefixSerializers.OfSet.class)
public final class IpPrefixSet implements Iterable<IpPrefix>, Serializable {
  private static final long serialVersionUID = 1L;

  /** The IPv6 prefix whose other half is the mapped addresses, which are not IPv6's. */
  private static final IpPrefix BESIDE_MAPPED = IpPrefix.ALL_V4.sibling();

  /** Holds the same addresses as {@link #BESIDE_MAPPED}, which stands for it. */
  private static final IpPrefix AROUND_MAPPED = BESIDE_MAPPED.parent();

  /** Leaves the field out of the serial form. Were it transient, other tools would drop it. */
  @SuppressWarnings("UnusedVariable") // Serialization reads it.
  private static final ObjectStreamField[] serialPersistentFields = {};

  private IpPrefixMap<Boolean> blocks;

  /** An empty set. */
  @JsonIgnore // Jackson 3 would read any JSON object as an empty set.
  public IpPrefixSet() {
    blocks = new IpPrefixMap<>();
  }

  /** The set of the addresses in these prefixes. */
  public IpPrefixSet(Iterable<IpPrefix> prefixes) {
    this();
    prefixes.forEach(this::add);
  }

  IpPrefixSet(IpPrefixMap<Boolean> blocks) {
    this.blocks = blocks;
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private static IpPrefixSet fromJson(IpPrefix[] prefixes) {
    return new IpPrefixSet(List.of(prefixes));
  }

  /** An array, because default typing would expect a list to name its class. */
  @JsonValue
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private IpPrefix[] toJson() {
    return prefixes().toArray(new IpPrefix[0]);
  }

  IpPrefixMap<Boolean> blocks() {
    return blocks;
  }

  private static IpPrefix canonical(IpPrefix prefix) {
    return prefix.equals(AROUND_MAPPED) ? BESIDE_MAPPED : prefix;
  }

  private static IpPrefix parentOf(IpPrefix block) {
    return (block.equals(BESIDE_MAPPED) ? AROUND_MAPPED : block).parent();
  }

  private static IpPrefix siblingOf(IpPrefix block) {
    return canonical((block.equals(BESIDE_MAPPED) ? AROUND_MAPPED : block).sibling());
  }

  /** Adds the addresses of a prefix, and tells whether any was new. */
  public boolean add(IpPrefix prefix) {
    blocks.checkWritable();
    if (contains(prefix)) {
      return false;
    }
    IpPrefix block = canonical(prefix);
    while (block.length() > 0 && blocks.containsKey(siblingOf(block))) {
      block = parentOf(block);
    }
    blocks.removeCovered(block);
    blocks.put(block, true);
    return true;
  }

  /** Adds an address, and tells whether it was new. */
  public boolean add(IpAddress address) {
    return add(IpPrefix.of(address));
  }

  /**
   * Adds the addresses from {@code first} through {@code last}, and tells whether any was new.
   *
   * @throws IllegalArgumentException if the range runs backwards or from one family to the other
   */
  public boolean addRange(IpAddress first, IpAddress last) {
    boolean changed = false;
    for (IpPrefix prefix : new IpRange(first, last).prefixes()) {
      changed |= add(prefix);
    }
    return changed;
  }

  /** Removes the addresses of a prefix, and tells whether any was there. */
  public boolean remove(IpPrefix prefix) {
    IpPrefix hole = canonical(prefix);
    Map.Entry<IpPrefix, Boolean> around = blocks.longestMatchEntry(hole);
    if (around == null) {
      return blocks.removeCovered(hole) > 0;
    }
    for (IpPrefix block = hole; !block.equals(around.getKey()); block = parentOf(block)) {
      blocks.put(siblingOf(block), true);
    }
    blocks.remove(around.getKey());
    return true;
  }

  /** Removes an address, and tells whether it was there. */
  public boolean remove(IpAddress address) {
    return remove(IpPrefix.of(address));
  }

  /**
   * Removes the addresses from {@code first} through {@code last}, and tells whether any was there.
   *
   * @throws IllegalArgumentException if the range runs backwards or from one family to the other
   */
  public boolean removeRange(IpAddress first, IpAddress last) {
    boolean changed = false;
    for (IpPrefix prefix : new IpRange(first, last).prefixes()) {
      changed |= remove(prefix);
    }
    return changed;
  }

  /** Whether the address is in the set. It allocates nothing. */
  public boolean contains(IpAddress address) {
    return blocks.longestMatch(address) != null;
  }

  /** Whether all addresses of the prefix are in the set. */
  public boolean contains(IpPrefix prefix) {
    return blocks.longestMatch(canonical(prefix)) != null;
  }

  /** Whether any address of the prefix is in the set. */
  public boolean overlaps(IpPrefix prefix) {
    return blocks.overlaps(prefix);
  }

  /** Whether the set has no address. */
  public boolean isEmpty() {
    return blocks.isEmpty();
  }

  /** The number of addresses. A mapped address counts once, for IPv4. It walks all the prefixes. */
  public BigInteger addressCount() {
    return prefixes().stream().map(IpPrefix::addressCount).reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** A copy of the fewest prefixes that hold exactly these addresses, in order. */
  public List<IpPrefix> prefixes() {
    List<IpPrefix> prefixes = new ArrayList<>(blocks.size());
    blocks.forEach((prefix, present) -> prefixes.add(prefix));
    return prefixes;
  }

  /** A new set of the addresses that are in either set. */
  public IpPrefixSet union(IpPrefixSet other) {
    if (blocks.size() < other.blocks.size()) {
      return other.union(this);
    }
    IpPrefixSet union = blocksNotWithin(other);
    other.prefixes().forEach(union::add);
    return union;
  }

  /** A new set of the addresses that are in both sets. */
  public IpPrefixSet intersection(IpPrefixSet other) {
    return new IpPrefixSet(sharedWith(other));
  }

  /** A new set of the addresses that are in this set and not in the other. */
  public IpPrefixSet difference(IpPrefixSet other) {
    IpPrefixSet rest = blocksNotWithin(other);
    rest.sharedWith(other).forEach(rest::remove);
    return rest;
  }

  /** A new set of the addresses, of both families, that are not in this set. */
  public IpPrefixSet complement() {
    return new IpPrefixSet(List.of(IpPrefix.ALL_V4, IpPrefix.ALL_V6)).difference(this);
  }

  /** The blocks of each set that lie within the other, found from the smaller set. */
  private List<IpPrefix> sharedWith(IpPrefixSet other) {
    if (blocks.size() > other.blocks.size()) {
      return other.sharedWith(this);
    }
    List<IpPrefix> shared = new ArrayList<>();
    for (IpPrefix block : prefixes()) {
      if (other.contains(block)) {
        shared.add(block);
      } else {
        other.blocks.forEachCovered(block, (inside, present) -> shared.add(inside));
      }
    }
    return shared;
  }

  /** A copy without the blocks that the other set contains, which it leaps over unseen. */
  private IpPrefixSet blocksNotWithin(IpPrefixSet other) {
    IpPrefixMap<Boolean> kept = new IpPrefixMap<>();
    for (var next = blocks.entryAfter(null); next != null; ) {
      IpPrefix block = next.getKey();
      var around = other.contains(block) ? other.blocks.longestMatchEntry(block) : null;
      if (around == null) {
        kept.put(block, true);
      }
      next = blocks.entryAfter(around == null ? block : IpPrefix.of(around.getKey().lastAddress()));
    }
    return new IpPrefixSet(kept);
  }

  /**
   * A read-only set of the present addresses, in constant time. Any thread may read it without
   * locks while this set is being changed. Taking a snapshot counts as a write to this set.
   */
  public IpPrefixSet snapshot() {
    return new IpPrefixSet(blocks.snapshot());
  }

  /**
   * Iterates over the fewest prefixes that hold exactly these addresses, in order. It cannot
   * remove.
   */
  @Override
  public Iterator<IpPrefix> iterator() {
    return Collections.unmodifiableSet(blocks.keySet()).iterator();
  }

  @Override
  public Spliterator<IpPrefix> spliterator() {
    return blocks.keySet().spliterator();
  }

  /** Whether the other is a set of the same addresses. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpPrefixSet set && blocks.equals(set.blocks);
  }

  @Override
  public int hashCode() {
    return blocks.keySet().hashCode();
  }

  /** The prefixes, as in {@code [192.0.2.0/24, 2001:db8::/32]}. */
  @Override
  public String toString() {
    return prefixes().toString();
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    new PrefixStream(blocks.isFrozen(), prefixes()).write(stream);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  private void readForm(ObjectInput stream) throws IOException {
    PrefixStream stored = PrefixStream.read(stream);
    blocks = new IpPrefixMap<>();
    stored.prefixes().forEach(this::add);
    blocks = stored.frozen() ? blocks.snapshot() : blocks;
  }
}
