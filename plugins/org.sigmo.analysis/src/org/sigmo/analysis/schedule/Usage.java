package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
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
    var inputs = new BitSet();
    Consumer<Expr> need = input -> inputs.set(input.id());
    Occurrences.inputs(wanted).forEach(need);
    List<Step> needed = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      for (Expr target : step.targets()) {
        if (inputs.get(target.id())) {
          needed.add(step);
          Occurrences.inputs(step.expressions()).forEach(need);
          break;
        }
      }
    }
    Collections.reverse(needed);
    return needed;
  }

  /** The steps that are not among some of them, which are in the same order. */
  public static List<Step> others(List<Step> steps, List<Step> some) {
    List<Step> others = new ArrayList<>(steps.size() - some.size());
    int passed = 0;
    for (Step step : steps) {
      if (passed < some.size() && some.get(passed).targets().get(0).equals(step.targets().get(0))) {
        passed++;
      } else {
        others.add(step);
      }
    }
    return others;
  }

  private static boolean isMissing(Expr e) {
    return e.op() == Op.UNDEFINED
        || (e.op() == Op.VARIABLE
            && e.number() > 0
            && e.variable().getCausality() == Causality.INPUT);
  }

  private static boolean lacksDerivatives(List<Step> steps) {
    List<Expr> all = new ArrayList<>();
    steps.forEach(step -> all.addAll(step.expressions()));
    return Walk.postOrder(all, Expr::varies).stream().anyMatch(Usage::isMissing);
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
