package io.kntrie.bench.hprof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class of the dumped program. */
public final class DumpClass {
  /**
   * An instance field.
   *
   * @param owner the name of the class that declares it
   * @param offset where its value starts among those that the dump has for an instance
   * @param bytes the width of that value
   */
  public record Member(String owner, String name, int offset, int bytes, boolean isReference) {}

  private final String name;
  private final @Nullable DumpClass parent;
  private final List<Member> members;
  private final List<Member> references;
  private final Map<String, Member> byName = new HashMap<>();
  private final Map<String, Long> staticReferences;
  private final int valueBytes;
  private final int primitiveBytes;

  /** {@code members} are the class's own, and then those of each superclass. */
  DumpClass(
      String name,
      @Nullable DumpClass parent,
      List<Member> members,
      Map<String, Long> staticReferences) {
    this.name = name;
    this.parent = parent;
    this.members = members;
    this.staticReferences = staticReferences;
    references = members.stream().filter(Member::isReference).toList();
    members.forEach(member -> byName.put(member.name(), member));
    valueBytes = members.stream().mapToInt(Member::bytes).sum();
    primitiveBytes = valueBytes - references.stream().mapToInt(Member::bytes).sum();
  }

  /** As {@link Class#getName} has it. */
  public String name() {
    return name;
  }

  public @Nullable DumpClass parent() {
    return parent;
  }

  public boolean isArray() {
    return name.startsWith("[");
  }

  /** The instance fields that refer to objects, inherited ones included. */
  public List<Member> references() {
    return references;
  }

  /** The identifier of the object in each static field. */
  public Map<String, Long> staticReferences() {
    return staticReferences;
  }

  List<Member> members() {
    return members;
  }

  /** Of two fields with one name, the superclass's, which is the one that a JDK map uses. */
  @Nullable Member member(String field) {
    return byName.get(field);
  }

  int valueBytes() {
    return valueBytes;
  }

  public long instanceBytes(ObjectSizes sizes) {
    return sizes.ofInstance(primitiveBytes, references.size());
  }
}
