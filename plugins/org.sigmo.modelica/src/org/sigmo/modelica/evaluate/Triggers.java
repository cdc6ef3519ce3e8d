package org.sigmo.modelica.evaluate;

import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.Call;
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
    if (condition instanceof ArrayLiteral vector && vector.getIndices().isEmpty()) {
      return vector.getElements().stream()
          .map(element -> of(element, 0, context, env))
          .reduce(context.pool.bool(false), Expr::or);
    }
    return of(condition, 1, context, env);
  }

  /** Whether initial() stands in an expression, other than as a function's argument. */
  private static boolean namesInitial(EObject node) {
    return node instanceof Call call
        ? "initial".equals(call.getKeyword())
        : node.eContents().stream().anyMatch(Triggers::namesInitial);
  }

  private static Expr of(Expression condition, int mostDimensions, Context context, Env env) {
    Value value = context.evaluate(condition, env);
    if (value.rank() > mostDimensions || !Type.BOOLEAN.accepts(value.type())) {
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
          (element.equals(initial)
                  || (element.op() == Op.OR && element.operands().contains(initial)))
              && namesInitial(condition);
      trigger =
          trigger.or(!isInitial ? edge : element.equals(initial) ? initial : initial.or(edge));
    }
    return trigger;
  }
}
