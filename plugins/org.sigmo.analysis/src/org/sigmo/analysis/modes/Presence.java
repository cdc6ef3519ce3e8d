package org.sigmo.analysis.modes;

import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/** Gives for a slope the condition under which it is not zero throughout a mode. */
public final class Presence extends Rewriter {
  @Override
  protected @Nullable Expr shortcut(Expr e) {
    Expressions pool = e.pool();
    if (e.op() == Op.UNDEFINED || (e.type() != ValueType.REAL && e.type() != ValueType.INTEGER)) {
      return pool.bool(true);
    }
    if (e.variability() != Variability.CONTINUOUS) {
      return e.contains(Op.UNDEFINED)
          ? pool.bool(true)
          : e.apply(Op.ABS).apply(Op.LESS_EQUAL, pool.real(0)).not();
    }
    return switch (e.op()) {
      case IF, NEGATE, ADD, SUBTRACT, MULTIPLY, DIVIDE, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> null;
      default -> pool.bool(true);
    };
  }

  @Override
  protected Expr combine(Expr e, Expr[] operands) {
    return switch (e.op()) {
      case IF ->
          e.operand(0).variability() == Variability.CONTINUOUS
              ? operands[1].or(operands[2])
              : e.operand(0).choose(operands[1], operands[2]);
      case ADD, SUBTRACT -> operands[0].or(operands[1]);
      case MULTIPLY -> operands[0].and(operands[1]);
      default -> operands[0];
    };
  }
}
