package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Causality;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Which steps are needed, and whether they can be computed. */
public final class Usage {
  private Usage() {}

  /** The steps that the expressions depend on, in their order. */
  public static List<Step> needed(List<Step> steps, List<Expr> wanted) {
    Set<Expr> inputs = new HashSet<>(Occurrences.inputs(wanted));
    List<Step> needed = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      if (step.targets().stream().anyMatch(inputs::contains)) {
        needed.add(step);
        inputs.addAll(Occurrences.inputs(step.expressions()));
      }
    }
    Collections.reverse(needed);
    return needed;
  }

  private static boolean isMissing(Expr e) {
    return e.op() == Op.UNDEFINED
        || (e.op() == Op.VARIABLE
            && e.number() > 0
            && e.variable().getCausality() == Causality.INPUT);
  }

  private static boolean lacksDerivatives(List<Step> steps) {
    return Walk.postOrder(
            steps.stream().flatMap(step -> step.expressions().stream()).toList(), Expr::varies)
        .stream()
        .anyMatch(Usage::isMissing);
  }

  /** Rejects a step that needs a derivative which does not exist. */
  static void requireDerivatives(List<Step> steps) {
    for (Step step : lacksDerivatives(steps) ? steps : List.<Step>of()) {
      for (Expr e : Walk.postOrder(step.expressions(), Expr::varies)) {
        if (isMissing(e)) {
          throw new ModelException(
              Code.NOT_DIFFERENTIABLE,
              step.origin(),
              "this equation must be differentiated, but "
                  + (e.op() == Op.UNDEFINED
                      ? e.text()
                      : "the derivative of the input " + e.variable().getName() + " is not known"));
        }
      }
    }
  }
}
