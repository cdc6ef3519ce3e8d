package org.sigmo.analysis.schedule;

import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Rewriter;

/**
 * An equation on its way into a schedule.
 *
 * @param assigns whether it may only be solved for its left side
 * @param discrete whether it determines a discrete variable
 */
record Constraint(Expr left, Expr right, boolean assigns, boolean discrete, Origin origin) {
  Constraint(Expr left, Expr right, Origin origin) {
    this(left, right, false, false, origin);
  }

  Constraint rewritten(Rewriter rewriter) {
    Expr newLeft = rewriter.apply(left);
    Expr newRight = rewriter.apply(right);
    return newLeft.equals(left) && newRight.equals(right)
        ? this
        : new Constraint(newLeft, newRight, assigns, discrete, origin);
  }

  Expr residual() {
    return left.minus(right);
  }

  @Override
  public String toString() {
    return left + " = " + right;
  }
}
