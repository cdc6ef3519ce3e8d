package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.benchmarks.IdaProgram;
import org.sigmo.benchmarks.IdaProgram.Run;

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

  private final Path root;
  private final Path folder;
  private final Sigmo rod;
  private final int repeats;

  IntegratorRace(Path root, Path models, int repeats) {
    this.root = root;
    folder = models.resolveSibling("residual");
    rod = new Sigmo(Input.of(models).model("Scalable.Heat").set("size", Integer.toString(STATES)));
    this.repeats = repeats;
  }

  String run() throws IOException, InterruptedException {
    var ida = new IdaProgram(root, rod, folder);
    Run reference = ida(ida, REFERENCE_TOLERANCE, 1);
    Run ours = sigmo();
    double tolerance = 100 * TOLERANCE;
    while (error(ida(ida, tolerance, 1), reference) > error(ours, reference)
        && tolerance > REFERENCE_TOLERANCE) {
      tolerance /= 2;
    }
    Run theirs = ida(ida, tolerance, repeats);
    String row = "| %s | %.1e | %.1e | %.2f s |\n";
    return "| Integrator | Tolerance | Largest error | Time |\n| --- | --- | --- | --- |\n"
        + String.format(
            Locale.ROOT, row, "sigmo", TOLERANCE, error(ours, reference), ours.seconds())
        + String.format(
            Locale.ROOT,
            row,
            "IDA with KLU",
            tolerance,
            error(theirs, reference),
            theirs.seconds());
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

  private static Run ida(IdaProgram ida, double tolerance, int rounds)
      throws IOException, InterruptedException {
    return ida.run(STOP, INTERVAL, tolerance, PROBES, rounds);
  }

  private static double error(Run run, Run reference) {
    return IntStream.range(0, reference.values().size())
        .mapToDouble(i -> Math.abs(run.values().get(i) - reference.values().get(i)))
        .max()
        .orElseThrow();
  }
}
