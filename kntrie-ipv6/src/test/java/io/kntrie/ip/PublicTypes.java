package io.kntrie.ip;

import io.kntrie.ConcurrentInt2ObjectTrieMap;
import io.kntrie.ConcurrentIntTrieSet;
import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.ConcurrentLongTrieSet;
import io.kntrie.Int2DoubleTrieMap;
import io.kntrie.Int2IntTrieMap;
import io.kntrie.Int2LongTrieMap;
import io.kntrie.Int2ObjectTrieMap;
import io.kntrie.IntTrieSet;
import io.kntrie.KeyOrder;
import io.kntrie.Long2DoubleTrieMap;
import io.kntrie.Long2IntTrieMap;
import io.kntrie.Long2LongTrieMap;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongRange;
import io.kntrie.LongRangeMap;
import io.kntrie.LongRangeSet;
import io.kntrie.LongTrieSet;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** An object of each public class of both libraries, and of each class that their views have. */
final class PublicTypes {
  static final IpPrefix PREFIX = IpPrefix.parse("192.0.2.0/24");
  static final IpAddress ADDRESS = IpAddress.parse("2001:db8::1");
  static final IpRange RANGE = IpRange.parse("192.0.2.1-192.0.2.9");

  private static final Set<String> VIEWS =
      Set.of(
          "asSkipListMap",
          "asTreeMap",
          "asTreeSet",
          "comparator",
          "cursor",
          "descendingMap",
          "descendingSet",
          "entrySet",
          "keySet",
          "snapshot",
          "values");

  private PublicTypes() {}

  static List<Object> samples() throws ReflectiveOperationException {
    List<Object> samples = new ArrayList<>();
    for (Object object : objects()) {
      samples.add(object);
      for (Method method : object.getClass().getMethods()) {
        if (VIEWS.contains(method.getName())
            && method.getParameterCount() == 0
            && !(object instanceof IpTable<?>)
            && !method.isBridge()) {
          samples.add(method.invoke(object));
        }
      }
      if (object instanceof Map<?, ?> map) {
        map.entrySet().stream().limit(1).forEach(samples::add);
      }
    }
    samples.removeIf(sample -> sample == null || !isOurs(sample.getClass()));
    return samples;
  }

  private static List<Object> objects() {
    long[] longs = {-1, 300};
    int[] ints = {-1, 300};
    double[] doubles = {0.5, 2};
    String[] texts = {"a", "b"};
    var map = new IpPrefixMap<>(Map.of(PREFIX, "a", IpPrefix.of(ADDRESS), "b"));
    var rangeSet = new LongRangeSet(KeyOrder.UNSIGNED);
    rangeSet.add(300, -1);
    var rangeMap = new LongRangeMap<String>();
    rangeMap.put(-1, 300, "a");
    return List.of(
        KeyOrder.UNSIGNED,
        new LongRange(-1, 300),
        rangeSet,
        rangeMap,
        new Long2ObjectTrieMap<>(longs, texts, KeyOrder.UNSIGNED),
        new Long2IntTrieMap(longs, ints),
        new Long2IntTrieMap(),
        new Long2LongTrieMap(longs, longs).tailMap(0),
        new Long2DoubleTrieMap(longs, doubles),
        new Int2ObjectTrieMap<>(ints, texts, KeyOrder.UNSIGNED_DESCENDING),
        new Int2ObjectTrieMap<>(),
        new Int2IntTrieMap(ints, ints),
        new Int2LongTrieMap(ints, longs),
        new Int2DoubleTrieMap(ints, doubles),
        new LongTrieSet(longs),
        new IntTrieSet(ints),
        new ConcurrentLong2ObjectTrieMap<>(Map.of(1L, "a", 300L, "b")),
        new ConcurrentInt2ObjectTrieMap<>(Map.of(1, "a", 300, "b")),
        new ConcurrentInt2ObjectTrieMap<>(),
        new ConcurrentLongTrieSet(longs, KeyOrder.UNSIGNED),
        new ConcurrentIntTrieSet(ints),
        ADDRESS,
        PREFIX,
        RANGE,
        map,
        new IpPrefixMap<>(),
        new IpPrefixSet(map.keySet()),
        IpTable.compile(map),
        new IpTable.Match<>(RANGE, "a"),
        new IpTable.Size(1, 2),
        IpCache.newBuilder().maximumSize(10),
        IpCache.newBuilder().maximumSize(10).build(),
        IpCache.Loaded.of("a").scopedTo(PREFIX),
        IpCacheRemovalListener.Cause.EXPLICIT,
        new IpCache.Stats(1, 2, 3, 4, 5),
        new IpListEntry(PREFIX, List.of("a"), List.of("name"), 7),
        new IpListException("list", 7, "cause"),
        new IpListReader().withoutAliases(),
        new IpListReader.Summary(1, 2),
        new IpListReader.LeftOut("peer", "::1", 2),
        IpListDialect.parse("plain"),
        new MmdbReader(),
        new MmdbReader().withoutAliases(),
        new MmdbWriter().withDescription("text"),
        ValueCodec.strings(),
        ValueCodec.stringLists(),
        ValueCodec.integers());
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("io.kntrie.");
  }

  /** The public classes, of the package that holds this one, of which there can be objects. */
  static List<Class<?>> besides(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    String folder = member.getPackageName().replace('.', '/');
    List<Class<?>> types = new ArrayList<>();
    try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
        Stream<Path> files =
            Files.list(jar == null ? source.resolve(folder) : jar.getPath(folder))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        String name = file.getFileName().toString().replace(".class", "");
        types.add(Class.forName(member.getPackageName() + "." + name));
      }
    }
    types.removeIf(type -> !isPublic(type) || Modifier.isAbstract(type.getModifiers()));
    return types;
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  /** What an object holds, read through its methods where it has any that tell. */
  static Object contentOf(Object object) {
    if (object instanceof Map<?, ?> || object instanceof Collection<?>) {
      return object.toString();
    } else if (object instanceof IpTable<?> table) {
      return Stream.of(PREFIX.address(), ADDRESS).map(table::lookupRange).toList().toString();
    } else if (object instanceof IpListException failure) {
      return failure.getMessage() + failure.line();
    }
    String text = object.toString();
    return text.startsWith(object.getClass().getName() + "@") ? fieldsOf(object) : text;
  }

  private static List<Object> fieldsOf(Object object) {
    List<Object> values = new ArrayList<>();
    for (Class<?> type = object.getClass(); isOurs(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        try {
          values.add(Objects.toString(field.get(object)).replaceAll("@\\p{XDigit}+", ""));
        } catch (IllegalAccessException e) {
          throw new LinkageError(e.getMessage(), e);
        }
      }
    }
    return values;
  }
}
