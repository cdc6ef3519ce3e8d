package org.sigmo.modelica.instance;

import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.value.Value;

/** What the instance tree needs of the expression evaluator. */
public interface Evaluation {
  Value evaluate(Expression expression, Scope scope);

  /** The argument that gives a field, if the call is a record's plain constructor and names all. */
  @Nullable Expression fieldArgument(Call call, String field, Scope scope);

  /** The dimension that a subscript in a declaration gives. */
  Dimension dimension(Expression size, Scope scope);

  /** The value of a conditional component's condition. */
  boolean condition(Expression condition, Scope scope);
}
