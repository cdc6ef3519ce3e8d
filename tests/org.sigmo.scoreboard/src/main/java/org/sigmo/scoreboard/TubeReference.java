package org.sigmo.scoreboard;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;

/** A result of the Modelica Association's: each of our rows must lie in a tube around it. */
final class TubeReference implements Reference {
  private static final double TUBE = 0.002;
  private static final double SMALLEST_HEIGHT = 0.001;

  private final Path folder;
  private final List<String> names;
  private final List<double[]> rows;

  TubeReference(Path file) throws IOException {
    folder = file.resolveSibling("");
    List<String> lines = Files.readAllLines(file);
    names =
        Pattern.compile("\"([^\"]*)\"")
            .matcher(lines.get(0))
            .results()
            .map(found -> Reference.name(found.group(1)))
            .toList();
    rows =
        lines.stream()
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
  }

  /** Where a model's result would be. */
  static Path file(Path root, String model) {
    return root.resolve(model.replace('.', '/'))
        .resolve(model.substring(model.lastIndexOf('.') + 1) + ".csv");
  }

  /** The models of a package that have a result, by name. */
  static List<String> models(Path root, String name) throws IOException {
    try (Stream<Path> folders = Files.walk(root.resolve(name.replace('.', '/')))) {
      return folders
          .filter(Files::isDirectory)
          .map(folder -> Experiments.dotted(root.relativize(folder)))
          .filter(model -> Files.exists(file(root, model)))
          .sorted()
          .toList();
    }
  }

  /** The number that follows a text in Dymola's translation log, or "-". */
  String logged(String before) throws IOException {
    Path log = folder.resolve("translate_passed.log");
    String text = Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
    return Pattern.compile(Pattern.quote(before) + " (\\d+)")
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .orElse("-");
  }

  @Override
  public List<String> signals() {
    return names.subList(1, names.size());
  }

  @Override
  public @Nullable String firstDifference(Results results) {
    double[] expectedTimes = column(0);
    double[] times = results.times();
    double width = TUBE * (expectedTimes[rows.size() - 1] - expectedTimes[0]);
    if (times[times.length - 1] < expectedTimes[rows.size() - 1] - width) {
      return "ends at time " + times[times.length - 1];
    }

    for (int k = 1; k < names.size(); k++) {

      String outside =
          outsideTube(times, results.values(names.get(k)), expectedTimes, column(k), width);
      if (outside != null) {
        return names.get(k) + " " + outside;
      }
    }
    return null;
  }

  private double[] column(int k) {
    return rows.stream().mapToDouble(row -> row[k]).toArray();
  }

  private static @Nullable String outsideTube(
      double[] times, double[] values, double[] expectedTimes, double[] expected, double width) {
    DoubleSummaryStatistics all = Arrays.stream(expected).summaryStatistics();
    double height =
        TUBE
            * Math.max(
                SMALLEST_HEIGHT,
                Math.max(all.getMax() - all.getMin(), Math.max(all.getMax(), -all.getMin())));
    var curve = new Curve(expectedTimes, expected);
    for (int i = 0; i < times.length; i++) {
      DoubleSummaryStatistics near = curve.between(times[i] - width, times[i] + width);
      if (!(values[i] >= near.getMin() - height && values[i] <= near.getMax() + height)) {
        return String.format(
            Locale.ROOT,
            "is %.6g at time %.6g, not %.6g to %.6g",
            values[i],
            times[i],
            near.getMin(),
            near.getMax());
      }
    }
    return null;
  }
}
