package org.sigmo.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.clocks.ClockedPartition;
import org.sigmo.analysis.clocks.Clocks;
import org.sigmo.analysis.diagnosis.ComponentFaults;
import org.sigmo.analysis.diagnosis.Declarations;
import org.sigmo.analysis.diagnosis.OpenConnectors;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.guard.Guards;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.analysis.simplify.Simplifier;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.NativeCall;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.FrontEnd;
import org.sigmo.modelica.check.OwnCode;

/** The way from the input to C, pass by pass. */
final class Passes {
  /** The most equations for which an error is worth a second analysis. */
  private static final int MAX_RETOLD = 2000;

  private final Input input;
  private final Run run;

  private final boolean keepsParameters;
  private Declarations declarations = Declarations.NONE;

  Passes(Input input, Run run) {
    this(input, run, false);
  }

  private Passes(Input input, Run run, boolean keepsParameters) {
    this.input = input;
    this.run = run;
    this.keepsParameters = keepsParameters;
  }

  /** The same passes, which leave conditions on parameters open where they can. */
  Passes keepingParameters() {
    return new Passes(input, run, true);
  }

  EquationGraph flat() {
    if (input.is(".mtx") || input.is(".fmu")) {
      throw new ModelException(
          Code.FILE,
          Origin.of(input.files.get(0).toString()),
          input.is(".mtx")
              ? "a signature matrix can only be analysed"
              : "an FMU can only be simulated");
    }
    if (input.is(".xmi")) {
      return run.run("load", () -> SavedGraph.load(input.files.get(0), input.settings));
    }
    FrontEnd frontEnd = frontEnd();
    frontEnd.tellSize(run::expect);
    if (keepsParameters) {
      frontEnd.keepParameters();
    }
    EquationGraph graph =
        run.run("flatten", () -> frontEnd.flatten(input.model, input.settings, this::callExternal));
    OwnCode own = frontEnd.ownCode();
    declarations = new Declarations(own.declarations(), own.inputs(), own.mentioned());
    return graph;
  }

  FrontEnd frontEnd() {
    return run.run(
        "parse",
        () ->
            new FrontEnd(
                input.files, input.texts, input.libraryPath(), run::warn, run::isCancelled));
  }

  /** Text that is being edited runs no code. */
  private List<Expr> callExternal(Expr call) {
    return input.texts.isEmpty()
        ? NativeCall.results(call, compiler(), run::isCancelled)
        : List.of();
  }

  /** Turns the clocked equations of a graph into events, and returns their partitions. */
  List<ClockedPartition> lowerClocks(EquationGraph graph) {
    return Clocks.occurIn(graph) ? run.run("clocks", () -> Clocks.lower(graph, run)) : List.of();
  }

  ModelAnalysis analysed(EquationGraph graph) {
    lowerClocks(graph);
    OpenConnectors.check(graph, declarations, run::warn);
    try {
      return reduced(graph);
    } catch (ModelException e) {
      throw ComponentFaults.retell(e, graph, declarations);
    }
  }

  private ModelAnalysis reduced(EquationGraph graph) {
    if (!input.simplify) {
      return ModelAnalysis.of(graph, run);
    }
    int equations = graph.getEquations().size();
    run.run("simplify", () -> Simplifier.simplify(graph));
    try {
      return ModelAnalysis.of(graph, run);
    } catch (ModelException e) {
      if (e.diagnostics().get(0).code() == Code.SINGULAR_JACOBIAN && equations <= MAX_RETOLD) {
        // The same fault is clearer in the equations as they are written, connections included.
        EquationGraph written = flat();
        lowerClocks(written);
        ModelAnalysis.of(written, run);
      }
      throw e;
    }
  }

  /** Only sigmo's own runtime {@code followsModes}; the other forms have one structure. */
  Guarded guarded(boolean followsModes) {
    ModelAnalysis analysis = analysed(flat());
    return run.run(
        "guard",
        () -> followsModes ? Guards.add(analysis, run) : Guards.addForOneStructure(analysis, run));
  }

  Schedule scheduled() {
    return Scheduler.schedule(guarded(true), run);
  }

  CModel generated() {
    Schedule schedule = scheduled();
    return run.run("generate", () -> CModel.of(schedule));
  }

  @Nullable CCompiler compiler() {
    return CCompiler.find(input.compiler, run::isCancelled);
  }
}
