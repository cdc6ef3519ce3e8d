package org.sigmo.benchmarks.precision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.benchmarks.IdaProgram;
import org.sigmo.graph.diagnostics.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the figure and the table of docs/accuracy.md. */
@Command(
    name = "precision",
    description = {
      "Draws work against precision on the Bari test set, for each integrator and for IDA.",
      "IDA needs Debian's libsundials-dev and libsuitesparse-dev."
    })
public final class PrecisionBenchmark implements Callable<Integer> {
  private static final String IDA = "IDA";
  private static final List<Simulation.Method> METHODS =
      Stream.of(Simulation.Method.values()).filter(one -> one != Simulation.Method.TAYLOR).toList();

  @Option(names = "--problems", split = ",", paramLabel = "MODEL", description = "The models.")
  private List<String> problems =
      List.of(
          "AkzoNobel",
          "Amplifier",
          "Andrews",
          "CarAxis",
          "Fekete",
          "MosGates.NandGate",
          "RingModulator",
          "SliderCrank",
          "WaterTubes",
          "Wheelset");

  @Option(names = "--tolerances", split = ",", paramLabel = "TOL", description = "Loosest first.")
  private List<Double> tolerances = List.of(1e-4, 1e-6, 1e-8, 1e-10);

  @Option(names = "--digits", description = "The correct digits for which the table gives times.")
  private double digits = 4;

  @Option(
      names = "--limit",
      description = "The seconds after which one of sigmo's runs is given up.")
  private double limit = 5;

  @Option(names = "--repeats", description = "Runs for each point, of which the fastest counts.")
  private int repeats = 3;

  private final List<Point> points = new ArrayList<>();

  /** Limits the time of the run itself. */
  private final class Deadline implements Listener {
    private volatile long end = Long.MAX_VALUE;

    @Override
    public void phase(String name) {
      end = name.equals("simulate") ? System.nanoTime() + (long) (limit * 1e9) : Long.MAX_VALUE;
    }

    @Override
    public boolean isCancelled() {
      return System.nanoTime() > end;
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1) {
      System.err.println("Repeats must be positive");
      return 2;
    }
    Path root = Path.of(System.getProperty("sigmo.root", "."));
    Path folder = Files.createDirectories(root.resolve("target/benchmark/precision"));
    List<String> integrators =
        Stream.concat(METHODS.stream().map(PrecisionBenchmark::name), Stream.of(IDA)).toList();
    System.out.println("| Problem | " + String.join(" | ", integrators) + " |");
    System.out.println(
        "| --- |" + String.join("", Collections.nCopies(integrators.size(), " --- |")));
    for (String name : problems) {
      Problem problem = Problem.named(name, root);
      METHODS.forEach(method -> measure(problem, method));
      measure(problem, new IdaProgram(root, new Sigmo(problem.input()), folder.resolve(name)));
      System.out.println(
          integrators.stream()
              .map(integrator -> leastTime(problem, integrator))
              .collect(Collectors.joining(" | ", "| " + problem.name() + " | ", " |")));
    }
    Files.write(
        folder.resolve("precision.csv"),
        Stream.concat(
                Stream.of("problem,integrator,tolerance,seconds,digits"),
                points.stream().map(PrecisionBenchmark::row))
            .toList());
    Files.writeString(folder.resolve("precision.svg"), new Figure(points, integrators).svg());
    System.out.println("\nAll points and the figure are in " + folder);
    return 0;
  }

  private static String name(Simulation.Method method) {
    return method.name().toLowerCase(Locale.ROOT);
  }

  private static String row(Point point) {
    return String.format(
        Locale.ROOT,
        "%s,%s,%.0e,%.4f,%.2f",
        point.problem(),
        point.integrator(),
        point.tolerance(),
        point.seconds(),
        point.digits());
  }

  private void measure(Problem problem, Simulation.Method method) {
    for (double tolerance : tolerances) {
      Simulation simulation =
          Simulation.defaults().method(method).interval(problem.stop()).tolerance(tolerance);
      try {
        List<Results> runs =
            Stream.generate(() -> new Sigmo(problem.input(), new Deadline()).simulate(simulation))
                .limit(repeats)
                .toList();
        int last = runs.get(0).times().length - 1;
        add(
            problem,
            name(method),
            tolerance,
            runs.stream()
                .mapToDouble(run -> Objects.requireNonNull(run.seconds().get("simulate")))
                .min()
                .orElseThrow(),
            problem.variables().stream().map(name -> runs.get(0).values(name)[last]).toList());
      } catch (ModelException e) {
        report(problem, name(method), tolerance, e.diagnostics().get(0).message());
      } catch (CancellationException e) {
        report(problem, name(method), tolerance, "out of time");
        return;
      }
    }
  }

  private void measure(Problem problem, IdaProgram ida) throws InterruptedException {
    for (double tolerance : tolerances) {
      try {
        IdaProgram.Run run =
            ida.run(problem.stop(), problem.stop(), tolerance, problem.variables(), repeats);
        int end = run.values().size();
        List<Double> last = run.values().subList(end - problem.variables().size(), end);
        add(problem, IDA, tolerance, run.seconds(), last);
      } catch (IOException e) {
        report(problem, IDA, tolerance, "failed");
      }
    }
  }

  private void add(
      Problem problem, String integrator, double tolerance, double seconds, List<Double> values) {
    points.add(new Point(problem.name(), integrator, tolerance, seconds, problem.digits(values)));
  }

  private static void report(Problem problem, String integrator, double tolerance, String fault) {
    System.err.println(problem.name() + " with " + integrator + " at " + tolerance + ": " + fault);
  }

  private String leastTime(Problem problem, String integrator) {
    return points.stream()
        .filter(point -> point.problem().equals(problem.name()))
        .filter(point -> point.integrator().equals(integrator) && point.digits() >= digits)
        .map(Point::seconds)
        .min(Double::compare)
        .map(seconds -> String.format(Locale.ROOT, "%.0f ms", 1000 * seconds))
        .orElse("–");
  }
}
