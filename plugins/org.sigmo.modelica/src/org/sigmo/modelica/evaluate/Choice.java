package org.sigmo.modelica.evaluate;

import java.util.List;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/** One of several places, picked at run time by an index from 1. */
record Choice(Expr index, List<Value> candidates) implements Value {
  @Override
  public Type type() {
    return candidates.get(0).type();
  }
}
