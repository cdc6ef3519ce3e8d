package org.sigmo.graph.expr;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Values by expression, for as many as a model has; see {@link Numbering}. */
public final class ExprMap<V> {
  private static final Object[] NO_VALUES = {};

  private final Numbering keys = new Numbering();
  private Object[] values = NO_VALUES;

  @SuppressWarnings("unchecked")
  public @Nullable V get(Expr key) {
    int number = keys.find(key);
    return number < 0 ? null : (V) values[number];
  }

  public void put(Expr key, V value) {
    int number = keys.number(key);
    if (number == values.length) {
      values = Arrays.copyOf(values, Math.max(8, 2 * number));
    }
    values[number] = value;
  }
}
