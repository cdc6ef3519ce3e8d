package org.sigmo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sigmo.api.Export;
import org.sigmo.api.Sigmo;

/** IDA with KLU on a model's residual export, through examples/ida/simulate.c. */
public final class IdaProgram {
  /** The fastest time, and the chosen variables' values row by row. */
  public record Run(double seconds, List<Double> values) {}

  private final Path example;
  private final Path folder;

  /** Exports and compiles the model into a folder. */
  public IdaProgram(Path root, Sigmo model, Path folder) throws IOException, InterruptedException {
    example = root.resolve("examples/ida/simulate.c");
    this.folder = folder;
    model.export(Export.c().form(Export.Form.RESIDUAL).to(folder));
    shell("cd \"$0\" && rm -f *.o && cc -O2 -c *.c", folder.toString());
  }

  /** Throws an IOException if IDA fails. */
  public Run run(double stop, double interval, double tolerance, List<String> names, int rounds)
      throws IOException, InterruptedException {
    shell(
        "cc -O2 -DTOLERANCE=$2 -I\"$0\" -I/usr/include/suitesparse \"$1\" \"$0\"/*.o -o \"$0/ida\" -lsundials_ida -lsundials_sunlinsolklu -lm",
        folder.toString(),
        example.toString(),
        Double.toString(tolerance));
    List<String> command =
        new ArrayList<>(
            List.of(
                folder.resolve("ida").toString(),
                Double.toString(stop),
                Double.toString(interval)));
    command.addAll(names);
    Path csv = folder.resolve("ida.csv");
    double fastest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      Programs.run(command, csv);
      fastest = Math.min(fastest, (System.nanoTime() - start) / 1e9);
    }
    return new Run(
        fastest,
        Files.readAllLines(csv).stream()
            .skip(1)
            .flatMap(line -> Stream.of(line.split(",", -1)).skip(1))
            .map(Double::valueOf)
            .toList());
  }

  private void shell(String script, String... arguments) throws IOException, InterruptedException {
    Programs.run(
        Stream.concat(Stream.of("sh", "-c", script), Stream.of(arguments)).toList(),
        folder.resolve("cc.txt"));
  }
}
