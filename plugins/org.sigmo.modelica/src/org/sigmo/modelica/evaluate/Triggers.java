package org.sigmo.modelica.evaluate;

import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The conditions of when-clauses. */
public final class Triggers {
  private Triggers() {}

  /** True in the event iteration in which the clause is active. */
  public static Expr of(Expression condition, Context context, Env env) {
    Value value = context.evaluate(condition, env);
    if (value.rank() > 1 || !Type.BOOLEAN.accepts(value.type())) {
      throw Source.error(
          Code.TYPE,
          condition,
          "a when-condition must be a Boolean scalar or vector, not " + value.describe());
    }
    Expr initial = context.pool.apply(Op.INITIAL);
    Expr trigger = context.pool.bool(false);
    for (Expr element : Values.flatten(value)) {
      Expr edge = element.apply(Op.EDGE);
      // Section 8.6 admits initial() alone or in a vector; libraries also write it in a
      // disjunction.
      boolean isInitial =
          element.equals(initial)
              || (element.op() == Op.OR && element.operands().contains(initial));
      trigger = trigger.or(element.equals(initial) ? initial : isInitial ? initial.or(edge) : edge);
    }
    return trigger;
  }
}
