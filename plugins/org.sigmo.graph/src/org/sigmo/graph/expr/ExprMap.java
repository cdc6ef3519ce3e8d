package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values by expression, for as many as a model has; see {@link Numbering}. */
public final class ExprMap<V> {
  private final Numbering keys = new Numbering();
  private final List<V> values = new ArrayList<>();

  public @Nullable V get(Expr key) {
    int number = keys.find(key);
    return number < 0 ? null : values.get(number);
  }

  public void put(Expr key, V value) {
    int number = keys.number(key);
    if (number == values.size()) {
      values.add(value);
    } else {
      values.set(number, value);
    }
  }
}
