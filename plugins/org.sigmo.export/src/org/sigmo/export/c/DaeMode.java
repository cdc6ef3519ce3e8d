package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;

/**
 * The dynamics as a semi-explicit DAE of index 1. The unknowns of the algebraic loops are given,
 * their equations yield residuals, and all else is assigned as usual.
 */
public final class DaeMode {
  private final List<Step> steps;
  private final List<Expr> algebraics = new ArrayList<>();
  private final Map<Expr, Expr> residuals = new LinkedHashMap<>();
  private final Expr enabled;

  public DaeMode(Schedule schedule) {
    Expressions pool = schedule.graph().getExpressions();
    enabled =
        pool.variable(
            Auxiliaries.variable("dae", ValueType.BOOLEAN, Variability.PARAMETER, Origin.NONE));
    steps = Step.flattened(schedule.dynamics()).filter(step -> !step.discrete()).toList();
    for (Step step : steps) {
      if (step instanceof Step.Loop loop) {
        algebraics.addAll(loop.targets());
        for (Expr residual : loop.residuals()) {
          residuals.put(
              pool.variable(
                  Auxiliaries.variable(
                      "residual", ValueType.REAL, Variability.CONTINUOUS, loop.origin())),
              residual);
        }
      }
    }
  }

  /** The Boolean that turns the mode on. */
  public Expr enabled() {
    return enabled;
  }

  public List<Expr> algebraics() {
    return algebraics;
  }

  /** The variables that hold the residuals, each with its value. */
  public Map<Expr, Expr> residuals() {
    return residuals;
  }

  /** The initializer of an SgDaeMode. */
  String write(CFile file, Layout layout) {
    List<Statement> statements = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        statements.add(Statement.assign(layout.slot(assign.target()), assign.value()));
      }
    }
    residuals.forEach(
        (variable, value) -> statements.add(Statement.assign(layout.slot(variable), value)));
    return "{" + layout.slot(enabled) + ", " + file.code("dae_mode", statements) + "}";
  }
}
