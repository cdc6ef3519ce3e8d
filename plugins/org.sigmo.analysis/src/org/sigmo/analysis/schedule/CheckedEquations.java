package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Chooses the equations that a run checks. One that has become an assignment just as it stands
 * cannot be violated. Those that a repair has replaced are all checked. So are the others, but in a
 * large model only a sample, which bounds the code.
 */
final class CheckedEquations {
  private static final int MOST_SAMPLED = 2000;
  private static final int MOST_OPERATIONS = 40_000;

  private final Predicate<Expr> isKnown;
  private final ExprMap<Expr> assigned = new ExprMap<>();
  private final BitSet counted = new BitSet();
  private int operations;

  /** {@code isKnown} tells the variables and EVENTs that the run can give. */
  CheckedEquations(List<Step> steps, Predicate<Expr> isKnown) {
    this.isKnown = isKnown;
    Step.flattened(steps)
        .forEach(
            step -> {
              if (step instanceof Step.Assign assign) {
                assigned.put(assign.target(), assign.value());
              }
            });
  }

  /** The chosen ones, lowered. */
  List<WrittenEquation> choose(ModelAnalysis analysis, Lowering lowering) {
    Set<WrittenEquation> unchanged =
        analysis.repairs().changes().isEmpty()
            ? null
            : new HashSet<>(WrittenEquation.of(analysis.system()));
    List<WrittenEquation> chosen = new ArrayList<>();
    List<WrittenEquation> others = new ArrayList<>();
    for (WrittenEquation written : analysis.written()) {
      if (written.left().contains(Op.EDGE) || written.right().contains(Op.EDGE)) {
        continue;
      }
      Expr left = lowering.running().apply(lowering.lower(written.left(), written.origin()));
      Expr right = lowering.running().apply(lowering.lower(written.right(), written.origin()));
      if (!right.equals(assigned.get(left)) && !left.equals(assigned.get(right))) {
        (unchanged == null || unchanged.contains(written) ? others : chosen)
            .add(new WrittenEquation(left, right, written.origin()));
      }
    }
    chosen.removeIf(equation -> !canBeChecked(equation));
    int sampled = Math.min(others.size(), MOST_SAMPLED);
    for (int k = 0; k < sampled && operations < MOST_OPERATIONS; k++) {
      // A prime stride spreads those that fit over the whole model.
      WrittenEquation equation =
          others.get((int) ((long) k * stride(others.size()) % others.size()));
      if (canBeChecked(equation)) {
        chosen.add(equation);
      }
    }
    return chosen;
  }

  private static int stride(int count) {
    return count % 7919 == 0 ? 1 : 7919;
  }

  private boolean canBeChecked(WrittenEquation equation) {
    List<Expr> parts =
        Walk.postOrder(
            List.of(equation.left(), equation.right()),
            e -> !Occurrences.isHeld(e) && !counted.get(e.id()));
    if (!parts.stream().allMatch(this::isAvailable)) {
      return false;
    }
    parts.forEach(e -> counted.set(e.id()));
    operations += parts.size();
    return true;
  }

  private boolean isAvailable(Expr e) {
    return switch (e.op()) {
      case UNDEFINED, SAMPLE -> false;
      case CALL -> !e.function().isImpure();
      case EVENT -> isKnown.test(e);
      case VARIABLE -> isKnown.test(e) || (e.number() == 0 && !Graphs.isUnknown(e.variable()));
      default -> true;
    };
  }
}
