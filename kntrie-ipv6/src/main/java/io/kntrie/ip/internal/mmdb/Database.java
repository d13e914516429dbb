package io.kntrie.ip.internal.mmdb;

import static java.util.Objects.requireNonNull;

import com.maxmind.db.CacheKey;
import com.maxmind.db.DecodedValue;
import com.maxmind.db.MaxMindDbIpAddress;
import com.maxmind.db.MaxMindDbNetwork;
import com.maxmind.db.NoCache;
import com.maxmind.db.NodeCache;
import com.maxmind.db.Reader;
import io.kntrie.ip.IpPrefix;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lists the networks of a MaxMind DB file, with their records as MaxMind's library decodes them.
 */
public final class Database {
  /** Takes each network with its value, in order within each family. */
  public interface Visitor<V> {
    void visit(IpPrefix network, V value) throws IOException;
  }

  private Database() {}

  /**
   * Visits the networks of a file, IPv4 first.
   *
   * @param in supports marks
   * @param function makes a value once for each record, or for each network if the type asks for
   *     that; null leaves the networks out
   * @param aliases whether the IPv4 networks come again wherever the IPv6 tree leads to them
   */
  public static <R, V> void read(
      InputStream in,
      Class<R> type,
      Function<? super R, ? extends @Nullable V> function,
      boolean aliases,
      Visitor<V> visitor)
      throws IOException {
    byte[] bytes = MmdbFile.load(in);
    MmdbFile file = new MmdbFile(ByteBuffer.wrap(bytes));
    boolean shares = !asksForNetwork(type, new HashSet<>());
    Long2ObjectMap<Optional<V>> values = new Long2ObjectOpenHashMap<>();
    try (Reader reader = open(bytes, shares ? new SharedParts() : NoCache.getInstance())) {
      file.walk(
          aliases,
          leaf -> {
            Optional<V> value = values.get(leaf.offset());
            if (value == null) {
              value = Optional.ofNullable(function.apply(decode(reader, leaf.network(), type)));
              if (shares) {
                values.put(leaf.offset(), value);
              }
            }
            if (value.isPresent()) {
              visitor.visit(leaf.network(), value.get());
            }
          });
    }
  }

  /** Whether the library puts the network or the address into such an object, at any depth. */
  private static boolean asksForNetwork(Type type, Set<Type> seen) {
    if (type instanceof ParameterizedType generic) {
      return asksForNetwork(generic.getRawType(), seen)
          || Arrays.stream(generic.getActualTypeArguments())
              .anyMatch(argument -> asksForNetwork(argument, seen));
    }
    return type instanceof Class<?> plain
        && !plain.getName().startsWith("java.")
        && seen.add(plain)
        && Arrays.stream(plain.getDeclaredConstructors())
            .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
            .anyMatch(
                parameter ->
                    parameter.isAnnotationPresent(MaxMindDbNetwork.class)
                        || parameter.isAnnotationPresent(MaxMindDbIpAddress.class)
                        || asksForNetwork(parameter.getParameterizedType(), seen));
  }

  private static Reader open(byte[] file, NodeCache cache) throws IOException {
    try {
      return new Reader(new ByteArrayInputStream(file), cache);
    } catch (IOException | RuntimeException e) {
      throw Format.damaged(String.valueOf(e.getMessage()), e);
    }
  }

  /** Lets all records share the parts that the file shares. */
  private static final class SharedParts implements NodeCache {
    private final Map<CacheKey<?>, DecodedValue> parts = new HashMap<>();

    @Override
    public DecodedValue get(CacheKey<?> key, Loader loader) throws IOException {
      DecodedValue part = parts.get(key);
      if (part == null) {
        part = loader.load(key); // It comes back here for the parts inside.
        parts.put(key, part);
      }
      return part;
    }
  }

  private static <R> R decode(Reader reader, IpPrefix network, Class<R> type) throws IOException {
    byte[] address = network.address().toBytes();
    R record;
    try {
      record =
          reader.get(
              network.isV4()
                  ? InetAddress.getByAddress(address)
                  : Inet6Address.getByAddress(null, address, -1),
              type);
    } catch (IOException | RuntimeException e) {
      if (type != Object.class && e instanceof RuntimeException) {
        throw new IOException(
            "the record of " + network + " is no " + type.getName() + ": " + e.getMessage(), e);
      }
      throw Format.damaged("the record of " + network + " cannot be decoded: " + e.getMessage(), e);
    }
    Format.check(record != null, "a record is missing");
    return requireNonNull(record);
  }
}
