package org.sigmo.analysis.events;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * When a relation between time and discrete values changes. Such an event is scheduled, not
 * searched for.
 */
public record Instant(Expr time, boolean becomesTrue) {
  /** The instant of a LESS or LESS_EQUAL, or null if it depends on more than time. */
  static @Nullable Instant of(Expr relation) {
    if (relation.op() == Op.FLOOR) {
      return null;
    }
    Expr time = relation.pool().time();
    Expr gap = relation.operand(1).minus(relation.operand(0));
    for (Expr e :
        Walk.postOrder(List.of(gap), part -> part.variability() == Variability.CONTINUOUS)) {
      boolean isSum =
          e.op() == Op.ADD || e.op() == Op.SUBTRACT || e.op() == Op.NEGATE || e.op() == Op.TIME;
      boolean isDiscrete =
          e.op() == Op.VARIABLE
              ? !Occurrences.isContinuous(e)
              : Occurrences.inputs(List.of(e)).stream()
                      .noneMatch(input -> Occurrences.isContinuous(input) || input.op() == Op.DELAY)
                  && !Walk.all(e).contains(time);
      if (!isSum && e.variability() == Variability.CONTINUOUS && !isDiscrete) {
        return null;
      }
    }
    Expr slope = Gradient.of(gap, time::equals).get(time);
    if (slope == null || slope.op() != Op.CONSTANT) {
      return null;
    }
    Expr zero = relation.pool().real(0);
    Expr atZero =
        Rewriter.replacing(e -> e.equals(time) ? zero : Occurrences.isHeld(e) ? e : null)
            .apply(gap);
    return new Instant(atZero.negated().over(slope), slope.value() > 0);
  }
}
