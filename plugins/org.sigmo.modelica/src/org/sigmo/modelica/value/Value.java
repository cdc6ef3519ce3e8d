package org.sigmo.modelica.value;

import java.util.List;

/** What an expression stands for: sizes are known, and the scalars are symbolic. */
public interface Value {
  /** The type; of an array, that of its elements. */
  Type type();

  /** The sizes; none for a scalar or record. */
  default List<Integer> dimensions() {
    return List.of();
  }

  /** The elements in row-major order; a scalar or record is its own only element. */
  default List<Value> elements() {
    return List.of(this);
  }

  default int rank() {
    return dimensions().size();
  }

  /** Type and sizes for a message, such as {@code Real[3]}. */
  default String describe() {
    return type() + (rank() == 0 ? "" : dimensions().toString());
  }
}
