package io.kntrie.cli.ip;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixSet;
import io.kntrie.ip.IpRange;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "aggregate",
    description = "Prints the fewest prefixes that hold exactly the addresses of the lists.")
final class AggregateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(arity = "1..*", paramLabel = "LIST", description = "A list, or - for standard input.")
  List<Path> lists = List.of();

  @Option(
      names = "--exclude",
      paramLabel = "LIST",
      description = "Takes this list's addresses out.")
  List<Path> excluded = List.of();

  @Option(
      names = "--intersect",
      paramLabel = "LIST",
      description = "Keeps only the addresses that this list has too.")
  List<Path> intersected = List.of();

  @Option(names = "-4", description = "Prints only IPv4.")
  boolean v4;

  @Option(names = "-6", description = "Prints only IPv6.")
  boolean v6;

  @Option(names = "--ranges", description = "Prints the fewest ranges instead, as first-last.")
  boolean ranges;

  @Option(names = "--count", description = "Prints the number of addresses instead.")
  boolean count;

  @Override
  public Integer call() throws IOException {
    if (ranges && count) {
      throw new ParameterException(spec.commandLine(), "--ranges and --count exclude each other");
    }
    options.checkInputs(Stream.of(lists, excluded, intersected).flatMap(List::stream));
    IpPrefixSet addresses = options.readSet(options.reader().withoutAliases(), lists);
    IpListReader plain = options.plainReader().withoutAliases();
    for (Path list : intersected) {
      addresses = addresses.intersection(options.readSet(plain, List.of(list)));
    }
    options.readSet(plain, excluded).forEach(addresses::remove);
    if (v4 != v6) {
      addresses.remove(IpPrefix.parse(v4 ? "::/0" : "0.0.0.0/0"));
    }
    PrintWriter out = spec.commandLine().getOut();
    if (count) {
      out.println(addresses.addressCount());
    } else if (ranges) {
      printRanges(addresses, out);
    } else {
      addresses.forEach(out::println);
    }
    return 0;
  }

  private static void printRanges(IpPrefixSet addresses, PrintWriter out) {
    IpRange open = null;
    for (IpPrefix prefix : addresses) {
      if (open != null && !adjoin(open.last(), prefix.address())) {
        out.println(open);
        open = null;
      }
      open = new IpRange(open == null ? prefix.address() : open.first(), prefix.lastAddress());
    }
    if (open != null) {
      out.println(open);
    }
  }

  private static boolean adjoin(IpAddress last, IpAddress next) {
    return last.isV4() == next.isV4()
        && next.low() == last.low() + 1
        && next.high() == last.high() + (next.low() == 0 ? 1 : 0);
  }
}
