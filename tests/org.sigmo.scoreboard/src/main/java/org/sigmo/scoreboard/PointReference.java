package org.sigmo.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;

/**
 * A result as IBPSA and Buildings keep it: 101 evenly spaced points of each signal, or two of a
 * constant one. Our curve must pass each point within one of their steps and 1% of the range, or
 * 0.1% of the magnitude if that is more.
 */
final class PointReference implements Reference {
  private static final Pattern SIGNAL = Pattern.compile("(\\S[^=]*)=\\[(.*)\\]\\s*");
  private static final int STEPS = 100;
  private static final double NOISE = 1e-6;

  private final Map<String, double[]> points = new LinkedHashMap<>();
  private double start;
  private double stop;

  PointReference(Path file) throws IOException {
    for (String line : Files.readAllLines(file)) {
      Matcher signal = SIGNAL.matcher(line);
      if (signal.matches()) {
        double[] values =
            Stream.of(signal.group(2).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
        if (signal.group(1).equals("time")) {
          start = values[0];
          stop = values[values.length - 1];
        } else {
          points.put(Reference.name(signal.group(1)), values);
        }
      }
    }
  }

  /** Where a model's result would be. */
  static Path file(Path library, String model) {
    return library.resolve("Resources/ReferenceResults/Dymola/" + model.replace('.', '_') + ".txt");
  }

  @Override
  public List<String> signals() {
    return List.copyOf(points.keySet());
  }

  @Override
  public @Nullable String firstDifference(Results results) {
    double[] times = results.times();
    double width = (stop - start) / STEPS;
    if (!points.isEmpty() && times[times.length - 1] < stop - width) {
      return "ends at time " + times[times.length - 1];
    }
    String noise = null;
    for (Map.Entry<String, double[]> signal : points.entrySet()) {

      String missed =
          firstMissed(new Curve(times, results.values(signal.getKey())), signal.getValue(), width);
      if (missed != null && !isNoise(signal.getValue(), results.values(signal.getKey()))) {
        return signal.getKey() + " " + missed;
      }
      noise =
          noise == null && missed != null
              ? "only in signals that are all but zero: " + signal.getKey() + " " + missed
              : noise;
    }
    return noise;
  }

  /** Such a difference counts too, but is named only if there is no other. */
  private static boolean isNoise(double[] expected, double[] ours) {
    return DoubleStream.concat(Arrays.stream(expected), Arrays.stream(ours))
        .allMatch(value -> Math.abs(value) < NOISE);
  }

  private @Nullable String firstMissed(Curve ours, double[] expected, double width) {
    DoubleSummaryStatistics all = Arrays.stream(expected).summaryStatistics();
    double height =
        Math.max(
            0.01 * (all.getMax() - all.getMin()), 0.001 * Math.max(all.getMax(), -all.getMin()));
    for (int i = 0; i <= STEPS; i++) {
      double time = start + i * width;
      double wanted = expected[(int) Math.round((double) i * (expected.length - 1) / STEPS)];
      DoubleSummaryStatistics near = ours.between(time - width, time + width);
      if (!(wanted >= near.getMin() - height && wanted <= near.getMax() + height)) {
        return String.format(
            Locale.ROOT,
            "is %.6g to %.6g around time %.6g, not %.6g",
            near.getMin(),
            near.getMax(),
            time,
            wanted);
      }
    }
    return null;
  }
}
