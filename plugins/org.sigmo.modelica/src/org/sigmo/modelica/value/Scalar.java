package org.sigmo.modelica.value;

import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;

/** A value of a predefined, enumeration or external type. */
public record Scalar(Type type, Expr expr) implements Value {
  @Override
  public int rank() {
    return 0;
  }

  /** How the graph holds it. The vector of a {@link StoredArray} has no Modelica type. */
  public ValueType flat() {
    return type.equals(Type.UNKNOWN) ? expr.type() : type.flat();
  }
}
