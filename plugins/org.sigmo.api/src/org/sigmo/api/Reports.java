package org.sigmo.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.diagnosis.InitialConflicts;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.diagram.Diagram;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.report.Marks;
import org.sigmo.report.html.DiagramPart;
import org.sigmo.report.html.ReportPage;

/** Writes the HTML report of a model. */
final class Reports {
  private Reports() {}

  /**
   * The model's diagram. Its marks take an analysis of their own, which sees the connections too.
   */
  static DiagramPart diagram(Input input, BooleanSupplier cancelled) {
    Listener silent =
        new Listener() {
          @Override
          public boolean isCancelled() {
            return cancelled.getAsBoolean();
          }
        };
    return Run.execute(
        silent,
        run -> {
          Diagram diagram = drawn(input, run);
          if (diagram == null || !diagram.hasComponents()) {
            return DiagramPart.NONE;
          }
          diagram.mark(marks(input, run));
          return new DiagramPart(diagram::sheet);
        });
  }

  /** Null if there is no text to draw from, or no such model in it. */
  private static @Nullable Diagram drawn(Input input, Run run) {
    try {
      return input.is(".xmi") || input.is(".fmu")
          ? null
          : new Diagram(new Passes(input, run).frontEnd(), input.model, input.settings);
    } catch (ModelException e) {
      return null;
    }
  }

  static List<Mark> marks(Input input, Run run) {
    var marks = new Marks();
    var passes = new Passes(input, run);
    try {
      EquationGraph graph = passes.flat();
      Scheduler.checkParameters(graph);
      passes.lowerClocks(graph);
      marks.addWritten(new EquationSystem(graph));
      marks.addAnalysis(passes.analysed(graph));
      InitialConflicts.check(graph);
    } catch (ModelException e) {
      e.diagnostics().forEach(marks::add);
    }
    run.warnings().forEach(marks::add);
    return marks.all();
  }

  /** The flat model, or the error after a report with its diagram, if it has one. */
  static EquationGraph flat(Passes passes, Input input, Path file, Run run) {
    try {
      return passes.flat();
    } catch (ModelException e) {
      DiagramPart diagram = diagram(input, run::isCancelled);
      throw diagram.equals(DiagramPart.NONE)
          ? e
          : FailureReport.write(new ReportPage(diagram), file, e);
    }
  }
}
