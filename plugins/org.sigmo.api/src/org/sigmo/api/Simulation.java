package org.sigmo.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Wording;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.graph.Causality;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.simulation.Experiment;
import org.sigmo.simulation.FmuRun;
import org.sigmo.simulation.NativeRun;

/**
 * How to simulate. What is not set comes from the model's experiment annotation. Immutable: each
 * method gives a changed copy.
 */
public final class Simulation {
  private final @Nullable Double stop;
  private final @Nullable Double interval;
  private final @Nullable Double tolerance;

  private Simulation(@Nullable Double stop, @Nullable Double interval, @Nullable Double tolerance) {
    this.stop = stop;
    this.interval = interval;
    this.tolerance = tolerance;
  }

  public static Simulation defaults() {
    return new Simulation(null, null, null);
  }

  public Simulation stop(double time) {
    return new Simulation(time, interval, tolerance);
  }

  /** The time between two rows of the results. */
  public Simulation interval(double time) {
    return new Simulation(stop, time, tolerance);
  }

  /** The integrator's relative tolerance for one step. */
  public Simulation tolerance(double relative) {
    return new Simulation(stop, interval, relative);
  }

  Results perform(Input input, Run run) {
    if (input.is(".fmu")) {
      return new Results(
          run.run(
              "simulate",
              () ->
                  FmuRun.run(
                      input.files.get(0),
                      input.settings,
                      stop,
                      interval,
                      tolerance,
                      run::warn,
                      run::isCancelled)),
          run.seconds());
    }
    var passes = new Passes(input, run);
    CModel model = passes.generated();
    EquationGraph graph = model.schedule().graph();
    CCompiler compiler = passes.compiler();
    if (compiler == null) {
      throw new ModelException(
          Diagnostic.error(
                  Code.NO_COMPILER,
                  graph.getOrigin(),
                  "simulation needs a C compiler, and none was found")
              .withHint(CCompiler.advice()));
    }
    List<String> inputs =
        graph.getVariables().stream()
            .filter(variable -> variable.getCausality() == Causality.INPUT)
            .map(Variable::getName)
            .toList();
    if (!inputs.isEmpty()) {
      run.warn(
          Diagnostic.warning(
                  Code.MISSING_VALUE,
                  graph.getOrigin(),
                  "these inputs keep their start values: " + Wording.list(inputs, 8))
              .withHint(
                  "give one an expression with --set, such as --set '" + inputs.get(0) + "=1'"));
    }
    Experiment experiment =
        Experiment.of(
            graph.getStartTime(),
            stop != null ? stop : graph.getStopTime(),
            interval != null ? interval : graph.getInterval(),
            tolerance != null ? tolerance : graph.getTolerance(),
            graph.getOrigin());
    return new Results(
        NativeRun.run(model, experiment, compiler, run, run::isCancelled), run.seconds());
  }
}
