package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.function.BiConsumer;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Value;

/** {@code (a, , b) = f(x)}, as an equation or an assignment. */
public final class Tuples {
  private Tuples() {}

  /** Visits each target with its output. */
  public static void forEach(
      Equality clause, Context context, Env env, BiConsumer<Expression, Value> visitor) {
    var list = (Parenthesized) clause.getLeft();
    if (!(clause.getRight() instanceof Call call)) {
      throw new Fault(Code.TYPE, "a list of outputs needs a function call on the right");
    }
    List<Value> outputs = context.calls().evaluate(call, env);
    if (list.getRest().size() >= outputs.size()) {
      throw new Fault(
          Code.ARGUMENTS,
          "the function has " + outputs.size() + " outputs, not " + (list.getRest().size() + 1));
    }
    for (int i = 0; i <= list.getRest().size(); i++) {
      Expression target = i == 0 ? list.getFirst() : list.getRest().get(i - 1).getExpression();
      if (target instanceof Reference) {
        visitor.accept(target, outputs.get(i));
      } else if (target != null) {
        throw Source.error(Code.TYPE, target, "a list of outputs can only hold components");
      }
    }
  }
}
