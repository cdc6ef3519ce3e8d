package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/**
 * Finds the initial conditions that only repeat others, as where a class and its base both say a =
 * b. A matching would give each an unknown of its own, and drop a condition that is needed.
 */
final class RepeatedConditions {
  private RepeatedConditions() {}

  /** Those with constant slopes in several unknowns that are combinations of others of the kind. */
  static List<Constraint> among(List<Constraint> conditions, Numbering unknowns) {
    List<Constraint> linear = new ArrayList<>();
    List<SparseRow> matrix = new ArrayList<>();
    for (Constraint condition : conditions) {
      if (condition.left().type() != ValueType.REAL
          || (condition.left().arity() == 0
              && condition.right().arity() == 0
              && !unknowns.contains(condition.right()))
          || Occurrences.inputs(List.of(condition.left(), condition.right())).stream()
                  .filter(unknowns::contains)
                  .count()
              < 2) {
        continue;
      }
      Expr residual = condition.residual();
      Map<Expr, Expr> slopes = Gradient.of(residual, unknowns::contains);
      if (slopes.values().stream().allMatch(slope -> slope.op() == Op.CONSTANT)
          && BlockSolver.nonlinearInputs(residual, List.of()).stream()
              .noneMatch(unknowns::contains)) {
        linear.add(condition);
        matrix.add(SparseRow.of(slopes, unknowns::find));
      }
    }
    Elimination elimination = Elimination.of(matrix, Expr::value);
    elimination.takeAll();
    return elimination.dependentRows().stream().map(linear::get).toList();
  }
}
