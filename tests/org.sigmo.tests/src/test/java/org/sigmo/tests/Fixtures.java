package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.cli.Main;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;

/** Files and command lines for tests. */
public final class Fixtures {
  /** The project's root; tests run in their module's folder. */
  public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  /** The outcome of a command line. */
  public record Outcome(int exit, String out, String err) {}

  private Fixtures() {}

  public static Path example(String file) {
    return ROOT.resolve("examples").resolve(file);
  }

  /** A new empty folder under target/. */
  public static Path folder() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(Path.of("target/scratch").toAbsolutePath()), "t");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The model M of a Modelica text. */
  public static Input model(String text) {
    return Input.of(write(folder().resolve("M.mo"), text)).model("M");
  }

  /** Simulates the model M at a tight tolerance, with rows a tenth of the time apart. */
  public static Results simulate(String text, double stop) {
    return new Sigmo(model(text))
        .simulate(Simulation.defaults().stop(stop).interval(stop / 10).tolerance(1e-10));
  }

  /** A variable's value in the last row at a time. */
  public static double at(Results results, String name, double time) {
    double[] times = results.times();
    int row =
        IntStream.range(0, times.length)
            .filter(i -> Math.abs(times[i] - time) < 1e-9)
            .max()
            .orElseThrow();
    return results.values(name)[row];
  }

  /** The errors that analysing the model M gives. */
  public static List<Diagnostic> errors(String text) {
    return assertThrows(ModelException.class, () -> new Sigmo(model(text)).analyze()).diagnostics();
  }

  public static Outcome cli(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(exit, out.toString(), err.toString());
  }
}
