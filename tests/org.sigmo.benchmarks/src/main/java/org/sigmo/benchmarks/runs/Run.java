package org.sigmo.benchmarks.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.benchmarks.Programs;

/** The processor's seconds for a simulation, and some variables' values after each step. */
record Run(double seconds, List<List<Double>> rows) {
  /** A variable that stays below this part of the largest one is measured against that part. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Runs a program that prints the seconds, and then the rows. */
  static Run of(List<String> command, Path output) throws IOException, InterruptedException {
    Programs.run(command, output);
    List<String> lines = Files.readAllLines(output);
    return new Run(
        Double.parseDouble(lines.get(0)),
        lines.stream()
            .skip(1)
            .map(line -> Stream.of(line.split(" ", -1)).map(Double::valueOf).toList())
            .toList());
  }

  Run faster(Run other) {
    return other.seconds < seconds ? other : this;
  }

  /** The largest difference from a reference, as a part of that variable's largest magnitude. */
  double error(Run reference) {
    double[] sizes = columns().mapToDouble(reference::magnitude).toArray();
    double least = NEGLIGIBLE * columns().mapToDouble(j -> sizes[j]).max().orElse(0);
    return columns()
        .mapToDouble(j -> difference(reference, j) / Math.max(least, sizes[j]))
        .max()
        .orElseThrow();
  }

  private IntStream columns() {
    return IntStream.range(0, rows.get(0).size());
  }

  private double magnitude(int column) {
    DoubleSummaryStatistics range =
        rows.stream().mapToDouble(row -> row.get(column)).summaryStatistics();
    return Math.max(-range.getMin(), range.getMax());
  }

  private double difference(Run other, int column) {
    return IntStream.range(0, rows.size())
        .mapToDouble(i -> Math.abs(rows.get(i).get(column) - other.rows.get(i).get(column)))
        .max()
        .orElseThrow();
  }
}
