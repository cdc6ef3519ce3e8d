package org.sigmo.analysis.guard;

import java.util.List;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Adds the checks that a run needs because index reduction assumes more than the structure can
 * show: smooth constraints, one structure in all modes, and a Jacobian that stays regular.
 */
public final class Guards {
  private Guards() {}

  /**
   * Adds actions to the analysed graph; its equations and unknowns stay as they are. Returns the
   * analysis.
   */
  public static ModelAnalysis add(ModelAnalysis analysis, Phases phases) {
    new Jumps(analysis).guard();
    new Regularity(analysis).guard(phases);
    return analysis;
  }

  /** Whether the expression needs a derivative that does not exist. */
  static boolean isUndefined(Expr root) {
    return Walk.postOrder(List.of(root), Expr::varies).stream()
        .anyMatch(
            e ->
                e.op() == Op.UNDEFINED
                    || (e.op() == Op.VARIABLE
                        && e.number() > 0
                        && e.variable().getCausality() == Causality.INPUT));
  }

  /** A Real that a when-clause assigns turns out discrete only after expressions have named it. */
  static boolean isDiscrete(Expr e) {
    return (e.op() == Op.VARIABLE ? e.variable().getVariability() : e.variability())
        == Variability.DISCRETE;
  }
}
