package org.sigmo.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.sigmo.analysis.Phases;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.CSources;
import org.sigmo.graph.Element;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/** Compiles a model with the runner, and runs it as a child process. */
public final class NativeRun {
  private NativeRun() {}

  /** The runtime's SgMethodKind. */
  public enum Integrator {
    BDF(0),
    IRK(1),
    ERK(2),
    AUTO(3);

    private final int number;

    Integrator(int number) {
      this.number = number;
    }
  }

  /** The results, and by name what the integrator has counted. */
  public record Outcome(Trajectories trajectories, Map<String, Long> counts) {}

  /** The inputs are the table of {@link ModelInputs}. */
  public static Outcome run(
      CModel model,
      Experiment experiment,
      byte[] inputs,
      Integrator integrator,
      CCompiler compiler,
      Phases phases,
      BooleanSupplier cancelled) {
    EquationGraph graph = model.schedule().graph();
    try (var scratch = new Scratch()) {
      Path program =
          phases.runWithFiles(
              "compile",
              () ->
                  compiler.build(
                      new CSources(model).withRunner(), scratch.path(), "runner.exe", false));
      Path results = scratch.path().resolve("results.bin");
      List<String> command = new ArrayList<>(List.of(program.toString()));
      command.addAll(experiment.arguments());
      command.add(Integer.toString(integrator.number));
      command.add(results.toString());
      if (inputs.length > 0) {
        command.add(Files.write(scratch.path().resolve("inputs.bin"), inputs).toString());
      }
      return phases.runWithFiles(
          "simulate",
          () -> {
            // In the user's folder, since the model may name files relative to it.
            Map<String, Long> counts =
                RunLog.report(
                    ChildProcess.run(
                        command, Path.of("").toAbsolutePath(), scratch.path(), cancelled),
                    graph.getOrigin(),
                    place -> complete(place, graph),
                    phases::warn);
            return new Outcome(
                Trajectories.read(model.columns(), model.recorded().length, results), counts);
          });
    } catch (IOException e) {
      throw TextFiles.failure("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static Origin complete(Origin place, EquationGraph graph) {
    return Stream.of(
            graph.getEquations(),
            graph.getActions(),
            graph.getInitialEquations(),
            graph.getVariables(),
            graph.getFunctions())
        .flatMap(List::stream)
        .map(Element::getOrigin)
        .filter(
            origin ->
                origin.line() == place.line()
                    && origin.column() == place.column()
                    && origin.file().endsWith(place.file()))
        .findFirst()
        .map(origin -> origin.in(place.instance()))
        .orElse(place);
  }
}
