package org.sigmo.analysis.clocks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** A sub-clock partition: variables and clauses that are computed at the same ticks. */
final class Partition {
  /** A clock operator, with the clause that it stands in. */
  record Use(Expr call, Clause clause) {
    ClockOp op() {
      return ClockOp.of(call);
    }
  }

  final List<Variable> variables = new ArrayList<>();
  final List<Clause> clauses = new ArrayList<>();
  final List<Equation> initialEquations = new ArrayList<>();
  final List<Use> uses = new ArrayList<>();

  /** Whether it has more to it than clocks. */
  boolean computes() {
    return !values().isEmpty() || !clauses.stream().allMatch(Clause::equatesClocks);
  }

  /** The variables that are no clocks. */
  List<Variable> values() {
    return variables.stream().filter(variable -> variable.getType() != ValueType.CLOCK).toList();
  }

  List<String> names() {
    return values().stream()
        .filter(variable -> !Auxiliaries.isAuxiliary(variable))
        .map(Variable::getName)
        .toList();
  }

  /** What messages call it. */
  String name() {
    return names().isEmpty() ? "this expression" : Wording.list(names(), 4);
  }

  Origin origin() {
    return clauses.isEmpty() ? variables.get(0).getOrigin() : clauses.get(0).origin();
  }

  boolean hasDerivatives() {
    return clauses.stream().anyMatch(clause -> !differentiated(clause).isEmpty());
  }

  /**
   * What of a clause belongs to continuous time, and so needs a solver method on a clock (section
   * 16.8.1); null if nothing does. A clocked when-clause may read the time of its tick.
   */
  static @Nullable String continuousPart(Clause clause) {
    List<Variable> states = differentiated(clause);
    if (!states.isEmpty()) {
      return "der(" + states.get(0).getName() + ")";
    }
    if (clause.contains(Op.EDGE)) {
      return "a when-clause";
    }
    if (!(clause.element() instanceof Equation equation)
        || ClockOp.WHEN.matches(equation.getRight())) {
      return null;
    }
    // An algorithm's variables start from pre() of themselves.
    return Walk.postOrder(clause.expressions(), Expr::varies, Partitioning::staysOnClock).stream()
        .filter(
            e ->
                e.op() == Op.TIME
                    || (e.op() == Op.PRE && equation.getKind() != EquationKind.ALGORITHM))
        .map(Expr::toString)
        .findFirst()
        .orElse(null);
  }

  static List<Variable> differentiated(Clause clause) {
    return Walk.postOrder(clause.expressions(), Expr::varies).stream()
        .filter(e -> e.op() == Op.VARIABLE && e.number() > 0)
        .map(Expr::variable)
        .toList();
  }
}
