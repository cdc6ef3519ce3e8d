package org.sigmo.analysis.clocks;

import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/** Adds the variables and equations that stand for one clock or one partition to a graph. */
record Additions(EquationGraph graph, String prefix, Origin origin) {
  static Equation equation(Expr left, Expr right, Origin origin) {
    Equation equation = GraphFactory.eINSTANCE.createEquation();
    equation.setLeft(left);
    equation.setRight(right);
    equation.setOrigin(origin);
    return equation;
  }

  Expressions pool() {
    return graph.getExpressions();
  }

  /** The same, with longer names. */
  Additions within(String part) {
    return new Additions(graph, prefix + part + ".", origin);
  }

  /** The same, for what is written elsewhere. */
  Additions at(Origin other) {
    return new Additions(graph, prefix, other);
  }

  Expr variable(String name, ValueType type, Variability variability) {
    Variable variable = Auxiliaries.variable(prefix + name, type, variability, origin);
    graph.getVariables().add(variable);
    return pool().variable(variable);
  }

  Expr discrete(String name, ValueType type) {
    return variable(name, type, Variability.DISCRETE);
  }

  /** A Boolean that equals a condition. */
  Expr flag(String name, Expr condition) {
    Expr flag = discrete(name, ValueType.BOOLEAN);
    equate(flag, condition);
    return flag;
  }

  /** A parameter that keeps the value which an expression has at the start. */
  Expr atStart(String name, Expr value) {
    Expr kept = variable(name, ValueType.REAL, Variability.PARAMETER);
    graph.getInitialEquations().add(equation(kept, value, origin));
    return kept;
  }

  void equate(Expr left, Expr right) {
    graph.getEquations().add(equation(left, right, origin));
  }

  /** The target takes the value when the condition holds, and keeps it otherwise. */
  void assign(Expr target, Expr when, Expr value) {
    Equation equation = equation(target, when.choose(value, target.apply(Op.PRE)), origin);
    equation.setKind(EquationKind.WHEN);
    graph.getEquations().add(equation);
  }

  /** A variable that keeps the value which an expression last had when a condition held. */
  Expr held(String name, Expr when, Expr value) {
    Expr held = discrete(name, value.type());
    assign(held, when, value);
    return held;
  }

  Action act(ActionKind kind, Expr condition, Expr value) {
    Action action = GraphFactory.eINSTANCE.createAction();
    action.setKind(kind);
    action.setCondition(condition);
    action.setValue(value);
    action.setOrigin(origin);
    graph.getActions().add(action);
    return action;
  }
}
