package org.sigmo.analysis.schedule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Solves an equation in which the unknown stands once, under operations that have one inverse. */
final class Inversion {
  private Inversion() {}

  /** The unknown's value, or null. */
  static @Nullable Expr solve(Expr left, Expr right, Expr unknown) {
    Set<Expr> above = new HashSet<>(Set.of(unknown));
    for (Expr e : Walk.postOrder(List.of(left, right), part -> !Occurrences.isHeld(part))) {
      if (!Occurrences.isHeld(e) && e.operands().stream().anyMatch(above::contains)) {
        above.add(e);
      }
    }
    if (above.contains(left) == above.contains(right)) {
      return null;
    }
    Expr near = above.contains(left) ? left : right;
    Expr far = above.contains(left) ? right : left;
    while (far != null && !near.equals(unknown)) {
      if (near.operands().stream().filter(above::contains).count() != 1) {
        return null;
      }
      if (near.op() == Op.RESULT) {
        List<Expr> arguments = near.operand(0).operands();
        int[] places =
            IntStream.range(0, arguments.size())
                .filter(i -> above.contains(arguments.get(i)))
                .toArray();
        far =
            places.length == 1 ? far.pool().calls().inverse(near.operand(0), places[0], far) : null;
        near = arguments.get(places[0]);
        continue;
      }
      boolean isFirst = above.contains(near.operand(0));
      far = undo(near, isFirst, far);
      near = near.operand(isFirst ? 0 : 1);
    }
    return far;
  }

  /** The value of an operation's first or second operand, given that of the operation. */
  private static @Nullable Expr undo(Expr operation, boolean isFirst, Expr value) {
    Expr other = operation.operand(isFirst ? operation.arity() - 1 : 0);
    return switch (operation.op()) {
      case NEGATE -> value.negated();
      case ADD -> value.minus(other);
      case SUBTRACT -> isFirst ? value.plus(other) : other.minus(value);
      case MULTIPLY -> value.over(other);
      case DIVIDE -> isFirst ? value.times(other) : other.over(value);
      case EXP -> value.apply(Op.LOG);
      case LOG -> value.apply(Op.EXP);
      case LOG10 -> value.pool().real(10).apply(Op.POWER, value);
      default -> null;
    };
  }
}
