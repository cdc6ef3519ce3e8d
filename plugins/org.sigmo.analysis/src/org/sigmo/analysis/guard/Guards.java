package org.sigmo.analysis.guard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.modes.Modes;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Adds the checks that a run needs because index reduction assumes more than the structure can
 * show: smooth constraints, and a Jacobian that stays regular.
 */
public final class Guards {
  private Guards() {}

  /**
   * For a run that follows the modes and computes impulses. Adds actions to the analysed graph; its
   * equations and unknowns stay as they are.
   */
  public static Guarded add(ModelAnalysis analysis, Phases phases) {
    return add(analysis, Modes.of(analysis), true, phases);
  }

  /** Likewise for a form with one structure, in which a jump of a state is an error. */
  public static Guarded addForOneStructure(ModelAnalysis analysis, Phases phases) {
    return add(analysis, List.of(), false, phases);
  }

  private static Guarded add(
      ModelAnalysis analysis, List<Part> parts, boolean hasImpulses, Phases phases) {
    Map<Integer, Part.Row> partRows = new HashMap<>();
    parts.forEach(part -> part.rows().forEach(row -> partRows.put(row.row(), row)));
    var gaps = new Gaps(analysis);
    var jumps = new Jumps(analysis, partRows, hasImpulses ? gaps : null);
    jumps.guard();
    new Regularity(analysis).guard(partRows::containsKey, phases);
    return new Guarded(analysis, parts, gaps.jumps(), gaps.before(), jumps.offsets());
  }

  /** Whether the expression needs a derivative that does not exist. */
  public static boolean isUndefined(Expr root) {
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
