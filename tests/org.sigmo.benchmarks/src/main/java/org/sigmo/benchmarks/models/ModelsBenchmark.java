package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the experiments of docs/performance.md, and prints their tables. */
@Command(
    name = "models",
    description = {
      "Times whole translations, their phases, and the integrator.",
      "The integrator's rival needs Debian's libsundials-dev and libsuitesparse-dev."
    })
public final class ModelsBenchmark implements Callable<Integer> {
  private enum Part {
    PHASES,
    INTEGRATOR,
    FAMILIES,
    LIBRARIES,
    LARGE,
    FLUIDS
  }

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "The experiments to run.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--families",
      split = ",",
      paramLabel = "MODEL",
      description = "The scalable models that are timed.")
  private List<String> families = List.of("Cascade", "Ladder", "Pendulums", "Axes");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Their numbers of equations.")
  private List<Integer> sizes = List.of(10_000, 100_000, 1_000_000);

  @Option(
      names = "--lib",
      paramLabel = "DIR",
      description =
          "The folders of the standard library and of the ScalableTestSuite, for their models.")
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description =
          "A checkout of an earlier release, whose whole runs are timed in turn with this build's.")
  private @Nullable Path release;

  @Option(names = "--repeats", description = "Runs of each process, of which the fastest counts.")
  private int repeats = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1) {
      System.err.println("Repeats must be positive");
      return 2;
    }
    Path root = Path.of(System.getProperty("sigmo.root", "."));
    Path folder = Files.createDirectories(root.resolve("target/benchmark"));
    Path models = folder.resolve("Scalable.mo");
    try (InputStream in =
        Objects.requireNonNull(ModelsBenchmark.class.getResourceAsStream("Scalable.mo"))) {
      Files.write(models, in.readAllBytes());
    }
    for (String family : parts.contains(Part.PHASES) ? families : List.<String>of()) {
      System.out.println(new PhaseTable(root, models, sizes, repeats).measure(family));
    }
    if (parts.contains(Part.INTEGRATOR)) {
      System.out.println(new IntegratorRace(root, models, repeats).run());
    }
    var runs =
        new WholeRuns(release == null ? List.of(root) : List.of(root, release), folder, repeats);
    if (parts.contains(Part.FAMILIES)) {
      runs.families(models, families, sizes);
    }
    if (parts.contains(Part.LIBRARIES) && !libraries.isEmpty()) {
      runs.libraryModels(libraries);
    }
    if (parts.contains(Part.LARGE) && !libraries.isEmpty()) {
      runs.largeModel(libraries);
    }
    if (parts.contains(Part.FLUIDS) && !libraries.isEmpty()) {
      // Their targets are times, not ratios.
      new WholeRuns(List.of(root), folder, repeats).fluidModels(libraries);
    }
    return 0;
  }
}
