package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.benchmarks.Programs;

/**
 * sigmo's integrator against IDA with KLU on the residual export, for a stiff rod of 10,000 states.
 * Errors are from IDA at a far tighter tolerance. IDA gets the loosest tolerance at which it is as
 * accurate as sigmo.
 */
final class IntegratorRace {
  private static final int STATES = 10_000;
  private static final double STOP = 1;
  private static final double INTERVAL = 0.1;
  private static final double TOLERANCE = 1e-6;
  private static final double REFERENCE_TOLERANCE = 1e-10;
  private static final List<String> PROBES =
      IntStream.range(0, 20).mapToObj(i -> "T[" + (1 + i * STATES / 20) + "]").toList();

  /** The fastest time, and the probes' values row by row. */
  private record Run(double seconds, List<Double> values) {
    double error(Run reference) {
      return IntStream.range(0, reference.values.size())
          .mapToDouble(i -> Math.abs(values.get(i) - reference.values.get(i)))
          .max()
          .orElseThrow();
    }
  }

  private final Path example;
  private final Path folder;
  private final Sigmo rod;
  private final int repeats;

  IntegratorRace(Path root, Path models, int repeats) {
    example = root.resolve("examples/ida/simulate.c");
    folder = models.resolveSibling("residual");
    rod = new Sigmo(Input.of(models).model("Scalable.Heat").set("size", Integer.toString(STATES)));
    this.repeats = repeats;
  }

  String run() throws IOException, InterruptedException {
    rod.export(Export.c().form(Export.Form.RESIDUAL).to(folder));
    shell("cd \"$0\" && cc -O2 -c *.c", folder.toString());
    Run reference = ida(REFERENCE_TOLERANCE, 1);
    Run ours = sigmo();
    double tolerance = 100 * TOLERANCE;
    while (ida(tolerance, 1).error(reference) > ours.error(reference)
        && tolerance > REFERENCE_TOLERANCE) {
      tolerance /= 2;
    }
    Run theirs = ida(tolerance, repeats);
    String row = "| %s | %.1e | %.1e | %.2f s |\n";
    return "| Integrator | Tolerance | Largest error | Time |\n| --- | --- | --- | --- |\n"
        + String.format(Locale.ROOT, row, "sigmo", TOLERANCE, ours.error(reference), ours.seconds)
        + String.format(
            Locale.ROOT, row, "IDA with KLU", tolerance, theirs.error(reference), theirs.seconds);
  }

  private Run sigmo() {
    List<Results> runs =
        IntStream.range(0, repeats)
            .mapToObj(
                round ->
                    rod.simulate(
                        Simulation.defaults().stop(STOP).interval(INTERVAL).tolerance(TOLERANCE)))
            .toList();
    Results first = runs.get(0);
    return new Run(
        runs.stream()
            .mapToDouble(run -> Objects.requireNonNull(run.seconds().get("simulate")))
            .min()
            .orElseThrow(),
        IntStream.range(0, first.times().length)
            .boxed()
            .flatMap(row -> PROBES.stream().map(name -> first.values(name)[row]))
            .toList());
  }

  private Run ida(double tolerance, int rounds) throws IOException, InterruptedException {
    shell(
        "cc -O2 -DTOLERANCE=$2 -I\"$0\" -I/usr/include/suitesparse \"$1\" \"$0\"/*.o -o \"$0/ida\" -lsundials_ida -lsundials_sunlinsolklu -lm",
        folder.toString(),
        example.toString(),
        Double.toString(tolerance));
    List<String> command =
        new ArrayList<>(
            List.of(
                folder.resolve("ida").toString(),
                Double.toString(STOP),
                Double.toString(INTERVAL)));
    command.addAll(PROBES);
    Path csv = folder.resolve("ida.csv");
    double fastest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      Programs.run(command, csv);
      fastest = Math.min(fastest, (System.nanoTime() - start) / 1e9);
    }
    return new Run(
        fastest,
        Files.readAllLines(csv).stream()
            .skip(1)
            .flatMap(line -> Stream.of(line.split(",", -1)).skip(1))
            .map(Double::valueOf)
            .toList());
  }

  private void shell(String script, String... arguments) throws IOException, InterruptedException {
    Programs.run(
        Stream.concat(Stream.of("sh", "-c", script), Stream.of(arguments)).toList(),
        folder.resolve("cc.txt"));
  }
}
