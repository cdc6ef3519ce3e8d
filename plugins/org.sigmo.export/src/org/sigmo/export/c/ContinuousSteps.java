package org.sigmo.export.c;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** The part of a schedule that runs between events, and its partial derivatives. */
final class ContinuousSteps {
  private ContinuousSteps() {}

  /** The assignments and loops of continuous variables, in their order. */
  static List<Step> steps(List<Step> steps) {
    return Step.flattened(steps)
        .filter(
            step ->
                !step.discrete()
                    && (step instanceof Step.Loop
                        || step.targets().get(0).type() == ValueType.REAL))
        .toList();
  }

  /** The partial derivatives by the wanted variables; UNDEFINED where there is no symbolic one. */
  static Map<Expr, Expr> partials(Expr e, Predicate<Expr> wanted) {
    Map<Expr, Expr> partials = Gradient.of(e, wanted);
    if (!e.contains(Op.DELAY)) {
      return partials;
    }
    List<Expr> delayTimes =
        Walk.postOrder(List.of(e), part -> !Occurrences.isHeld(part)).stream()
            .filter(part -> part.op() == Op.DELAY)
            .map(delay -> delay.operand(1))
            .toList();
    Occurrences.inputs(delayTimes).stream()
        .filter(wanted)
        .forEach(input -> partials.put(input, e.pool().undefined("a delay time varies")));
    return partials;
  }

  /** Whether no partial derivative is missing. */
  static boolean areSymbolic(List<Expr> partials) {
    return Walk.postOrder(partials, e -> e.contains(Op.UNDEFINED) && !Layout.hasSlot(e)).stream()
        .noneMatch(e -> e.op() == Op.UNDEFINED);
  }
}
