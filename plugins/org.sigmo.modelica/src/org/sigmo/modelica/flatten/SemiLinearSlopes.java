package org.sigmo.modelica.flatten;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.expr.Expr;

/** The rule for semiLinear() without a flow (section 3.7.4 of the specification). */
final class SemiLinearSlopes {
  private SemiLinearSlopes() {}

  /**
   * With x = 0 and y = 0, y = semiLinear(x, a, b) becomes a = b. Takes the arguments of each call
   * by its result.
   */
  static void equate(EquationGraph graph, Map<Expr, List<Expr>> calls) {
    if (calls.isEmpty()) {
      return;
    }
    Set<Expr> zeros =
        graph.getEquations().stream()
            .filter(equation -> equation.getRight().is(0))
            .map(Equation::getLeft)
            .collect(Collectors.toSet());
    for (Equation equation : graph.getEquations()) {
      List<Expr> arguments = calls.get(equation.getRight());
      if (arguments != null
          && zeros.contains(arguments.get(0))
          && zeros.contains(equation.getLeft())) {
        equation.setLeft(arguments.get(1));
        equation.setRight(arguments.get(2));
      }
    }
  }
}
