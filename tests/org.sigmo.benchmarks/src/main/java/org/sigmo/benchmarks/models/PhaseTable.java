package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sigmo.benchmarks.Programs;

/** Time and memory by phase and size, each size in a new JVM with the launcher's options. */
final class PhaseTable {
  private record Cost(double seconds, double megabytes) {
    Cost plus(Cost other) {
      return new Cost(seconds + other.seconds, Math.max(megabytes, other.megabytes));
    }
  }

  private PhaseTable() {}

  static String measure(Path root, Path models, String family, List<Integer> sizes)
      throws IOException, InterruptedException {
    Map<String, Map<Integer, Cost>> costs = new LinkedHashMap<>();
    Map<Integer, Cost> totals = new HashMap<>();
    Path output = models.resolveSibling("phases.txt");
    for (int size : sizes) {
      Programs.run(
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "@" + root.resolve("releng/jvm.options"),
              "-XX:MaxHeapFreeRatio=100",
              "-cp",
              System.getProperty("java.class.path"),
              PhaseMeter.class.getName(),
              models.toString(),
              family,
              Integer.toString(size),
              models.resolveSibling("c").toString()),
          output);
      for (String line : Files.readAllLines(output)) {
        String[] words = line.split(" ", -1);
        var cost = new Cost(Double.parseDouble(words[1]), Double.parseDouble(words[2]));
        costs.computeIfAbsent(words[0], phase -> new HashMap<>()).merge(size, cost, Cost::plus);
        totals.merge(size, cost, Cost::plus);
      }
    }
    costs.put("all", totals);
    var table = new StringBuilder("| " + family + " |");
    sizes.forEach(size -> table.append(String.format(Locale.ROOT, " %,d |", size)));
    table.append(" Last step |\n|").append(" --- |".repeat(sizes.size() + 2)).append('\n');
    costs.forEach(
        (phase, bySize) ->
            table.append(
                row(
                    phase,
                    sizes.stream()
                        .map(size -> bySize.getOrDefault(size, new Cost(0, 0)))
                        .toList())));
    return table.toString();
  }

  private static String row(String phase, List<Cost> costs) {
    var row = new StringBuilder("| " + phase + " |");
    costs.forEach(
        cost ->
            row.append(
                String.format(Locale.ROOT, " %.2f s, %.0f MB |", cost.seconds, cost.megabytes)));
    Cost last = costs.get(costs.size() - 1);
    Cost before = costs.get(Math.max(0, costs.size() - 2));
    return row
        + String.format(
            Locale.ROOT,
            " × %.1f, × %.1f |\n",
            last.seconds / before.seconds,
            last.megabytes / before.megabytes);
  }
}
