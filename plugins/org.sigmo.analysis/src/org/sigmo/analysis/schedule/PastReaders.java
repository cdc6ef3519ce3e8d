package org.sigmo.analysis.schedule;

import java.util.HashMap;
import java.util.Map;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Discrete variables that compare with the past outside when-clauses, as rises = k >= pre(k). They
 * may change for one event iteration alone, so an assertion on them must be checked in each.
 */
final class PastReaders {
  private PastReaders() {}

  /** Puts their definitions in their place, which shows the pre() in the assertion. */
  static Rewriter expanding(EquationGraph graph) {
    Map<Expr, Expr> definitions = new HashMap<>();
    for (Equation equation : graph.getEquations()) {
      Expr left = equation.getLeft();
      Expr right = equation.getRight();
      if (equation.getKind() != EquationKind.WHEN
          && left.op() == Op.VARIABLE
          && left.type() != ValueType.REAL
          && right.contains(Op.PRE)
          && !right.contains(Op.EDGE)
          && !right.contains(Op.CALL)) {
        definitions.put(left, right);
      }
    }
    return Rewriter.replacing(
        e ->
            definitions.isEmpty() || !e.varies() || Occurrences.isHeld(e) ? e : definitions.get(e));
  }
}
