package org.sigmo.benchmarks.precision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;

/** A problem of the Bari test set, with the published end values of some of its variables. */
record Problem(String name, Input input, double stop, List<String> variables, List<Double> values) {
  static Problem named(String name, Path root) throws IOException {
    Path folder = root.resolve("examples/bari");
    List<String[]> rows =
        Files.readAllLines(folder.resolve("published.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(fields -> fields[0].equals(name))
            .toList();
    if (rows.isEmpty()) {
      throw new IOException("no values are published for " + name);
    }
    String file = name.replaceFirst("\\..*", "") + ".mo";
    Input input =
        Input.of(
                Files.exists(folder.resolve(file))
                    ? folder.resolve(file)
                    : folder.resolveSibling(file))
            .model(name);
    return new Problem(
        name.replaceFirst(".*\\.", ""),
        name.equals("RingModulator") ? input.set("Cs", "2e-12") : input,
        new Sigmo(input).flatten().getStopTime(),
        rows.stream().map(fields -> fields[1]).toList(),
        rows.stream().map(fields -> Double.valueOf(fields[2])).toList());
  }

  /** The correct digits of the worst of the end values; of a zero, its decimals. */
  double digits(List<Double> found) {
    return -Math.log10(
        IntStream.range(0, values.size())
            .mapToDouble(
                i ->
                    Math.abs(found.get(i) - values.get(i))
                        / (values.get(i) == 0 ? 1 : Math.abs(values.get(i))))
            .reduce(Math.ulp(1.0), Math::max));
  }
}
