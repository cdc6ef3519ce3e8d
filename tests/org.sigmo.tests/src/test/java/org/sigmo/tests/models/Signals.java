package org.sigmo.tests.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a CSV result, of which the first is the time. */
record Signals(List<String> names, List<List<String>> rows) {
  static final Signals NONE = new Signals(List.of(), List.of());

  private static final Pattern CELL = Pattern.compile("\"((?:[^\"]|\"\")*+)\"|[^,]+");

  static Signals read(Path csv) throws IOException {
    List<List<String>> lines = Files.readAllLines(csv).stream().map(Signals::cells).toList();
    return new Signals(lines.get(0), lines.subList(1, lines.size()));
  }

  private static List<String> cells(String line) {
    return CELL.matcher(line)
        .results()
        .map(cell -> cell.group(1) == null ? cell.group() : cell.group(1).replace("\"\"", "\""))
        .toList();
  }

  /** A signal's end, min or max, or its last value at a time; NaN if there is none. */
  double value(String name, String when) {
    if (!names.contains(name)) {
      return Double.NaN;
    }
    double[] values = column(names.indexOf(name));
    var all = IntStream.range(0, values.length);
    return switch (when) {
      case "end" -> values[values.length - 1];
      case "min" -> all.mapToDouble(i -> values[i]).min().orElseThrow();
      case "max" -> all.mapToDouble(i -> values[i]).max().orElseThrow();
      default -> {
        double time = Double.parseDouble(when);
        double[] times = column(0);
        yield all.filter(i -> Math.abs(times[i] - time) <= 1e-9 * Math.abs(time))
            .mapToDouble(i -> values[i])
            .reduce(Double.NaN, (earlier, later) -> later);
      }
    };
  }

  private double[] column(int index) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(index))).toArray();
  }
}
