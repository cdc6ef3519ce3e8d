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

/**
 * Time and memory by phase and size. Each run is a new JVM with the launcher's options, and of a
 * phase's runs the least counts.
 */
final class PhaseTable {
  private record Cost(double seconds, double megabytes) {
    static final Cost NONE = new Cost(0, 0);

    Cost plus(Cost other) {
      return new Cost(seconds + other.seconds, Math.max(megabytes, other.megabytes));
    }

    Cost least(Cost other) {
      return new Cost(Math.min(seconds, other.seconds), Math.min(megabytes, other.megabytes));
    }
  }

  private final Path root;
  private final Path models;
  private final List<Integer> sizes;
  private final int repeats;

  PhaseTable(Path root, Path models, List<Integer> sizes, int repeats) {
    this.root = root;
    this.models = models;
    this.sizes = sizes;
    this.repeats = repeats;
  }

  String measure(String family) throws IOException, InterruptedException {
    Map<String, Map<Integer, Cost>> costs = new LinkedHashMap<>();
    // The sizes take turns, so that a slow spell of the machine meets them all.
    for (int round = 0; round < repeats; round++) {
      for (int size : sizes) {
        run(family, size)
            .forEach(
                (phase, cost) ->
                    costs
                        .computeIfAbsent(phase, key -> new HashMap<>())
                        .merge(size, cost, Cost::least));
      }
    }
    var table = new StringBuilder("| " + family + " |");
    sizes.forEach(size -> table.append(String.format(Locale.ROOT, " %,d |", size)));
    table.append("\n|").append(" --- |".repeat(sizes.size() + 1)).append('\n');
    costs.forEach((phase, bySize) -> table.append(row(phase, bySize)));
    return table.toString();
  }

  private Map<String, Cost> run(String family, int size) throws IOException, InterruptedException {
    Path output = models.resolveSibling("phases.txt");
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
    Map<String, Cost> costs = new LinkedHashMap<>();
    for (String line : Files.readAllLines(output)) {
      String[] words = line.split(" ", -1);
      costs.merge(
          words[0],
          new Cost(Double.parseDouble(words[1]), Double.parseDouble(words[2])),
          Cost::plus);
    }
    costs.put("all", costs.values().stream().reduce(Cost.NONE, Cost::plus));
    return costs;
  }

  private String row(String phase, Map<Integer, Cost> bySize) {
    var row = new StringBuilder("| " + phase + " |");
    Cost before = Cost.NONE;
    for (int size : sizes) {
      Cost cost = bySize.getOrDefault(size, Cost.NONE);
      row.append(String.format(Locale.ROOT, " %.3f s, %.0f MB", cost.seconds, cost.megabytes));
      if (before.seconds > 0) {
        row.append(
            String.format(
                Locale.ROOT,
                " (× %.1f, × %.1f)",
                cost.seconds / before.seconds,
                cost.megabytes / before.megabytes));
      }
      row.append(" |");
      before = cost;
    }
    return row + "\n";
  }
}
