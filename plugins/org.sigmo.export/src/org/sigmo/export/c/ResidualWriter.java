package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.PublicNames;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;

/**
 * Writes the SgResidualForm. Its unknowns are the states and the continuous variables that their
 * derivatives depend on. Each equation of the schedule is a residual, so no loop is solved and the
 * Jacobian is as sparse as the model.
 */
final class ResidualWriter {
  private final Schedule schedule;
  private final CFile file;
  private final Layout layout;
  private final Numbering unknowns = new Numbering();
  private final Numbering rates = new Numbering();
  private final List<Expr> residuals = new ArrayList<>();

  ResidualWriter(Schedule schedule, CFile file, Layout layout) {
    this.schedule = schedule;
    this.file = file;
    this.layout = layout;
  }

  String definition() {
    schedule.states().forEach(state -> unknowns.number(state.value()));
    for (Schedule.State state : schedule.states()) {
      Expr rate = state.derivative();
      if (unknowns.contains(rate)) {
        // The derivative is a state too, so y' needs a place of its own.
        rate = auxiliary("rate");
        residuals.add(rate.minus(state.derivative()));
      }
      rates.number(rate);
    }
    for (Step step : ContinuousSteps.steps(schedule.dynamics())) {
      step.targets().stream().filter(target -> !rates.contains(target)).forEach(unknowns::number);
      residuals.addAll(
          step instanceof Step.Assign assign
              ? List.of(assign.target().minus(assign.value()))
              : step.expressions());
    }
    if (residuals.size() != unknowns.size()) {
      throw new IllegalStateException(
          residuals.size() + " residuals for " + unknowns.size() + " unknowns");
    }
    Expr shift = auxiliary("shift");
    List<SparseRow> jacobian = residuals.stream().map(residual -> row(residual, shift)).toList();
    SparsePattern pattern = SparsePattern.of(jacobian);
    return "const SgResidualForm sg_residual_form = {"
        + String.join(
            ", ",
            pattern.write(file),
            slots("y", unknowns),
            slots("rates", rates),
            file.table(
                "const char *",
                "names",
                Initializer.of(
                    unknowns.stream().map(unknown -> CText.string(PublicNames.of(unknown))))),
            Integer.toString(layout.slot(shift)),
            file.code("residual_form", Statement.filling(residuals)),
            file.code("residual_jacobian", Statement.filling(pattern.entries(jacobian))))
        + "};\n";
  }

  private SparseRow row(Expr residual, Expr shift) {
    Map<Integer, Expr> entries = new HashMap<>();
    ContinuousSteps.partials(residual, e -> unknowns.contains(e) || rates.contains(e))
        .forEach(
            (by, partial) -> {
              int state = rates.find(by);
              entries.merge(
                  state >= 0 ? state : unknowns.find(by),
                  state >= 0 ? shift.times(partial) : partial,
                  Expr::plus);
            });
    return SparseRow.of(entries, column -> column);
  }

  private Expr auxiliary(String name) {
    return schedule
        .graph()
        .getExpressions()
        .variable(Auxiliaries.variable(name, ValueType.REAL, Variability.CONTINUOUS, Origin.NONE));
  }

  private String slots(String stem, List<Expr> values) {
    return file.ints(stem, values.stream().mapToInt(layout::slot).toArray());
  }
}
