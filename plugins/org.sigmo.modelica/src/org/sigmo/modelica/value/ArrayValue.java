package org.sigmo.modelica.value;

import java.util.List;
import java.util.stream.IntStream;

/** An array of one dimension or more. Its elements are not arrays. */
public record ArrayValue(Type type, List<Integer> dimensions, List<Value> elements)
    implements Value {
  /** The sub-array, or element, at an index of the first dimension; from 0. */
  public Value slice(int index) {
    int stride = elements.size() / dimensions.get(0);
    return Values.of(
        type,
        dimensions.subList(1, dimensions.size()),
        elements.subList(index * stride, (index + 1) * stride));
  }

  /** The sub-arrays, or elements, along the first dimension. */
  public List<Value> slices() {
    return dimensions.size() == 1
        ? elements
        : IntStream.range(0, dimensions.get(0)).mapToObj(this::slice).toList();
  }
}
