package org.sigmo.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Analysis;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a library's experiments against their reference results, and the compliance suite. */
@Command(
    name = "scoreboard",
    mixinStandardHelpOptions = true,
    description =
        "Writes a tab-separated row for each model, then the counts by package, and the failures by cause.")
public final class Scoreboard implements Callable<Integer> {
  @Option(
      names = {"--msl", "--lib"},
      paramLabel = "DIR",
      description = "A folder that holds libraries, such as Modelica and ModelicaServices.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--library",
      paramLabel = "DIR",
      description = "Runs the experiments of the library in this folder.")
  private @Nullable Path library;

  @Option(
      names = "--references",
      paramLabel = "DIR",
      description =
          "Runs the models that have one of the Modelica Association's results here: those of --library, or else of Modelica.")
  private @Nullable Path references;

  @Option(
      names = "--compliance",
      paramLabel = "DIR",
      description = "The folder that holds ModelicaCompliance.")
  private @Nullable Path compliance;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Only the models whose names contain a match.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--sample", paramLabel = "N", description = "Only N of those, evenly spaced.")
  private int sample = Integer.MAX_VALUE;

  @Option(
      names = "--offset",
      paramLabel = "K",
      split = ",",
      description =
          "Shifts the sample by K models, which gives a fresh one. Several give one each.")
  private List<Integer> offsets = new ArrayList<>(List.of(0));

  @Option(names = "--translate", description = "Stops before the C compiler.")
  private boolean onlyTranslates;

  @Option(
      names = "--counts",
      description = "Adds the unknowns and states, ours and Dymola's; translates twice.")
  private boolean withCounts;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "For each model; ${DEFAULT-VALUE} by default.")
  private double timeout = 90;

  private final Tally tally = new Tally();

  private Scoreboard() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Scoreboard()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (library == null && references == null && compliance == null) {
      System.err.println("Give --library, --references or --compliance.");
      return 2;
    }
    if (library != null && !Files.exists(library.resolve("package.mo"))) {
      System.err.println(library + " has no package.mo.");
      return 2;
    }
    if (library != null || references != null) {
      System.out.println(
          "model\tverdict\tstage\tseconds"
              + (withCounts ? "\tunknowns\tDymola's\tstates\tDymola's" : "")
              + "\tdetail");
      List<String> models = models().stream().filter(only.asPredicate()).toList();
      for (int offset : offsets) {
        for (String model : Experiments.sample(models, sample, offset)) {
          run(model);
        }
      }
    }
    if (compliance != null) {
      System.out.println("model\tverdict\tstage\tdetail");
      Compliance.run(compliance, only, timeout, tally);
    }
    tally.print();
    return 0;
  }

  private List<String> models() throws IOException {
    if (references != null) {
      return TubeReference.models(
          references, library == null ? "Modelica" : Experiments.name(library));
    }
    return library == null ? List.of() : Experiments.in(library);
  }

  private @Nullable Reference reference(String model) throws IOException {
    if (references != null) {
      return new TubeReference(TubeReference.file(references, model));
    }
    return library != null && Files.exists(PointReference.file(library, model))
        ? new PointReference(PointReference.file(library, model))
        : null;
  }

  private void run(String model) throws IOException {
    Input input = library == null ? Input.of() : Input.of().library(library);
    for (Path folder : folders) {
      input = input.library(folder);
    }
    input = input.model(model);
    Reference reference = reference(model);
    Simulation simulation = Simulation.defaults();
    for (String signal : reference == null ? List.<String>of() : reference.signals()) {
      simulation = simulation.variable(signal);
    }
    var attempt = new Attempt(input, simulation, timeout, onlyTranslates);
    double seconds = attempt.seconds();
    Results results = attempt.results();
    String detail = attempt.failure();
    String verdict = attempt.isUnsupported() ? "unsupported" : "fails";
    if (results != null && reference != null) {
      detail = reference.firstDifference(results);
      verdict = detail == null ? "match" : "differs";
    } else if (detail.isEmpty()) {
      detail = null;
      verdict = results == null ? "translates" : "runs";
    }
    tally.count(
        model.replaceFirst("^(?:Modelica\\.(.*?)\\.Examples|(\\w+))\\..*", "$1$2"), verdict);
    if (detail != null) {
      tally.blame(model, results == null ? attempt.stage() : "result", detail);
    }
    System.out.printf(
        Locale.ROOT,
        "%s\t%s\t%s\t%.1f\t%s%s%n",
        model,
        verdict,
        attempt.stage(),
        seconds,
        withCounts ? counts(attempt, input, reference) : "",
        detail == null ? attempt.warning() : detail);
  }

  private static String counts(Attempt attempt, Input input, @Nullable Reference reference)
      throws IOException {
    Analysis analysis = attempt.isTranslated() ? new Sigmo(input).analyze() : null;
    return "%s\t%s\t%s\t%s\t"
        .formatted(
            analysis == null ? "-" : analysis.size(),
            reference instanceof TubeReference log ? log.logged("The DAE has") : "-",
            analysis == null ? "-" : analysis.structure().degreesOfFreedom(),
            reference instanceof TubeReference log ? log.logged("Continuous time states:") : "-");
  }
}
