package org.sigmo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sigmo.benchmarks.models.ModelsBenchmark;
import org.sigmo.benchmarks.runs.RunsBenchmark;
import org.sigmo.benchmarks.structure.StructureBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The parts of the other benchmarks that hold this build against a release, or a stated time. */
@Command(
    name = "release",
    description = {
      "Times translations, the structural analysis and FMUs against those of an earlier release.",
      "What takes long runs once. It needs Linux, and Debian's libsundials-dev."
    })
final class ReleaseBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A checkout of the release.")
  private @Nullable Path release;

  @Option(
      names = "--lib",
      required = true,
      paramLabel = "DIR",
      description = "The folders of the standard library and of the ScalableTestSuite.")
  private List<Path> libraries = new ArrayList<>();

  private int worstCode;

  @Override
  public Integer call() {
    run(new StructureBenchmark(), "--only=paper --repeats=30 --no-plots");
    run(
        new StructureBenchmark(),
        "--only=scale --families=random --sizes=100000,1000000 --repeats=1 --peer-limit=0 --no-plots");
    run(new ModelsBenchmark(), "--only=families --sizes=100 --repeats=3");
    run(new ModelsBenchmark(), "--only=families,large --sizes=1000000 --repeats=1");
    run(
        new ModelsBenchmark(),
        "--only=families --families=NonlinearLadder --sizes=400000 --repeats=1");
    // The first export on a machine also compiles the runtime.
    run(new ModelsBenchmark(), "--only=fluids --repeats=2");
    run(new RunsBenchmark(), "--repeats=1");
    return worstCode;
  }

  private void run(Callable<Integer> benchmark, String options) {
    var line = new CommandLine(benchmark).setCaseInsensitiveEnumValuesAllowed(true);
    List<String> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
    arguments.add("--release=" + Objects.requireNonNull(release));
    if (line.getCommandSpec().findOption("--lib") != null) {
      libraries.forEach(library -> arguments.add("--lib=" + library));
    }
    System.out.println("\n## " + line.getCommandName() + " " + options + "\n");
    worstCode = Math.max(worstCode, line.execute(arguments.toArray(String[]::new)));
  }
}
