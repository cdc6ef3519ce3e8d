package org.sigmo.scoreboard;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Analysis;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs the standard library's examples against their reference results, and the compliance suite.
 */
@Command(
    name = "scoreboard",
    mixinStandardHelpOptions = true,
    description = "Writes a tab-separated row for each model, then the counts by package.")
public final class Scoreboard implements Callable<Integer> {
  private static final Pattern VERDICT = Pattern.compile("shouldPass\\s*=\\s*(true|false)");

  private static final Pattern NESTED_TEST =
      Pattern.compile(
          "(?s)^within[^;]*;\\s*(?:encapsulated )?package .*?model (\\w+|'(?:[^'\\\\]|\\\\.)*')\\s");

  @Option(
      names = "--msl",
      paramLabel = "DIR",
      description = "The folder that holds Modelica and ModelicaServices.")
  private @Nullable Path msl;

  @Option(
      names = "--references",
      paramLabel = "DIR",
      description = "The reference results; needs --msl.")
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

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "For each model; ${DEFAULT-VALUE} by default.")
  private double timeout = 120;

  private final Map<String, Map<String, Integer>> counts = new TreeMap<>();

  private Scoreboard() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Scoreboard()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if ((msl == null || references == null) && compliance == null) {
      System.err.println("Give --msl with --references, or --compliance.");
      return 2;
    }
    if (msl != null && references != null) {
      System.out.println(
          "model\tverdict\tstage\tseconds\tunknowns\tDymola's\tstates\tDymola's\tdetail");
      for (Reference reference : Reference.all(references)) {
        if (only.matcher(reference.model()).find()) {
          example(reference, Input.of().library(msl).model(reference.model()));
        }
      }
    }
    if (compliance != null) {
      System.out.println("model\tverdict\tstage\tdetail");
      suite(compliance);
    }
    counts.forEach((group, verdicts) -> System.out.println("# " + group + " " + verdicts));
    return 0;
  }

  private void example(Reference reference, Input input) throws IOException {
    var attempt = new Attempt(input, timeout);
    double seconds = attempt.seconds();
    Results results = attempt.results();
    String detail = results == null ? attempt.failure() : reference.firstDifference(results);
    String verdict =
        results != null
            ? (detail == null ? "match" : "differs")
            : attempt.isUnsupported() ? "unsupported" : "fails";
    Analysis analysis =
        results != null || attempt.stage().equals("simulate") ? new Sigmo(input).analyze() : null;
    count(reference.model().replaceFirst("^Modelica\\.(.*?)\\.Examples\\..*", "$1"), verdict);
    System.out.printf(
        Locale.ROOT,
        "%s\t%s\t%s\t%.1f\t%s\t%s\t%s\t%s\t%s%n",
        reference.model(),
        verdict,
        attempt.stage(),
        seconds,
        analysis == null ? "-" : analysis.size(),
        reference.logged("The DAE has"),
        analysis == null ? "-" : analysis.structure().degreesOfFreedom(),
        reference.logged("Continuous time states:"),
        detail == null ? "" : detail);
  }

  private void suite(Path root) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(root.resolve("ModelicaCompliance"))) {
      files = all.filter(file -> file.toString().endsWith(".mo")).sorted().toList();
    }
    for (Path file : files) {
      String model =
          root.relativize(file)
              .toString()
              .replace(File.separatorChar, '.')
              .replaceFirst("(\\.package)?\\.mo$", "");
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      Matcher expected = VERDICT.matcher(text);
      Matcher nested = NESTED_TEST.matcher(text);
      model += nested.find() ? "." + nested.group(1) : "";
      if (expected.find() && only.matcher(model).find()) {
        boolean isLegal = expected.group(1).equals("true");
        var attempt = new Attempt(Input.of().library(root).model(model), timeout);
        String outcome =
            attempt.results() != null
                ? "runs"
                : attempt.crashed()
                    ? "crashes"
                    : attempt.isUnsupported()
                        ? "unsupported"
                        : attempt.error() != null ? "rejected" : "hangs";
        count(isLegal ? "legal" : "illegal", outcome);
        System.out.println(
            model
                + "\t"
                + (isLegal ? "legal " : "illegal ")
                + outcome
                + "\t"
                + attempt.stage()
                + "\t"
                + attempt.failure());
      }
    }
  }

  private void count(String group, String verdict) {
    counts.computeIfAbsent(group, key -> new TreeMap<>()).merge(verdict, 1, Integer::sum);
  }
}
