package org.sigmo.modelica.evaluate;

import java.util.List;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/** An array that is never stored: each element is computed where it is asked for. */
record ComputedArray(Type type, List<Expr> sizes, Element element) implements RunTimeArray {
  /** Gives the element at indices from 1, and adds the statements that this takes. */
  interface Element {
    Value at(List<Expr> indices, Env env);
  }
}
