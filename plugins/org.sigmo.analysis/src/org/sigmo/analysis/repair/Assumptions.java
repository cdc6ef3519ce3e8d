package org.sigmo.analysis.repair;

import org.sigmo.analysis.Checks;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.TermSize;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;

/** Makes a run check what a repair relies on, but could not prove. */
final class Assumptions {
  /** An identity is off by rounding alone. */
  private static final double IDENTITY = 1e-9;

  /** An equation holds as well as others were solved. On another branch it is far off. */
  private static final double EQUATION = 1e-4;

  private final EquationGraph graph;
  private final SamplePoint typical;
  private final TermSize size = new TermSize();

  Assumptions(EquationGraph graph, SamplePoint typical) {
    this.graph = graph;
    this.typical = typical;
  }

  /** That the repair of an equation may write {@code shortened} for {@code full}. */
  void requireIdentity(Equation equation, Expr full, Expr shortened) {
    require(
        equation,
        full.minus(shortened),
        IDENTITY,
        " was repaired by leaving out terms that cancel near the start values, but here they do not");
  }

  /** That an equation which gave way to a copy still holds. */
  void requireEquation(Equation equation) {
    require(
        equation,
        Occurrences.residual(equation),
        EQUATION,
        " does not hold, since the copy that repairs it is on another branch; give start values near the solution");
  }

  private void require(Equation equation, Expr residual, double tolerance, String fault) {
    Expr terms = size.apply(residual);
    Expr scale = terms.plus(graph.getExpressions().real(Math.abs(typical.value(terms))));
    Checks.add(
        graph,
        ActionKind.ERROR,
        graph.getExpressions().real(tolerance).times(scale).apply(Op.LESS, residual.apply(Op.ABS)),
        "the equation " + Printer.brief(equation) + fault,
        equation.getOrigin());
  }
}
