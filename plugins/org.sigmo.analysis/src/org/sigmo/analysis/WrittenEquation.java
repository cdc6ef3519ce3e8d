package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.graph.Equation;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/** An equation as it stood before any repair. Only aliases have been put in. */
public record WrittenEquation(Expr left, Expr right, Origin origin) {
  /** The continuous equations of a system. */
  public static List<WrittenEquation> of(EquationSystem system) {
    List<WrittenEquation> written = new ArrayList<>(system.equations().size());
    for (int row = 0; row < system.equations().size(); row++) {
      Equation equation = system.equations().get(row);
      if (!system.isDiscrete(row)) {
        written.add(
            new WrittenEquation(equation.getLeft(), equation.getRight(), equation.getOrigin()));
      }
    }
    return written;
  }

  @Override
  public String toString() {
    return left + " = " + right;
  }
}
