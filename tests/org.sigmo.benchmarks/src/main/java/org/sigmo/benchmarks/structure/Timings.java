package org.sigmo.benchmarks.structure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.sigmo.benchmarks.PowerLaw;

/** Times by family, method and size, with their fitted curves. */
final class Timings {
  private record Series(String family, String method) {}

  private final Map<Series, Map<Integer, Double>> seconds = new LinkedHashMap<>();

  /** Of several times for one point, the least counts: other work can only add to a time. */
  void add(String family, String method, int n, double time) {
    seconds
        .computeIfAbsent(new Series(family, method), key -> new TreeMap<>())
        .merge(n, time, Math::min);
  }

  void writeCsv(Path file) throws IOException {
    var csv = new StringBuilder("family,method,n,seconds,mu,nu\n");
    seconds.forEach(
        (series, times) -> {
          PowerLaw fit = PowerLaw.fit(times);
          times.forEach(
              (n, time) ->
                  csv.append(
                      String.format(
                          Locale.ROOT,
                          "%s,%s,%d,%.4g,%.3g,%.3f\n",
                          series.family,
                          series.method,
                          n,
                          time,
                          fit.mu(),
                          fit.nu())));
        });
    Files.writeString(file, csv);
  }

  /**
   * A line for each family that has both methods: the one's times by the other's, at some sizes.
   */
  String ratios(String method, String other, List<Integer> sizes) {
    var lines = new StringBuilder();
    seconds.forEach(
        (series, times) -> {
          Map<Integer, Double> others = seconds.get(new Series(series.family, other));
          if (series.method.equals(method) && others != null) {
            lines.append(series.family + ", " + method + " / " + other + ":");
            for (int n : sizes) {
              Double time = times.get(n);
              Double rival = others.get(n);
              if (time != null && rival != null) {
                lines.append(String.format(Locale.ROOT, " %.2f (n = %,d)", time / rival, n));
              }
            }
            lines.append('\n');
          }
        });
    return lines.toString();
  }

  /** A Markdown table, with the times at the given sizes. */
  String table(List<Integer> sizes) {
    var table = new StringBuilder("| Family | Method |");
    sizes.forEach(n -> table.append(String.format(Locale.ROOT, " n = %,d |", n)));
    table.append(" μ | ν |\n|").append(" --- |".repeat(sizes.size() + 4)).append('\n');
    seconds.forEach(
        (series, times) -> {
          table.append("| ").append(series.family).append(" | ").append(series.method).append(" |");
          sizes.forEach(
              n ->
                  table.append(
                      times.containsKey(n)
                          ? String.format(Locale.ROOT, " %.3g s |", times.get(n))
                          : " – |"));
          PowerLaw fit = PowerLaw.fit(times);
          table.append(
              times.size() > 1
                  ? String.format(Locale.ROOT, " %.1e | %.2f |\n", fit.mu(), fit.nu())
                  : " – | – |\n");
        });
    return table.toString();
  }
}
