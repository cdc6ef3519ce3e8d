package org.sigmo.analysis.clocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Gives each expression that a clock operator converts a variable and an equation of its own
 * (section 16.7.1 of the specification).
 */
final class Arguments {
  private final EquationGraph graph;
  private final Expressions pool;
  private final List<Clause> clauses = new ArrayList<>();

  /** All sampled expressions are of one partition, so equal ones share their variable. */
  private final Map<Expr, Expr> sampled = new HashMap<>();

  private int count;

  private Arguments(EquationGraph graph) {
    this.graph = graph;
    pool = graph.getExpressions();
  }

  /** Changes the graph, and returns its equations and then its actions. */
  static List<Clause> separate(EquationGraph graph) {
    var arguments = new Arguments(graph);
    List.copyOf(graph.getEquations()).forEach(equation -> arguments.add(new Clause(equation)));
    graph.getActions().forEach(action -> arguments.add(new Clause(action)));
    return arguments.clauses;
  }

  private void add(Clause clause) {
    clauses.add(clause);
    if (!clause.contains(Op.CLOCKED)) {
      return;
    }
    clause.rewrite(
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            return e.contains(Op.CLOCKED) ? null : e;
          }

          @Override
          protected Expr combine(Expr e, Expr[] operands) {
            if (e.op() == Op.CLOCKED && e.arity() > 0) {
              operands[0] = argument(ClockOp.of(e), operands[0], clause);
            }
            return e.with(operands);
          }
        });
  }

  private Expr argument(ClockOp op, Expr value, Clause clause) {
    if (value.op() == Op.VARIABLE && value.number() == 0 && value.varies()) {
      return value;
    }
    if (op.converts()) {
      return variableFor(value, clause);
    }
    return op.samples() && value.varies() && value.op() != Op.TIME
        ? sampled.computeIfAbsent(value, key -> variableFor(value, clause))
        : value;
  }

  private Expr variableFor(Expr value, Clause clause) {
    Variable variable =
        Auxiliaries.variable(
            "argument" + ++count,
            value.type(),
            value.type() == ValueType.REAL ? Variability.CONTINUOUS : Variability.DISCRETE,
            clause.origin());
    variable.setDescription(value.toString());
    Equation equation = Additions.equation(pool.variable(variable), value, clause.origin());
    graph.getVariables().add(variable);
    graph.getEquations().add(equation);
    clauses.add(new Clause(equation, clause.written()));
    return equation.getLeft();
  }
}
