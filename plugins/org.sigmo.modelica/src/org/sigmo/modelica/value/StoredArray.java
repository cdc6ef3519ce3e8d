package org.sigmo.modelica.value;

import java.util.List;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Expr;

/** An array in the memory of the run. {@code vector} holds its elements in row-major order. */
public record StoredArray(Type type, List<Expr> sizes, Expr vector) implements RunTimeArray {
  /** The sizes, then the vector. */
  public List<Scalar> parts() {
    return Stream.concat(
            sizes.stream().map(size -> new Scalar(Type.INTEGER, size)),
            Stream.of(new Scalar(Type.UNKNOWN, vector)))
        .toList();
  }

  /** The same array with other {@link #parts}. */
  public StoredArray with(List<Scalar> parts) {
    return new StoredArray(
        type,
        parts.subList(0, rank()).stream().map(Scalar::expr).toList(),
        parts.get(rank()).expr());
  }
}
