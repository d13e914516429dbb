package io.kntrie.ip.examples;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import java.io.IOException;
import java.nio.file.Path;

/** Answers on any thread while another reloads. A failed reload keeps the old list. */
final class BlockList {
  private volatile IpTable<Boolean> blocked = IpTable.compile(new IpPrefixMap<>());

  boolean blocks(IpAddress client) {
    return blocked.lookup(client) != null;
  }

  void reload(Path list) throws IOException {
    IpPrefixMap<Boolean> prefixes = new IpPrefixMap<>();
    new IpListReader().read(list, entry -> prefixes.put(entry.prefix(), true));
    if (prefixes.isEmpty()) {
      throw new IOException(list + " is empty");
    }
    blocked = IpTable.compile(prefixes);
  }
}
