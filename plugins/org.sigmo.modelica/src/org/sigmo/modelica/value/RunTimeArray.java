package org.sigmo.modelica.value;

import java.util.List;
import org.sigmo.graph.expr.Expr;

/**
 * An array in a function whose elements are reached one at a time, as its sizes may not be known.
 */
public interface RunTimeArray extends Value {
  List<Expr> sizes();

  @Override
  default int rank() {
    return sizes().size();
  }

  @Override
  default List<Integer> dimensions() {
    throw Fault.unsupported("this use of an array whose size is only known in the run");
  }

  @Override
  default List<Value> elements() {
    throw Fault.unsupported("this use of an array whose size is only known in the run");
  }

  @Override
  default String describe() {
    return type().toString()
        + sizes().stream().map(size -> size.isLiteral() ? size.toString() : ":").toList();
  }
}
