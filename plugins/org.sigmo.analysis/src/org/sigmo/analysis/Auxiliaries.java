package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  public static void demandDerivatives(EquationGraph graph, EquationSystem system) {
    Expressions pool = graph.getExpressions();
    var wanted = new int[system.unknowns().size()];
    List<Expr> roots = new ArrayList<>();
    for (Equation one : Graphs.allEquations(graph)) {
      if (one.getLeft().containsDerivative() || one.getRight().containsDerivative()) {
        Collections.addAll(roots, one.getLeft(), one.getRight());
      }
    }
    graph
        .getActions()
        .forEach(one -> Collections.addAll(roots, one.getCondition(), one.getValue()));
    for (Expr e :
        Walk.postOrder(roots, any -> any.containsDerivative() && any.op() != Op.WITH_DERIVATIVE)) {
      int column = e.op() == Op.VARIABLE && e.number() > 0 ? system.column(e.variable()) : -1;
      if (column >= 0) {
        wanted[column] = Math.max(wanted[column], e.number());
      }
    }
    for (int column = 0; column < wanted.length; column++) {
      Variable variable = system.unknowns().get(column);
      boolean isToBeState =
          (variable.getStateSelect() == StateSelect.ALWAYS
                  || variable.getStateSelect() == StateSelect.PREFER)
              && variable.getVariability() == Variability.CONTINUOUS;
      int order = Math.max(wanted[column], isToBeState ? 1 : 0);
      if (order > system.highestOrder(column)) {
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
    }
  }
}
