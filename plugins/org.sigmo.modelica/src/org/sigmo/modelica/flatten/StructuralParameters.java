package org.sigmo.modelica.flatten;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.modelica.evaluate.Context;

/** Builds into the equations the parameters that decide their structure. */
final class StructuralParameters {
  private final Context context;
  private final EquationGraph graph;
  private final OpenConditions open;

  StructuralParameters(Context context, OpenConditions open) {
    this.open = open;
    this.context = context;
    graph = context.graph();
  }

  void buildIn() {
    Rewriter strict = new StructuralConditions(false);
    Rewriter lenient = new StructuralConditions(true);
    Set<Equation> initial = new HashSet<>(graph.getInitialEquations());
    Expressions pool = graph.getExpressions();
    boolean hasConditions = pool.hasMade(Op.IF) || pool.hasMade(Op.SELECT);
    for (Equation equation : hasConditions ? Graphs.allEquations(graph) : List.<Equation>of()) {
      Rewriter decided =
          open.isExplicit(equation) && !initial.contains(equation) ? lenient : strict;
      equation.setLeft(decided.apply(equation.getLeft()));
      equation.setRight(decided.apply(equation.getRight()));
    }
    Graphs.rewrite(graph, Rewriter.replacing(this::settled));
  }

  /** A structural parameter is its value. */
  private @Nullable Expr settled(Expr e) {
    if (!e.containsParameter()) {
      return e;
    }
    if (e.op() != Op.VARIABLE) {
      return null;
    }
    return e.variable().isStructural() ? context.constants().decide(e) : e;
  }

  /**
   * Decides the parameter conditions whose branches hold different unknowns, as they decide the
   * structure.
   */
  private final class StructuralConditions extends Rewriter {
    private final boolean isInExplicitEquation;

    StructuralConditions(boolean isInExplicitEquation) {
      this.isInExplicitEquation = isInExplicitEquation;
    }

    @Override
    protected @Nullable Expr shortcut(Expr e) {
      return e.varies() && (e.contains(Op.IF) || e.contains(Op.SELECT)) ? null : e;
    }

    @Override
    protected Expr combine(Expr e, Expr[] operands) {
      if ((e.op() == Op.IF || e.op() == Op.SELECT)
          && !operands[0].varies()
          && (e.type() == ValueType.CLOCK || e.contains(Op.CLOCKED))) {
        Expr known = context.constants().decide(operands[0], "a clock");
        operands[0] = known != null ? known : operands[0];
      } else if (e.op() == Op.IF
          && !operands[0].varies()
          && areDifferent(operands[1], operands[2])
          && !open.isAskedFor(operands[0])) {
        Expr known = context.constants().decide(operands[0], "which variables an equation has");
        operands[0] = known != null ? known : operands[0];
      }
      return e.with(operands);
    }

    private boolean areDifferent(Expr then, Expr otherwise) {
      Set<Expr> one = OpenConditions.unknowns(then);
      Set<Expr> other = OpenConditions.unknowns(otherwise);
      return !(isInExplicitEquation
          ? OpenConditions.haveSameDerivatives(one, other)
          : one.equals(other));
    }
  }
}
