package org.sigmo.benchmarks.structure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the two experiments of docs/sigma-method.md, and writes their tables and plots. */
@Command(
    name = "structure",
    description = {
      "Times the extended signature-matrix method against its rivals and peers.",
      "Needs Debian's libsuitesparse-dev, python3-scipy and python3-matplotlib."
    })
public final class StructureBenchmark implements Callable<Integer> {
  private enum Part {
    PAPER,
    SCALE
  }

  private static final int QUICK_SIZE = 100_000;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "The experiments to run.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--families",
      split = ",",
      paramLabel = "FAMILY",
      description = "The scale experiment's families.")
  private List<Family> families = List.of(Family.values());

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Its sizes, multiples of 10.")
  private List<Integer> sizes = List.of(10_000, 100_000, 500_000, 1_000_000);

  @Option(names = "--repeats", description = "Runs of each point, of which the fastest counts.")
  private int repeats = 3;

  @Option(names = "--seed", description = "The seed of the scale experiment's matrices.")
  private long seed = 3;

  @Option(
      names = "--draws",
      description = "Random matrices for each point of the paper's experiment.")
  private int draws = 5;

  @Option(
      names = "--peer-limit",
      paramLabel = "SECONDS",
      description = "The time after which a peer leaves a family; 0 runs no peer.")
  private int peerLimit = 20;

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description =
          "A checkout of an earlier release, which the scale experiment times in turn with this build.")
  private @Nullable Path release;

  @Option(names = "--quick", description = "One run of one draw, up to 100,000 rows.")
  private boolean quick;

  @Option(names = "--no-plots", description = "Only the tables, which need no Matplotlib.")
  private boolean noPlots;

  @Option(names = "--python", description = "The Python that has SciPy and Matplotlib.")
  private String interpreter = "/usr/bin/python3";

  @Option(names = "--output", paramLabel = "DIR", description = "Where the times and plots go.")
  private Path folder = Path.of(System.getProperty("sigmo.root", "."), "target", "benchmark");

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1
        || draws < 1
        || peerLimit < 0
        || sizes.stream().anyMatch(n -> n < 10 || n % 10 != 0)) {
      System.err.println(
          "Repeats and draws must be positive, sizes multiples of 10, and the limit 0 or more");
      return 2;
    }
    var python = new Python(interpreter, Files.createDirectories(folder));
    if (parts.contains(Part.PAPER)) {
      List<Integer> ends =
          List.of(Collections.min(PaperExperiment.SIZES), Collections.max(PaperExperiment.SIZES));
      Timings timings = PaperExperiment.run(quick ? 1 : draws, quick ? 1 : repeats);
      report("paper", timings, ends, python);
      System.out.print(timings.ratios(Method.ESMM.name(), Method.WBGIR.name(), ends));
    }
    if (parts.contains(Part.SCALE)) {
      List<Integer> chosen =
          sizes.stream().map(n -> quick ? Math.min(n, QUICK_SIZE) : n).distinct().sorted().toList();
      Timings timings =
          new ScaleExperiment(python, quick ? 1 : repeats, peerLimit, release)
              .run(families, chosen, seed);
      report("scale", timings, chosen, python);
      System.out.print(timings.ratios("release", "sigmo", chosen));
    }
    return 0;
  }

  private void report(String experiment, Timings timings, List<Integer> shown, Python python)
      throws IOException, InterruptedException {
    System.out.println(timings.table(shown));
    Path csv = folder.resolve(experiment + ".csv");
    timings.writeCsv(csv);
    if (!noPlots) {
      python.run("plots.py", experiment, csv, folder.resolve("sigma-" + experiment + ".png"));
    }
    System.err.println("The times" + (noPlots ? "" : " and their plot") + " are in " + folder);
  }
}
