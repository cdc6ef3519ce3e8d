package org.sigmo.modelica.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;

/** The array functions that only rearrange elements. */
public final class Shapes {
  private Shapes() {}

  /** Adds trailing dimensions of size 1 up to the given rank. */
  public static Value promote(Value value, int rank) {
    List<Integer> dimensions = new ArrayList<>(value.dimensions());
    while (dimensions.size() < rank) {
      dimensions.add(1);
    }
    return Values.of(value.type(), dimensions, value.elements());
  }

  /** Joins arrays along a dimension, counted from 0. */
  public static Value concatenate(int axis, List<Value> parts) {
    Type type = Values.commonType(parts);
    Value first = parts.get(0);
    if (axis < 0 || axis >= first.rank()) {
      throw new Fault(
          Code.SIZE, first.describe() + " has no dimension " + (axis + 1) + " to join along");
    }
    List<Integer> dimensions = new ArrayList<>(first.dimensions());
    int joined = 0;
    for (Value part : parts) {
      if (part.rank() != first.rank()
          || IntStream.range(0, first.rank())
              .anyMatch(
                  k -> k != axis && !part.dimensions().get(k).equals(first.dimensions().get(k)))) {
        throw new Fault(
            Code.SIZE,
            "cannot join "
                + first.describe()
                + " and "
                + part.describe()
                + " along dimension "
                + (axis + 1));
      }
      joined += part.dimensions().get(axis);
    }
    dimensions.set(axis, joined);
    List<Value> elements = new ArrayList<>(Values.count(dimensions));
    List<Value> converted = parts.stream().map(part -> Values.convert(part, type)).toList();
    int outer = Values.count(dimensions.subList(0, axis));
    for (int i = 0; i < outer; i++) {
      for (Value part : converted) {
        int stride = part.elements().size() / outer;
        elements.addAll(part.elements().subList(i * stride, (i + 1) * stride));
      }
    }
    return new ArrayValue(type, dimensions, elements);
  }

  public static Value transpose(Value array) {
    if (array.rank() < 2) {
      throw new Fault(Code.SIZE, "cannot transpose " + array.describe());
    }
    List<Integer> dimensions = new ArrayList<>(array.dimensions());
    int rows = dimensions.get(0);
    int columns = dimensions.get(1);
    int stride = Values.count(dimensions.subList(2, dimensions.size()));
    Collections.swap(dimensions, 0, 1);
    return Values.generate(
        array.type(),
        dimensions,
        i ->
            array
                .elements()
                .get((i / stride % rows * columns + i / stride / rows) * stride + i % stride));
  }

  /**
   * {@code scalar()}, {@code vector()} and {@code matrix()}: drops or adds dimensions of size 1.
   */
  public static Value reshape(Value value, int rank) {
    List<Integer> dimensions =
        rank == 1
            ? List.of(value.elements().size())
            : promote(value, rank).dimensions().subList(0, rank);
    boolean fits =
        rank == 1
            ? value.dimensions().stream().filter(size -> size > 1).count() <= 1
            : value.dimensions().stream().skip(rank).allMatch(size -> size == 1);
    if (!fits) {
      throw new Fault(
          Code.SIZE,
          value.describe() + " is no " + List.of("scalar", "vector", "matrix").get(rank));
    }
    return Values.of(value.type(), dimensions, value.elements());
  }

  public static Value fill(Value element, List<Integer> sizes) {
    List<Integer> dimensions = new ArrayList<>(sizes);
    dimensions.addAll(element.dimensions());
    List<Value> pattern = element.elements();
    return Values.generate(element.type(), dimensions, i -> pattern.get(i % pattern.size()));
  }

  /** The size of a square matrix. */
  public static int squareSize(Value matrix) {
    if (matrix.rank() != 2 || !matrix.dimensions().get(0).equals(matrix.dimensions().get(1))) {
      throw new Fault(Code.SIZE, "expected a square matrix, but this is " + matrix.describe());
    }
    return matrix.dimensions().get(0);
  }

  /** The expressions of a numeric vector; of any length if {@code size} is negative. */
  public static List<Expr> vector(Value value, int size) {
    if (value.rank() != 1 || (size >= 0 && value.elements().size() != size)) {
      throw new Fault(
          Code.SIZE,
          "expected a vector"
              + (size < 0 ? "" : " of size " + size)
              + ", but this is "
              + value.describe());
    }
    return Values.flatten(Values.convert(value, Type.REAL));
  }
}
