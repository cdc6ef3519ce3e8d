package org.sigmo.export.c;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * The values that are 0, 1 or -1 whatever an importer sets, as most of a mechanism's axes and
 * rotations are. Code that runs in each step is written without them.
 */
final class TrivialValues {
  /** Beyond so many steps the search would lengthen translation, and multiply the shapes. */
  private static final int MOST_STEPS = 50_000;

  private final ExprMap<Expr> known = new ExprMap<>();
  private final Rewriter writing = substitution();
  private boolean isEmpty = true;

  TrivialValues(Schedule schedule) {
    if (schedule.dynamics().size() + schedule.outputs().size() > MOST_STEPS) {
      return;
    }
    for (Variable variable : schedule.graph().getVariables()) {
      if (Graphs.isInvariant(variable) && !CModel.isSettable(variable)) {
        note(schedule.graph().getExpressions().variable(variable), variable.getBinding());
      }
    }
    List.of(schedule.parameters(), schedule.dynamics(), schedule.outputs()).forEach(this::follow);
  }

  /** Finds more of them among the targets of steps, before any statement is simplified. */
  void follow(List<? extends Step> steps) {
    Rewriter substitution = substitution();
    for (Step step : steps) {
      if (step instanceof Step.Assign assign
          && !assign.discrete()
          && assign.target().op() == Op.VARIABLE) {
        note(assign.target(), substitution.apply(assign.value()));
      }
    }
  }

  private void note(Expr variable, @Nullable Expr value) {
    if (value != null
        && variable.type().compareTo(ValueType.BOOLEAN) <= 0
        && (value.is(0) || value.is(1) || value.is(-1))) {
      known.put(variable, variable.pool().constant(variable.type(), value.value()));
      isEmpty = false;
    }
  }

  /** Calls and held values stay as they are, since their slots are found by their expressions. */
  private Rewriter substitution() {
    return Rewriter.replacing(e -> Occurrences.isHeld(e) || e.op() == Op.CALL ? e : known.get(e));
  }

  List<Statement> simplified(List<Statement> statements) {
    return isEmpty
        ? statements
        : statements.stream().map(statement -> statement.rewritten(writing::apply)).toList();
  }
}
