package org.sigmo.graph.expr;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variability;

/** Differentiates along one direction. It remembers its results, so keep it for repeated use. */
public final class Differentiator extends Rewriter {
  private final UnaryOperator<Expr> ofLeaf;
  private final boolean inTime;

  Differentiator(UnaryOperator<Expr> ofLeaf, boolean inTime) {
    this.ofLeaf = ofLeaf;
    this.inTime = inTime;
  }

  /** The total time derivative, between events. */
  public static Differentiator inTime() {
    return new Differentiator(Differentiator::timeDerivative, true);
  }

  private static Expr timeDerivative(Expr leaf) {
    if (leaf.op == Op.TIME) {
      return leaf.pool.real(1);
    }
    return leaf.op == Op.VARIABLE && leaf.variable().getVariability() == Variability.CONTINUOUS
        ? leaf.pool.variable(leaf.variable(), leaf.number() + 1)
        : leaf.pool.real(0);
  }

  @Override
  protected @Nullable Expr shortcut(Expr e) {
    if (e.op == Op.WITH_DERIVATIVE && e.number() == 1) {
      return apply(e.operand(1));
    }
    if (e.op == Op.WITH_DERIVATIVE && inTime) {
      return e.operand(1);
    }
    if (ChainRule.isPiecewiseConstant(e)) {
      return e.pool.real(0);
    }
    return e.op == Op.VARIABLE || e.op == Op.TIME || e.op == Op.ARGUMENT || e.op == Op.LOCAL
        ? ofLeaf.apply(e)
        : null;
  }

  @Override
  protected Expr combine(Expr e, Expr[] operands) {
    return ChainRule.apply(e, operands, inTime);
  }
}
