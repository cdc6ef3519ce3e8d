package org.sigmo.analysis.clocks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Equation;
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

  /** The first clause with a derivative, or null. */
  @Nullable Clause differential() {
    return clauses.stream()
        .filter(clause -> !differentiated(clause).isEmpty())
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
