package org.sigmo.modelica.value;

import java.util.List;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Expr;

/**
 * An array in the memory of the run.
 *
 * @param element an element with zeros for its scalars
 * @param vectors for each of those scalars, its values in row-major order
 */
public record StoredArray(Value element, List<Expr> sizes, List<Expr> vectors)
    implements RunTimeArray {
  /** A value like the given one, as {@link #element} wants it. */
  public static Value zeroed(Value value) {
    return Values.mapScalars(
        value,
        scalar -> {
          if (scalar.type().equals(Type.UNKNOWN) || scalar.type().kind() == Type.Kind.OBJECT) {
            throw Fault.unsupported(
                "an array of " + value.type() + " whose size is only known in the run");
          }
          return new Scalar(scalar.type(), scalar.expr().pool().zero(scalar.flat()));
        });
  }

  @Override
  public Type type() {
    return element.type();
  }

  /** The sizes, then the vectors. */
  public List<Scalar> parts() {
    return Stream.concat(
            sizes.stream().map(size -> new Scalar(Type.INTEGER, size)),
            vectors.stream().map(vector -> new Scalar(Type.UNKNOWN, vector)))
        .toList();
  }

  /** The same array with other {@link #parts}. */
  public StoredArray with(List<Scalar> parts) {
    List<Expr> all = parts.stream().map(Scalar::expr).toList();
    return new StoredArray(element, all.subList(0, rank()), all.subList(rank(), all.size()));
  }
}
