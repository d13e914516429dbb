package io.kntrie.cli.ip;

import picocli.CommandLine.Command;

/** Groups the commands for IP lists. */
@Command(
    name = "ip",
    description = "Works with lists of IP prefixes.",
    subcommands = {
      InspectCommand.class,
      LookupCommand.class,
      GrepCommand.class,
      AggregateCommand.class,
      CompileCommand.class
    })
public final class IpCommand {}
