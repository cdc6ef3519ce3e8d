package org.sigmo.simulation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.CSources;
import org.sigmo.graph.Element;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.simulation.results.ModelSignals;
import org.sigmo.simulation.results.Recording;
import org.sigmo.simulation.results.RowWatch;
import org.sigmo.simulation.results.Trajectories;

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
      Recording recording,
      Integrator integrator,
      CCompiler compiler,
      Phases phases,
      BooleanSupplier cancelled) {
    EquationGraph graph = model.schedule().graph();
    var signals = new ModelSignals(graph, computed(model.schedule())::contains, recording);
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
      command.add(
          Files.write(scratch.path().resolve("slots.bin"), slots(signals, model)).toString());
      command.add(results.toString());
      if (inputs.length > 0) {
        command.add(Files.write(scratch.path().resolve("inputs.bin"), inputs).toString());
      }
      return phases.runWithFiles(
          "simulate",
          () -> {
            // In the user's folder, since the model may name files relative to it.
            ChildProcess.Outcome end =
                ChildProcess.run(
                    command,
                    Path.of("").toAbsolutePath(),
                    scratch.path(),
                    cancelled,
                    new RowWatch(
                        results,
                        signals.constants().size(),
                        signals.varying().size(),
                        recording.reached()));
            Trajectories rows =
                Trajectories.take(
                    signals.signals(),
                    signals.constants().size(),
                    signals.varying().size(),
                    results);
            if (end.exitCode() != 0) {
              recording.salvage(rows);
            }
            return new Outcome(
                rows,
                RunLog.report(
                    end, graph.getOrigin(), place -> complete(place, graph), phases::warn));
          });
    } catch (IOException e) {
      throw TextFiles.failure("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static Numbering computed(Schedule schedule) {
    var computed = new Numbering();
    schedule.states().forEach(state -> computed.number(state.value()));
    Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream())
        .forEach(step -> step.targets().forEach(computed::number));
    return computed;
  }

  /** The file SLOTS of sigmo_runner.c. */
  private static byte[] slots(ModelSignals signals, CModel model) {
    List<Expr> values = new ArrayList<>(signals.constants());
    values.add(model.schedule().graph().getExpressions().time());
    values.addAll(signals.varying());
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * (2 + values.size())).order(ByteOrder.nativeOrder());
    bytes.putInt(signals.constants().size()).putInt(1 + signals.varying().size());
    values.forEach(value -> bytes.putInt(value.isLiteral() ? -1 : model.layout().slot(value)));
    return bytes.array();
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
