package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.PublicNames;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/**
 * Writes the SgResidualForm. Its unknowns are the states and the continuous variables that their
 * derivatives depend on. Each equation of the schedule is a residual, so no loop is solved and the
 * Jacobian is as sparse as the model.
 */
final class ResidualWriter {
  private final Schedule schedule;
  private final CFile file;
  private final Layout layout;
  private final Map<Expr, Integer> unknowns = new LinkedHashMap<>();
  private final Map<Expr, Integer> rates = new LinkedHashMap<>();
  private final List<Expr> residuals = new ArrayList<>();

  ResidualWriter(Schedule schedule, CFile file, Layout layout) {
    this.schedule = schedule;
    this.file = file;
    this.layout = layout;
  }

  String definition() {
    schedule.states().forEach(state -> unknowns.put(state.value(), unknowns.size()));
    for (Schedule.State state : schedule.states()) {
      Expr rate = state.derivative();
      if (unknowns.containsKey(rate)) {
        // The derivative is a state too, so y' needs a place of its own.
        rate = auxiliary("rate");
        residuals.add(rate.minus(state.derivative()));
      }
      rates.put(rate, rates.size());
    }
    for (Step step : Continuous.steps(schedule.dynamics())) {
      step.targets().stream()
          .filter(target -> !rates.containsKey(target))
          .forEach(target -> unknowns.put(target, unknowns.size()));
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
    SparseColumns jacobian = jacobian(shift);
    return "const SgLinearization sg_linearization = {0};\nconst SgResidualForm sg_residual_form = {"
        + String.join(
            ", ",
            file.pattern(jacobian.pattern()),
            slots("y", unknowns),
            slots("rates", rates),
            file.table(
                "const char *",
                "names",
                unknowns.keySet().stream().map(unknown -> CText.string(PublicNames.of(unknown)))),
            Integer.toString(layout.slot(shift)),
            file.fill("residual_form", Statement.filling(residuals)),
            file.fill("residual_jacobian", Statement.filling(jacobian.entries())))
        + "};\n";
  }

  private SparseColumns jacobian(Expr shift) {
    var matrix = new SparseColumns(unknowns.size());
    for (int i = 0; i < residuals.size(); i++) {
      int row = i;
      Continuous.partials(residuals.get(i), e -> unknowns.containsKey(e) || rates.containsKey(e))
          .forEach(
              (by, partial) -> {
                Integer state = rates.get(by);
                matrix.add(
                    row,
                    state != null ? state : Objects.requireNonNull(unknowns.get(by)),
                    state != null ? shift.times(partial) : partial);
              });
    }
    return matrix;
  }

  private Expr auxiliary(String name) {
    return schedule
        .graph()
        .getExpressions()
        .variable(Auxiliaries.variable(name, ValueType.REAL, Variability.CONTINUOUS, Origin.NONE));
  }

  private String slots(String stem, Map<Expr, Integer> values) {
    return file.ints(stem, values.keySet().stream().mapToInt(layout::slot));
  }
}
