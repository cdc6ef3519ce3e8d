package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.sigmo.analysis.Occurrences;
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
    return wanted.isEmpty() ? List.of() : needed(steps, wanted, List.of()).first;
  }

  /** Steps in two groups, each in their order. The first does not depend on the second. */
  public record Needed(List<Step> first, List<Step> second) {}

  /** The steps that some expressions depend on, and those that only further ones depend on. */
  public static Needed needed(List<Step> steps, List<Expr> wanted, List<Expr> further) {
    var urgent = new BitSet();
    var other = new BitSet();
    mark(Occurrences.inputs(wanted), urgent);
    mark(Occurrences.inputs(further), other);
    var needed = new Needed(new ArrayList<>(), new ArrayList<>());
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      if (gives(step, urgent)) {
        needed.first.add(step);
        mark(step.inputs(), urgent);
      } else if (gives(step, other)) {
        needed.second.add(step);
        mark(step.inputs(), other);
      }
    }
    Collections.reverse(needed.first);
    Collections.reverse(needed.second);
    return needed;
  }

  private static void mark(List<Expr> inputs, BitSet ids) {
    for (int i = 0; i < inputs.size(); i++) {
      ids.set(inputs.get(i).id());
    }
  }

  private static boolean gives(Step step, BitSet ids) {
    return step instanceof Step.Assign assign
        ? ids.get(assign.target().id())
        : step.targets().stream().anyMatch(target -> ids.get(target.id()));
  }

  /** The steps that are not among some of them, which are in the same order. */
  public static List<Step> others(List<Step> steps, List<Step> some) {
    if (some.isEmpty()) {
      return steps;
    }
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

  /** Rejects a step that needs a derivative which does not exist. */
  static void requireDerivatives(List<Step> steps) {
    var seen = new BitSet();
    Predicate<Expr> isSuspect = e -> e.varies() && e.contains(Op.UNDEFINED) && !seen.get(e.id());
    for (Step step : steps) {
      if (step instanceof Step.Assign assign && !isSuspect.test(assign.value())) {
        continue;
      }
      for (Expr e : Walk.postOrder(step.expressions(), isSuspect)) {
        seen.set(e.id());
        if (e.op() == Op.UNDEFINED) {
          throw new ModelException(
              Code.NOT_DIFFERENTIABLE,
              step.origin(),
              "this equation must be differentiated, but " + e.text());
        }
      }
    }
  }
}
