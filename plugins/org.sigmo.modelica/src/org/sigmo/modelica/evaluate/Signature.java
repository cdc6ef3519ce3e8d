package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * The arguments of a call, split into a pattern and the values that fill it. Calls of one pattern
 * share a specialization. It has their types and sizes, the functions that they pass, and some
 * literals.
 */
final class Signature {
  /** The arguments, with the i-th open scalar as the i-th ARGUMENT. */
  final Map<String, Value> pattern;

  final List<Expr> actuals = new ArrayList<>();
  final List<ValueType> types = new ArrayList<>();

  /** For each open scalar, its place among all scalars of the arguments. */
  final IntList places = new IntList();

  private final BiFunction<Integer, Scalar, @Nullable Expr> literals;
  private int scalars;

  /**
   * {@code literals} gives the literal that stands in the pattern for the scalar at a place, or
   * null.
   */
  Signature(
      ClassRef function,
      Map<String, Value> arguments,
      BiFunction<Integer, Scalar, @Nullable Expr> literals) {
    this.literals = literals;
    pattern = pattern(function, arguments);
  }

  private Map<String, Value> pattern(ClassRef function, Map<String, Value> arguments) {
    Map<String, Value> opened = new LinkedHashMap<>();
    for (Component input : Calls.inputs(function)) {
      Value value = arguments.get(input.name());
      if (value instanceof FunctionValue passed) {
        opened.put(
            input.name(),
            new FunctionValue(passed.function(), pattern(passed.function(), passed.bound())));
      } else if (value != null) {
        boolean widens =
            value.type().equals(Type.INTEGER)
                && input.type().equals(Type.REAL)
                && !(value instanceof RunTimeArray);
        opened.put(
            input.name(),
            Values.mapScalars(widens ? Values.convert(value, Type.REAL) : value, this::open));
      }
    }
    return opened;
  }

  private Scalar open(Scalar scalar) {
    Expr literal = literals.apply(scalars++, scalar);
    if (literal != null) {
      return new Scalar(scalar.type(), literal);
    }
    places.add(scalars - 1);
    actuals.add(scalar.expr());
    types.add(scalar.flat());
    return new Scalar(
        scalar.type(), scalar.expr().pool().argument(actuals.size() - 1, scalar.flat()));
  }
}
