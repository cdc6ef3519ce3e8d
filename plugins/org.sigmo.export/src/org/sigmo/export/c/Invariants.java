package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/** Arithmetic on parameters alone, which is done with them, and not in each evaluation. */
final class Invariants {
  private final Layout layout;

  /** By id: the parameters that are known before initialization, and the operations on them. */
  private final BitSet known = new BitSet();

  private final BitSet used = new BitSet();
  private final List<Statement> statements = new ArrayList<>();

  Invariants(Schedule schedule, Layout layout) {
    this.layout = layout;
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getVariability() == Variability.PARAMETER && variable.getReplacement() == null) {
        known.set(schedule.graph().getExpressions().variable(variable).id());
      }
    }
    schedule.initialization().lateParameters().forEach(late -> known.clear(late.id()));
  }

  /** Whether an operation is one. Its operands must have been asked about before. */
  boolean includes(Expr e) {
    if (e.varies() || Uses.hasEffect(e) || e.op() == Op.DELAY || e.op() == Op.COMPARE) {
      return false;
    }
    for (int i = 0; i < e.arity(); i++) {
      if (!e.operand(i).isLiteral() && !known.get(e.operand(i).id())) {
        return false;
      }
    }
    known.set(e.id());
    return true;
  }

  /** Where one is kept. */
  int slot(Expr e) {
    if (!used.get(e.id())) {
      used.set(e.id());
      statements.add(Statement.assign(layout.slot(e), e));
    }
    return layout.slot(e);
  }

  /** What computes those that have a slot. */
  List<Statement> statements() {
    return statements;
  }
}
