package org.sigmo.report;

import org.sigmo.graph.Equation;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Printer;

/** What an analysis's rows and columns are called. Those of a bare matrix are f1 and x1 onwards. */
record AnalysisNames(Findings findings) {
  /** Its number, and for a model its text and place. */
  String equation(int row) {
    if (!findings.isModel()) {
      return "f" + (row + 1);
    }
    Equation equation = findings.equations().get(row);
    Origin origin = equation.getOrigin();
    return "f"
        + (row + 1)
        + ": "
        + Printer.brief(equation)
        + "  ("
        + origin
        + (origin.instance().isEmpty() ? "" : ", in " + origin.instance())
        + ")";
  }

  String unknown(int column) {
    return findings.isModel() ? findings.unknowns().get(column).getName() : "x" + (column + 1);
  }

  String derivative(int column, int order) {
    return order <= 2
        ? "der(".repeat(order) + unknown(column) + ")".repeat(order)
        : "derivative " + order + " of " + unknown(column);
  }

  static String times(int count) {
    return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
  }
}
