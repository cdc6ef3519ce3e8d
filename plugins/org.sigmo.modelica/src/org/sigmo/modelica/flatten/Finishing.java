package org.sigmo.modelica.flatten;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.evaluate.Context;

/** The last steps of flattening, which need the whole model. */
final class Finishing {
  private final Context context;
  private final EquationGraph graph;
  private final OpenConditions open;

  Finishing(Context context, OpenConditions open) {
    this.open = open;
    this.context = context;
    graph = context.graph();
  }

  void run() {
    Set<List<Object>> seen = new HashSet<>();
    for (Action action : context.actions()) {
      if (seen.add(
          Arrays.asList(
              action.getKind(), action.getCondition(), action.getValue(), action.getTarget()))) {
        graph.getActions().add(action);
      }
    }
    if (!context.semiLinears().isEmpty()) {
      equateIdleSlopes();
    }
    Rewriter strict = new StructuralConditions(false);
    Rewriter lenient = new StructuralConditions(true);
    Set<Equation> initial = new HashSet<>(graph.getInitialEquations());
    for (Equation equation : Graphs.allEquations(graph)) {
      Rewriter decided =
          open.isExplicit(equation) && !initial.contains(equation) ? lenient : strict;
      equation.setLeft(decided.apply(equation.getLeft()));
      equation.setRight(decided.apply(equation.getRight()));
    }
    Graphs.rewrite(graph, Rewriter.replacing(this::settled));
    graph.getActions().removeIf(action -> action.getCondition().is(0));
    for (Action action : graph.getActions()) {
      if (action.getKind() == ActionKind.ERROR && action.getCondition().is(1)) {
        throw new ModelException(
            Code.EVALUATION,
            action.getOrigin(),
            "assertion failed: "
                + (action.getValue().isLiteral() ? action.getValue().text() : action.getValue()));
      }
    }
    requireDeclared();
    Graphs.listFunctions(graph);
  }

  /**
   * With x = 0 and y = 0, y = semiLinear(x, a, b) becomes a = b (section 3.7.4 of the
   * specification).
   */
  private void equateIdleSlopes() {
    Set<Expr> zeros =
        graph.getEquations().stream()
            .filter(equation -> equation.getRight().is(0))
            .map(Equation::getLeft)
            .collect(Collectors.toSet());
    for (Equation equation : graph.getEquations()) {
      List<Expr> arguments = context.semiLinears().get(equation.getRight());
      if (arguments != null
          && zeros.contains(arguments.get(0))
          && zeros.contains(equation.getLeft())) {
        equation.setLeft(arguments.get(1));
        equation.setRight(arguments.get(2));
      }
    }
  }

  /** A structural parameter is its value. */
  private @Nullable Expr settled(Expr e) {
    if (e.op() != Op.VARIABLE) {
      return e.contains(Op.VARIABLE) ? null : e;
    }
    return e.variable().isStructural() ? context.constants().decide(e) : e;
  }

  /** Rejects references to variables that the graph lacks. */
  private void requireDeclared() {
    for (Expr e : Walk.postOrder(Graphs.expressions(graph), any -> true)) {
      if (e.op() == Op.VARIABLE && e.variable().eContainer() == null) {
        throw new ModelException(
            Code.CONNECTION,
            e.variable().getOrigin(),
            e.variable().getName()
                + " is used, but nothing is connected to it in its expandable connector");
      }
    }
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
      return e.varies() && e.contains(Op.IF) ? null : e;
    }

    @Override
    protected Expr combine(Expr e, Expr[] operands) {
      if (e.op() == Op.IF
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
