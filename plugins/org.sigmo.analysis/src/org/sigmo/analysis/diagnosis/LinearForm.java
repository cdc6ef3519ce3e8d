package org.sigmo.analysis.diagnosis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * The coefficients of an equation that is linear in what varies. A factor that is a parameter
 * expression gets an arbitrary value, since only the pattern of cancellations matters.
 */
final class LinearForm {
  private static final int MAX_TERMS = 64;

  private record Term(Expr e, double factor) {}

  /** By the references to variables. */
  final Map<Expr, Double> coefficients = new LinkedHashMap<>();

  /** Whether some term holds no such reference. */
  boolean hasRest;

  private LinearForm() {}

  /** Null if the equation is not linear, or long. */
  static @Nullable LinearForm of(Equation equation) {
    var form = new LinearForm();
    Deque<Term> open =
        new ArrayDeque<>(
            List.of(new Term(equation.getLeft(), 1), new Term(equation.getRight(), -1)));
    for (int count = 0; !open.isEmpty(); count++) {
      Term term = open.pop();
      Expr e = term.e;
      if (count > MAX_TERMS) {
        return null;
      } else if (!e.varies() || !e.contains(Op.VARIABLE)) {
        form.hasRest |= !e.is(0);
      } else if (e.op() == Op.VARIABLE) {
        form.coefficients.merge(e, term.factor, Double::sum);
      } else if (e.op() == Op.NEGATE) {
        open.push(new Term(e.operand(0), -term.factor));
      } else if (e.op() == Op.ADD || e.op() == Op.SUBTRACT) {
        open.push(new Term(e.operand(0), term.factor));
        open.push(new Term(e.operand(1), e.op() == Op.ADD ? term.factor : -term.factor));
      } else if (e.op() == Op.MULTIPLY && !e.operand(0).varies()) {
        open.push(new Term(e.operand(1), term.factor * value(e.operand(0))));
      } else if ((e.op() == Op.MULTIPLY || e.op() == Op.DIVIDE) && !e.operand(1).varies()) {
        open.push(new Term(e.operand(0), e.op().apply(term.factor, value(e.operand(1)))));
      } else {
        return null;
      }
    }
    return form;
  }

  private static double value(Expr factor) {
    return factor.op() == Op.CONSTANT ? factor.value() : 2 + StrictMath.sin(factor.id());
  }
}
