package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Runs a model or a co-simulation FMU, and writes the results as CSV or MAT.")
final class SimulateCommand extends InputCommand {
  @Option(names = "--start", paramLabel = "T", description = "The start time.")
  private @Nullable Double start;

  @Option(names = "--stop", paramLabel = "T", description = "The stop time.")
  private @Nullable Double stop;

  @Option(names = "--interval", paramLabel = "DT", description = "The time between two rows.")
  private @Nullable Double interval;

  @Option(
      names = "--tolerance",
      paramLabel = "TOL",
      description = "The integrator's relative tolerance.")
  private @Nullable Double tolerance;

  @Option(
      names = "--method",
      paramLabel = "auto|bdf|irk|erk|taylor",
      description =
          "auto chooses among bdf, irk (implicit Runge-Kutta) and erk (explicit); taylor integrates a smooth model by series, without a C compiler.")
  private Simulation.Method method = Simulation.Method.AUTO;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "A CSV file of the top-level inputs over time; a repeated time is a jump.")
  private @Nullable Path inputs;

  @Option(
      names = "-o",
      paramLabel = "FILE",
      description =
          "The results: FILE.csv, or FILE.mat as Dymola writes it; by default CSV on the standard output. A failed run leaves FILE.partial.csv or .mat.")
  private @Nullable Path output;

  @Option(
      names = "--variable",
      paramLabel = "PATTERN",
      description =
          "Record only this variable, parameter, der(x), array or component; * stands for any text.")
  private List<String> variables = new ArrayList<>();

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the results in an HTML file.")
  private @Nullable Path plot;

  @Option(
      names = "--signal",
      paramLabel = "NAME",
      description =
          "A variable, array or component to plot; * stands for any text. By default all.")
  private List<String> signals = new ArrayList<>();

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    requireNotInput(output);
    requireNotInput(plot);
    require(plot != null || signals.isEmpty(), "--signal needs --plot");
    require(
        plot == null
            || output == null
            || !plot.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize()),
        "--plot and -o name the same file");
    Simulation simulation = Simulation.defaults().method(method);
    if (inputs != null) {
      for (Path written : new Path[] {output, plot}) {
        require(
            written == null
                || !Files.exists(written)
                || !Files.exists(inputs)
                || !Files.isSameFile(written, inputs),
            "The output " + written + " is also an input");
      }
      simulation = simulation.input(inputs);
    }
    if (output != null) {
      simulation = simulation.to(output);
    }
    for (String pattern : variables) {
      simulation = simulation.variable(pattern);
    }
    if (start != null) {
      require(Double.isFinite(start), "--start must be a finite number");
      simulation = simulation.start(start);
    }
    if (stop != null) {
      require(Double.isFinite(stop), "--stop must be a finite number");
      simulation = simulation.stop(stop);
    }
    if (interval != null) {
      require(interval > 0 && Double.isFinite(interval), "--interval must be positive");
      simulation = simulation.interval(interval);
    }
    if (tolerance != null) {
      require(tolerance > 0 && tolerance < 1, "--tolerance must lie between 0 and 1");
      simulation = simulation.tolerance(tolerance);
    }
    Results results = sigmo.simulate(simulation);
    if (isDebugging() && !results.counts().isEmpty()) {
      inform(
          results.counts().entrySet().stream()
              .map(count -> count.getKey() + ": " + count.getValue())
              .collect(Collectors.joining(", ")));
    }
    if (output == null && (plot == null || !StandardStream.OUTPUT.isTerminal())) {
      results.writeCsv(out);
    }
    if (plot != null) {
      results.writePlot(plot, title(), signals);
    }
  }

  private void require(boolean rule, String message) {
    if (!rule) {
      throw misuse(message);
    }
  }
}
