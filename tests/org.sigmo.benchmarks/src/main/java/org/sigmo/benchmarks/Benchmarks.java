package org.sigmo.benchmarks;

import org.sigmo.benchmarks.editing.EditingBenchmark;
import org.sigmo.benchmarks.models.ModelsBenchmark;
import org.sigmo.benchmarks.precision.PrecisionBenchmark;
import org.sigmo.benchmarks.runs.RunsBenchmark;
import org.sigmo.benchmarks.structure.StructureBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line of ./benchmark, with a subcommand for each benchmark. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      StructureBenchmark.class,
      ModelsBenchmark.class,
      RunsBenchmark.class,
      ReleaseBenchmark.class,
      PrecisionBenchmark.class,
      EditingBenchmark.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }
}
