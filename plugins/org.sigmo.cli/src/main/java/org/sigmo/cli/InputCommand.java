package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Diagnostics;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that takes a model. */
abstract class InputCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "Modelica files or package folders, or a saved .xmi graph.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "The model; needed unless the files hold just one.")
  private @Nullable String model;

  @Option(
      names = "--lib",
      paramLabel = "DIR",
      description = "A folder that holds libraries, or is one. Searched before MODELICAPATH.")
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Sets a parameter, or one element of it, to a Modelica expression: k[2]=5, a=2*b.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--no-simplify", description = "Keep aliases and constants in the equations.")
  private boolean noSimplify;

  private final List<Diagnostic> warnings = new ArrayList<>();
  private Consumer<String> lines = line -> {};

  /** Once a message is out, the command must not start over. */
  private boolean hasSpoken;

  private volatile boolean startsOver;

  abstract void run(Sigmo sigmo, PrintWriter out) throws IOException;

  /** An error in the call. */
  ParameterException misuse(String message) {
    return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }

  /** Refuses an output that would replace an input. */
  void requireNotInput(@Nullable Path output) throws IOException {
    for (Path file : files) {
      if (output != null
          && Files.isRegularFile(output)
          && Files.exists(file)
          && Files.isSameFile(file, output)) {
        throw misuse("The output " + output + " is also an input");
      }
    }
  }

  PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  boolean isDebugging() {
    return root().isDebugging();
  }

  private Main root() {
    return (Main) Objects.requireNonNull(spec).root().userObject();
  }

  /** Writes a line to the standard error, clear of the progress. */
  void inform(String line) {
    lines.accept(line);
  }

  /** The warnings so far. */
  List<Diagnostic> warnings() {
    return warnings;
  }

  /** The model's name, or else its file's. */
  String title() {
    return model != null ? model : String.valueOf(files.get(0).getFileName());
  }

  /** A dotted name that is no file, and has no file's extension, is meant as a class. */
  private static void requireNoClassName(Path file) {
    String name = file.toString();
    if (!Files.exists(file)
        && name.matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*")
        && !name.matches("(?i).*\\.(mo|mos|mtx|xmi|fmu|txt|csv|zip)")) {
      throw new ModelException(
          Diagnostic.error(Code.FILE, Origin.of(name), "cannot read it: no such file or folder")
              .withHint("to name a class, write --model " + name));
    }
  }

  @Override
  public Integer call() throws IOException {
    if (files.isEmpty() && model == null) {
      throw misuse("Name a file, or a library's model with --model");
    }
    files.forEach(InputCommand::requireNoClassName);
    Input input = Input.of(files).simplify(!noSimplify);
    input = model == null ? input : input.model(model);
    for (Path library : libraries) {
      input = input.library(library);
    }
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      input = input.set(setting.getKey(), setting.getValue());
    }
    try (var progress = new Progress(err(), StandardStream.ERROR.isTerminal())) {
      lines = progress::println;
      var diagnostics = new Diagnostics();
      Listener listener =
          new Listener() {
            @Override
            public void message(Diagnostic diagnostic) {
              if (startsOver) {
                throw new CancellationException();
              }
              if (diagnostic.severity() == Diagnostic.Severity.WARNING) {
                warnings.add(diagnostic);
              }
              hasSpoken = true;
              progress.println(diagnostics.text(diagnostic));
            }

            @Override
            public void size(long scalars) {
              startsOver = startsOver || (!hasSpoken && root().restart().paysFor(scalars));
            }

            @Override
            public boolean isCancelled() {
              return startsOver;
            }

            @Override
            public void phase(String name) {
              progress.phase(name);
            }

            @Override
            public void time(double simulated) {
              progress.phase(
                  "simulate, at time "
                      + new BigDecimal(simulated)
                          .round(new MathContext(4))
                          .stripTrailingZeros()
                          .toPlainString());
            }
          };
      run(
          new Sigmo(input, listener),
          progress.hiddenBy(Objects.requireNonNull(spec).commandLine().getOut()));
    } catch (CancellationException e) {
      if (!startsOver) {
        throw e;
      }
      return root().restart().run();
    }
    return 0;
  }
}
