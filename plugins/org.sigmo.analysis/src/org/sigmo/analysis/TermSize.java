package org.sigmo.analysis;

import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Rewrites an expression into the size that it would have if no terms cancelled. Its rounding error
 * is proportional to that, in any units.
 */
public class TermSize extends Rewriter {
  @Override
  protected @Nullable Expr shortcut(Expr e) {
    if (e.op().isTransparent()) {
      return apply(e.operand(0));
    }
    return switch (e.op()) {
      case NEGATE, ADD, SUBTRACT, MULTIPLY, DIVIDE, ABS, SIN, COS, IF -> null;
      default -> e.type() == ValueType.BOOLEAN ? e : e.apply(Op.ABS);
    };
  }

  @Override
  protected Expr combine(Expr e, Expr[] sizes) {
    return switch (e.op()) {
      case ADD, SUBTRACT -> sizes[0].plus(sizes[1]);
      case MULTIPLY -> sizes[0].times(sizes[1]);
      case DIVIDE -> sizes[0].over(e.operand(1).apply(Op.ABS));
      case SIN, COS -> e.apply(Op.ABS).plus(sizes[0]);
      case IF -> e.operand(0).choose(sizes[1], sizes[2]);
      default -> sizes[0];
    };
  }
}
