package org.sigmo.analysis;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.structure.Structure;

/**
 * Uses one equation on the factors of another: with f = 0, the equation g + w(x)·f = 0 is g = 0. As
 * written it seems to determine x, though on every solution its slope in x is zero.
 */
public final class KnownFactors {
  /** What a row says that an expression equals. */
  private record Rule(int row, Expr value) {}

  private final EquationSystem system;
  private final Structure structure;
  private final Map<Expr, Rule> rules = new HashMap<>();

  KnownFactors(EquationSystem system, Structure structure) {
    this.system = system;
    this.structure = structure;
    for (int row = 0; row < system.equations().size(); row++) {
      Equation equation = system.equations().get(row);
      if (!system.isDiscrete(row)) {
        learn(row, equation.getLeft(), equation.getRight());
        learn(row, Occurrences.residual(equation), equation.getLeft().pool().real(0));
      }
    }
  }

  private void learn(int row, Expr side, Expr value) {
    if (side.op() == Op.MULTIPLY && side.operand(0).isLiteral()) {
      learn(row, side.operand(1), value.over(side.operand(0)));
    } else if (side.op() == Op.ADD || side.op() == Op.SUBTRACT) {
      rules.putIfAbsent(side, new Rule(row, value));
    }
  }

  /**
   * A row's residual with known factors put in. Only its left side changes, and only by rules for
   * smaller expressions, so no two rows rely on each other.
   */
  public Expr residual(int row) {
    Equation equation = system.equations().get(row);
    var rewriter =
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            if (!e.varies() || !e.contains(Op.MULTIPLY) || Occurrences.isHeld(e)) {
              return e;
            }
            for (int k = 0; k < 2 && e.op() == Op.MULTIPLY; k++) {
              Rule rule = rules.get(e.operand(k));
              if (rule != null
                  && e.operand(1 - k).varies()
                  && structure.c(rule.row) >= structure.c(row)) {
                return e.operand(1 - k).times(rule.value);
              }
            }
            return null;
          }
        };
    return rewriter.apply(equation.getLeft()).minus(equation.getRight());
  }
}
