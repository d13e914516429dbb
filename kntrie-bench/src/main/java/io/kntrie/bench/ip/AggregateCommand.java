package io.kntrie.bench.ip;

import io.kntrie.ip.IpPrefixSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "aggregate",
    description = "Prints the fewest prefixes that hold exactly the addresses of the lists.")
final class AggregateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(arity = "1..*", paramLabel = "LIST")
  List<Path> lists = List.of();

  @Override
  public Integer call() throws IOException {
    IpPrefixSet addresses = new IpPrefixSet();
    options.read(lists, entry -> addresses.add(entry.prefix()));
    PrintWriter out = spec.commandLine().getOut();
    addresses.prefixes().forEach(out::println);
    return 0;
  }
}
