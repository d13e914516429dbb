package io.kntrie.cli.ip;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpRange;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Stack;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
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
      preprocessor = NotePlace.class,
      description = "Takes this one list's addresses out. Repeat it for each list.")
  List<Path> excluded = List.of();

  @Option(
      names = "--intersect",
      paramLabel = "LIST",
      preprocessor = NotePlace.class,
      description = "Keeps only the addresses that this one list has too. Repeat it for each list.")
  List<Path> intersected = List.of();

  @Option(names = "-4", description = "Prints only IPv4.")
  boolean v4;

  @Option(names = "-6", description = "Prints only IPv6.")
  boolean v6;

  @Option(names = "--ranges", description = "Prints the fewest ranges instead, as first-last.")
  boolean ranges;

  @Option(names = "--count", description = "Prints the number of addresses instead.")
  boolean count;

  /** The options that take a list, by the number of {@link #lists} that stand before them. */
  private final NavigableMap<Integer, String> places = new TreeMap<>();

  static final class NotePlace implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> args, CommandSpec spec, ArgSpec option, Map<String, Object> info) {
      AggregateCommand command = (AggregateCommand) spec.userObject();
      command.places.put(command.lists.size(), ((OptionSpec) option).longestName());
      return false;
    }
  }

  @Override
  public Integer call() throws IOException {
    if (ranges && count) {
      throw new ParameterException(spec.commandLine(), "--ranges and --count exclude each other");
    }
    options.checkInputs(Stream.of(lists, excluded, intersected).flatMap(List::stream));
    if (lists.size() > 1) {
      warnOfListsAfterOptions();
    }
    AddressRanges addresses = options.readAddresses(options.reader().withoutAliases(), lists);
    IpListReader plain = options.plainReader().withoutAliases();
    for (Path list : intersected) {
      addresses.retainAll(options.readAddresses(plain, List.of(list)));
    }
    if (!excluded.isEmpty()) {
      addresses.removeAll(options.readAddresses(plain, excluded));
    }
    List<IpPrefix> prefixes = addresses.prefixes();
    if (v4 != v6) {
      prefixes.removeIf(prefix -> prefix.isV4() != v4);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (count) {
      out.println(
          prefixes.stream().map(IpPrefix::addressCount).reduce(BigInteger.ZERO, BigInteger::add));
    } else if (ranges) {
      printRanges(prefixes, out);
    } else {
      prefixes.forEach(out::println);
    }
    return 0;
  }

  /** A shell pattern after {@code --exclude} gives it the first file, and adds the others. */
  private void warnOfListsAfterOptions() {
    for (int index = 0; index < lists.size(); index++) {
      Map.Entry<Integer, String> option = places.floorEntry(index);
      if (option != null) {
        spec.commandLine()
            .getErr()
            .println(
                ListOptions.nameOf(lists.get(index))
                    + ": warning: this list was added, since "
                    + option.getValue()
                    + " takes only one; repeat the option for each list, or name the lists to add before it");
      }
    }
  }

  private static void printRanges(List<IpPrefix> prefixes, PrintWriter out) {
    IpRange open = null;
    for (IpPrefix prefix : prefixes) {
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
