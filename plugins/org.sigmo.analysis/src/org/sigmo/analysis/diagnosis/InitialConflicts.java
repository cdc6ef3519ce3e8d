package org.sigmo.analysis.diagnosis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;

/**
 * Finds, without solving anything, initial conditions that give one variable two values. A run
 * checks all other redundant conditions.
 */
public final class InitialConflicts {
  private static final double TOLERANCE = 1e-7;
  private static final int MAX_ERRORS = 10;

  private record Condition(double value, Diagnostic.Note note) {}

  private final EquationGraph graph;
  private final SamplePoint point;
  private final Map<Expr, Condition> first = new HashMap<>();
  private final List<Diagnostic> errors = new ArrayList<>();

  private InitialConflicts(EquationGraph graph) {
    this.graph = graph;
    point = SamplePoint.atStart(graph);
  }

  /** Throws if there are such conditions. */
  public static void check(EquationGraph graph) {
    boolean isComputed =
        graph.getVariables().stream()
            .anyMatch(
                variable ->
                    variable.getVariability() == Variability.PARAMETER && !variable.isFixed());
    // A parameter that the initialization computes may be just what makes two conditions agree.
    if (!isComputed) {
      new InitialConflicts(graph).compare();
    }
  }

  private void compare() {
    Expressions pool = graph.getExpressions();
    for (Variable variable : graph.getVariables()) {
      if (variable.isFixed()
          && variable.getVariability() == Variability.CONTINUOUS
          && variable.getCausality() != Causality.INPUT) {
        Expr start = Graphs.startOf(variable, pool);
        add(
            Objects.requireNonNullElse(variable.getReplacement(), pool.variable(variable)),
            start,
            variable.getOrigin(),
            variable.getName() + "(start = " + Printer.brief(start) + ", fixed = true)");
      }
    }
    for (Equation equation : graph.getInitialEquations()) {
      boolean isTurned = !equation.getLeft().varies();
      add(
          isTurned ? equation.getRight() : equation.getLeft(),
          isTurned ? equation.getLeft() : equation.getRight(),
          equation.getOrigin(),
          "initial equation " + Printer.brief(equation));
    }
    if (!errors.isEmpty()) {
      throw new ModelException(errors);
    }
  }

  private void add(Expr subject, Expr value, Origin origin, String text) {
    Expr leaf = subject.op() == Op.NEGATE ? subject.operand(0) : subject;
    if (value.varies() || value.type() == ValueType.STRING || !Occurrences.isContinuous(leaf)) {
      return;
    }
    var condition =
        new Condition(
            point.value(value) * (leaf.equals(subject) ? 1 : -1),
            new Diagnostic.Note(origin, text));
    Condition other = first.putIfAbsent(leaf, condition);
    if (other != null
        && errors.size() < MAX_ERRORS
        && Math.abs(other.value - condition.value)
            > TOLERANCE * Math.max(1, Math.max(Math.abs(other.value), Math.abs(condition.value)))) {
      errors.add(
          Diagnostic.error(
                  Code.INITIALIZATION,
                  origin,
                  "the initialization is over-determined, not the model: "
                      + leaf
                      + " cannot start at both "
                      + Printer.number(other.value)
                      + " and "
                      + Printer.number(condition.value))
              .withNotes(List.of(other.note, condition.note))
              .withHint("remove one of these conditions"));
    }
  }
}
