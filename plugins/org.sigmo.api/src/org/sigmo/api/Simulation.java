package org.sigmo.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.graph.Causality;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.simulation.Experiment;
import org.sigmo.simulation.FmuRun;
import org.sigmo.simulation.ModelInputs;
import org.sigmo.simulation.NativeRun;
import org.sigmo.simulation.results.Recording;
import org.sigmo.simulation.results.ResultFile;
import org.sigmo.simulation.results.Trajectories;
import org.sigmo.simulation.taylor.TaylorRun;

/**
 * How to simulate. What is not set comes from the model's experiment annotation. Immutable: each
 * method gives a changed copy.
 */
public final class Simulation {
  /** How to integrate. */
  public enum Method {
    /**
     * Reduces the index, and runs generated C. The integrator follows the stiffness and the rate of
     * events.
     */
    AUTO,
    /** Taylor series on the unreduced equations, in Java; for smooth models without events. */
    TAYLOR,
    /**
     * Generated C, with backward differences of orders 1 to 5: for stiff models with few events.
     */
    BDF,
    /**
     * Generated C, with the implicit Runge-Kutta method Radau IIA: for stiff models with many
     * events.
     */
    IRK,
    /** Generated C, with the explicit pair of Dormand and Prince: for models that are not stiff. */
    ERK
  }

  private Method method = Method.AUTO;
  private @Nullable Double start;
  private @Nullable Double stop;
  private @Nullable Double interval;
  private @Nullable Double tolerance;
  private @Nullable Path inputs;
  private List<String> variables = List.of();
  private @Nullable Path output;
  private Consumer<Results> onFailure = rows -> {};

  private Simulation() {}

  public static Simulation defaults() {
    return new Simulation();
  }

  private Simulation with(Consumer<Simulation> change) {
    var copy = new Simulation();
    copy.method = method;
    copy.start = start;
    copy.stop = stop;
    copy.variables = variables;
    copy.output = output;
    copy.onFailure = onFailure;
    copy.interval = interval;
    copy.tolerance = tolerance;
    copy.inputs = inputs;
    change.accept(copy);
    return copy;
  }

  public Simulation start(double time) {
    return with(copy -> copy.start = time);
  }

  public Simulation stop(double time) {
    return with(copy -> copy.stop = time);
  }

  /** The time between two rows of the results. */
  public Simulation interval(double time) {
    return with(copy -> copy.interval = time);
  }

  /** The integrator's relative tolerance for one step. */
  public Simulation tolerance(double relative) {
    return with(copy -> copy.tolerance = relative);
  }

  public Simulation method(Method chosen) {
    return with(copy -> copy.method = chosen);
  }

  /**
   * A CSV file with the columns time and top-level inputs. A continuous input is linear between two
   * rows, and a repeated time is a jump.
   */
  public Simulation input(Path csv) {
    return with(copy -> copy.inputs = csv);
  }

  /**
   * Adds to the signals that are recorded, in place of all time-varying variables. A pattern may
   * name variables, parameters, constants and der(x); * stands for any text, and an array or a
   * component for all that it holds.
   */
  public Simulation variable(String pattern) {
    return with(
        copy -> copy.variables = Stream.concat(variables.stream(), Stream.of(pattern)).toList());
  }

  /**
   * Writes the results to a file: in Dymola's format if its name ends in .mat, and then by default
   * with all signals; otherwise as CSV. If the run fails, the file stays as it is, and the rows so
   * far go to NAME.partial.csv or NAME.partial.mat.
   */
  public Simulation to(Path file) {
    return with(copy -> copy.output = file);
  }

  /** If the run fails, this takes the rows so far, before the error is thrown. */
  public Simulation onFailure(Consumer<Results> user) {
    return with(copy -> copy.onFailure = user);
  }

  Results perform(Input input, Run run) {
    Consumer<Trajectories> salvage = rows -> onFailure.accept(new Results(rows, run.seconds()));
    if (output == null) {
      return record(input, new Recording(variables, salvage, run::reached), run);
    }
    var file = new ResultFile(output);
    Results results =
        record(
            input,
            new Recording(
                variables.isEmpty() && file.isMat() ? List.of("*") : variables,
                salvage.andThen(rows -> file.writePartial(rows, run::warn)),
                run::reached),
            run);
    file.write(results.trajectories());
    return results;
  }

  private Experiment.Request request() {
    return new Experiment.Request(start, stop, interval, tolerance);
  }

  private Results record(Input input, Recording recording, Run run) {
    if (method == Method.TAYLOR) {
      return taylor(input, recording, run);
    }
    if (input.is(".fmu") && method != Method.AUTO) {
      throw new ModelException(
          Code.FILE,
          Origin.of(input.files.get(0).toString()),
          "an FMU runs with its own integrator, so no method can be chosen");
    }
    if (input.is(".fmu")) {
      return new Results(
          run.run(
              "simulate",
              () ->
                  FmuRun.run(
                      input.files.get(0),
                      input.settings,
                      request(),
                      recording,
                      inputs,
                      run::warn,
                      run::isCancelled)),
          run.seconds());
    }
    var passes = new Passes(input, run);
    CModel model = passes.generated();
    EquationGraph graph = model.schedule().graph();
    byte[] table = ModelInputs.table(model, inputs, run::warn);
    CCompiler compiler = passes.compiler();
    if (compiler == null) {
      throw new ModelException(
          Diagnostic.error(
                  Code.NO_COMPILER,
                  graph.getOrigin(),
                  "simulation needs a C compiler, and none was found")
              .withHint(CCompiler.advice()));
    }
    NativeRun.Outcome outcome =
        NativeRun.run(
            model,
            experiment(graph, run),
            table,
            recording,
            NativeRun.Integrator.valueOf(method.name()),
            compiler,
            run,
            run::isCancelled);
    return new Results(outcome.trajectories(), run.seconds(), outcome.counts());
  }

  private Results taylor(Input input, Recording recording, Run run) {
    if (inputs != null) {
      throw ModelException.unsupported(
          Origin.of(inputs.toString()), "inputs from a file with the Taylor method");
    }
    if (input.is(".fmu")) {
      throw new ModelException(
          Code.FILE,
          Origin.of(input.files.get(0).toString()),
          "the Taylor method needs a model's equations, which an FMU does not show");
    }
    var passes = new Passes(input, run);
    ModelAnalysis analysis = passes.analysed(passes.flat());
    return new Results(
        TaylorRun.run(
            analysis, experiment(analysis.graph(), run), recording, run, run::isCancelled),
        run.seconds());
  }

  private Experiment experiment(EquationGraph graph, Run run) {
    List<String> names =
        graph.getVariables().stream()
            .filter(variable -> variable.getCausality() == Causality.INPUT)
            .map(Variable::getName)
            .toList();
    if (inputs == null && !names.isEmpty()) {
      run.warn(
          Diagnostic.warning(
                  Code.MISSING_VALUE,
                  graph.getOrigin(),
                  "these inputs keep their start values: " + Wording.list(names, 8))
              .withHint(
                  "give them with --input FILE.csv, or one an expression with --set, such as --set '"
                      + names.get(0)
                      + "=1'"));
    }
    return request()
        .over(
            graph.getStartTime(),
            graph.getStopTime(),
            graph.getInterval(),
            graph.getTolerance(),
            graph.getOrigin());
  }
}
