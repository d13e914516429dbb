package io.kntrie.bench.routes;

import inet.ipaddr.IPAddress;
import inet.ipaddr.format.util.AssociativeAddressTrie;
import inet.ipaddr.ipv4.IPv4Address;
import inet.ipaddr.ipv4.IPv4AddressAssociativeTrie;
import inet.ipaddr.ipv6.IPv6Address;
import inet.ipaddr.ipv6.IPv6AddressAssociativeTrie;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The IPAddress library's associative tries. */
final class IpAddressRouter<A extends IPAddress> implements Router {
  private final AssociativeAddressTrie<A, Object> trie;
  private final BiFunction<byte[], Integer, A> blocks;
  private List<A> routes = List.of();
  private List<A> probes = List.of();

  private IpAddressRouter(
      AssociativeAddressTrie<A, Object> trie, BiFunction<byte[], Integer, A> blocks) {
    this.trie = trie;
    this.blocks = blocks;
  }

  static Router create(boolean v4) {
    return v4
        ? new IpAddressRouter<IPv4Address>(
            new IPv4AddressAssociativeTrie<>(),
            (bytes, length) ->
                length < 0
                    ? new IPv4Address(bytes)
                    : new IPv4Address(bytes, length).toPrefixBlock())
        : new IpAddressRouter<IPv6Address>(
            new IPv6AddressAssociativeTrie<>(),
            (bytes, length) ->
                length < 0
                    ? new IPv6Address(bytes)
                    : new IPv6Address(bytes, length).toPrefixBlock());
  }

  @Override
  public void prepare(IpPrefix[] prefixes, IpAddress[] addresses) {
    routes =
        Arrays.stream(prefixes)
            .map(prefix -> blocks.apply(prefix.address().toBytes(), prefix.length()))
            .toList();
    probes = Arrays.stream(addresses).map(address -> blocks.apply(address.toBytes(), -1)).toList();
  }

  @Override
  public void put(int route, Object value) {
    trie.put(routes.get(route), value);
  }

  @Override
  public void remove(int route) {
    trie.remove(routes.get(route));
  }

  @Override
  public @Nullable Object match(int probe) {
    var node = trie.longestPrefixMatchNode(probes.get(probe));
    return node == null ? null : node.getValue();
  }

  @Override
  public Object structure() {
    return trie;
  }
}
