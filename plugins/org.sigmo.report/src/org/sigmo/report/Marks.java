package org.sigmo.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.Structure;

/** Collects what a diagram shows of an analysis. */
public final class Marks {
  private final List<Mark> marks = new ArrayList<>();

  /** For each equation as it is written, how often the structure alone would differentiate it. */
  private final Map<Equation, Mark> written = new LinkedHashMap<>();

  private boolean hasSingularParts;

  /** Takes the equations before simplification, which removes those of most connections. */
  public void addWritten(EquationSystem system) {
    Matching matching = Matching.maximum(system.matrix());
    if (matching.isPerfect()) {
      addCounts(system, Structure.of(system.matrix()));
      return;
    }
    hasSingularParts = true;
    DulmageMendelsohn parts = DulmageMendelsohn.of(matching);
    for (int row : parts.overdeterminedRows()) {
      addSingular(system.equations().get(row), "over-determined: ");
    }
    for (int row : parts.underdeterminedRows()) {
      addSingular(system.equations().get(row), "under-determined: ");
    }
    for (int column : parts.underdeterminedColumns()) {
      Variable unknown = system.unknowns().get(column);
      marks.add(
          new Mark(
              Mark.Kind.SINGULAR,
              unknown.getOrigin(),
              0,
              "under-determined: " + unknown.getName()));
    }
  }

  private void addSingular(Equation equation, String part) {
    marks.add(
        new Mark(Mark.Kind.SINGULAR, equation.getOrigin(), 0, part + Printer.brief(equation)));
  }

  private void addCounts(EquationSystem system, Structure structure) {
    for (int row = 0; row < system.equations().size(); row++) {
      Equation equation = system.equations().get(row);
      Mark earlier = written.remove(equation);
      if (structure.c(row) > 0) {
        written.put(
            equation,
            new Mark(
                Mark.Kind.DIFFERENTIATED,
                equation.getOrigin(),
                structure.c(row),
                earlier != null ? earlier.text() : Printer.brief(equation)));
      }
    }
  }

  /** The analysis has the last word on the equations that are left. */
  public void addAnalysis(ModelAnalysis analysis) {
    addCounts(analysis.system(), analysis.structure());
    marks.addAll(written.values());
    analysis.selection().states().forEach(state -> addState(Mark.Kind.STATE, state));
    analysis
        .selection()
        .sets()
        .forEach(
            set -> set.candidates().forEach(state -> addState(Mark.Kind.STATE_CANDIDATE, state)));
  }

  private void addState(Mark.Kind kind, Expr state) {
    marks.add(new Mark(kind, state.variable().getOrigin(), 0, state.toString()));
  }

  /** An error or a warning, with the places that it lists. */
  public void add(Diagnostic diagnostic) {
    boolean isError = diagnostic.severity() == Diagnostic.Severity.ERROR;
    marks.add(
        new Mark(
            isError ? Mark.Kind.FAULT : Mark.Kind.WARNING,
            diagnostic.origin(),
            0,
            diagnostic.message()));
    if (!isError || !hasSingularParts) {
      diagnostic
          .notes()
          .forEach(
              note ->
                  marks.add(
                      new Mark(
                          isError ? Mark.Kind.SINGULAR : Mark.Kind.WARNING,
                          note.origin(),
                          0,
                          note.text())));
    }
  }

  public List<Mark> all() {
    return List.copyOf(marks);
  }
}
