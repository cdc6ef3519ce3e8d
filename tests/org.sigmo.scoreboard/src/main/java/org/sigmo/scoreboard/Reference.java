package org.sigmo.scoreboard;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;

/** A reference result, with what the tool that made it said of the model. */
record Reference(String model, Path folder) {
  private static final double TUBE = 0.002;
  private static final double SMALLEST_HEIGHT = 0.001;

  /** The examples of the standard library that have a result file, by name. */
  static List<Reference> all(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve("Modelica"))) {
      return files
          .filter(
              file ->
                  file.getFileName()
                      .toString()
                      .equals(Objects.requireNonNull(file.getParent()).getFileName() + ".csv"))
          .map(
              file ->
                  new Reference(
                      root.relativize(file.getParent()).toString().replace(File.separatorChar, '.'),
                      file.getParent()))
          .sorted(Comparator.comparing(Reference::model))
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

  /** The first signal that is missing or leaves its tube, described; null if the results match. */
  @Nullable String firstDifference(Results results) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(folder.getFileName() + ".csv"));
    List<String> names =
        Pattern.compile("\"([^\"]*)\"")
            .matcher(lines.get(0))
            .results()
            .map(found -> found.group(1).replace(" ", ""))
            .toList();
    List<double[]> rows =
        lines.stream()
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double[] expectedTimes = rows.stream().mapToDouble(row -> row[0]).toArray();
    double[] times = results.times();
    double width = TUBE * (expectedTimes[rows.size() - 1] - expectedTimes[0]);
    if (times[times.length - 1] < expectedTimes[rows.size() - 1] - width) {
      return "ends at time " + times[times.length - 1];
    }
    Set<String> known = new HashSet<>(results.names());
    for (int k = 1; k < names.size(); k++) {
      int column = k;
      if (!known.contains(names.get(k))) {
        return names.get(k) + " is missing";
      }
      String outside =
          outsideTube(
              times,
              results.values(names.get(k)),
              expectedTimes,
              rows.stream().mapToDouble(row -> row[column]).toArray(),
              width);
      if (outside != null) {
        return names.get(k) + " " + outside;
      }
    }
    return null;
  }

  private static @Nullable String outsideTube(
      double[] times, double[] values, double[] expectedTimes, double[] expected, double width) {
    DoubleSummaryStatistics all = Arrays.stream(expected).summaryStatistics();
    double height =
        TUBE
            * Math.max(
                SMALLEST_HEIGHT,
                Math.max(all.getMax() - all.getMin(), Math.max(all.getMax(), -all.getMin())));
    int first = 0;
    for (int i = 0; i < times.length; i++) {
      while (first < expected.length && expectedTimes[first] < times[i] - width) {
        first++;
      }
      var near = new DoubleSummaryStatistics();
      near.accept(interpolated(expectedTimes, expected, first, times[i] - width));
      int next = first;
      for (; next < expected.length && expectedTimes[next] <= times[i] + width; next++) {
        near.accept(expected[next]);
      }
      near.accept(interpolated(expectedTimes, expected, next, times[i] + width));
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

  /** The curve at a time between the points {@code next - 1} and {@code next}. */
  private static double interpolated(double[] times, double[] values, int next, double time) {
    if (next == 0 || next == times.length) {
      return values[Math.min(next, times.length - 1)];
    }
    return values[next - 1]
        + (values[next] - values[next - 1])
            * (time - times[next - 1])
            / (times[next] - times[next - 1]);
  }
}
