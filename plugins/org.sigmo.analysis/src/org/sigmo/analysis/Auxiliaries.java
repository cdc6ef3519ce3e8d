package org.sigmo.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Variables and equations that the passes add. Their names start with a dollar sign, which no
 * Modelica name can.
 */
public final class Auxiliaries {
  private Auxiliaries() {}

  public static Variable variable(
      String name, ValueType type, Variability variability, Origin origin) {
    Variable variable = GraphFactory.eINSTANCE.createVariable();
    variable.setName("$" + name);
    variable.setType(type);
    variable.setVariability(variability);
    variable.setProtected(true);
    variable.setOrigin(origin);
    return variable;
  }

  public static boolean isAuxiliary(Variable variable) {
    return variable.getName().startsWith("$");
  }

  /**
   * Adds {@code aux = der(x)} for each derivative that is needed but stands in no continuous
   * equation: in a condition, an initial equation or an action, or for a variable that is to be a
   * state. The offsets then provide it.
   */
  static void demandDerivatives(EquationGraph graph, EquationSystem system) {
    Expressions pool = graph.getExpressions();
    Map<Variable, Integer> wanted = new LinkedHashMap<>();
    for (Expr e :
        Walk.postOrder(Graphs.expressions(graph), any -> any.op() != Op.WITH_DERIVATIVE)) {
      if (e.op() == Op.VARIABLE && e.number() > 0) {
        wanted.merge(e.variable(), e.number(), Math::max);
      }
    }
    for (Variable unknown : system.unknowns()) {
      if ((unknown.getStateSelect() == StateSelect.ALWAYS
              || unknown.getStateSelect() == StateSelect.PREFER)
          && unknown.getVariability() == Variability.CONTINUOUS) {
        wanted.putIfAbsent(unknown, 1);
      }
    }
    wanted.forEach(
        (variable, order) -> {
          if (Graphs.isUnknown(variable) && order > system.highestOrder(system.column(variable))) {
            Expr derivative = pool.variable(variable, order);
            Variable holder =
                variable(
                    derivative.toString(),
                    ValueType.REAL,
                    Variability.CONTINUOUS,
                    variable.getOrigin());
            Equation equation = GraphFactory.eINSTANCE.createEquation();
            equation.setLeft(pool.variable(holder));
            equation.setRight(derivative);
            equation.setOrigin(variable.getOrigin());
            graph.getVariables().add(holder);
            graph.getEquations().add(equation);
          }
        });
  }
}
