package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;

/**
 * The scalars that an algorithm has assigned. Branches work in layers of their own, which are
 * merged afterwards.
 */
final class Store {
  /** Keys are places, parts of stored arrays, and the executor's own flags and counters. */
  private final Deque<Map<Object, Scalar>> layers =
      new ArrayDeque<>(List.of(new LinkedHashMap<>()));

  private final Set<Component> touched = new HashSet<>();
  private final Set<Place> inWhen = new HashSet<>();
  private final Map<Component, List<Integer>> resized = new HashMap<>();

  @Nullable Scalar get(Object key) {
    for (Map<Object, Scalar> layer : layers) {
      Scalar value = layer.get(key);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  void put(Object key, Scalar value) {
    layers.element().put(key, value);
    if (key instanceof Place place) {
      touched.add(place.component());
    }
  }

  /** The present values that take a call to compute. */
  Set<Expr> costlyValues() {
    Map<Object, Scalar> present = new HashMap<>();
    layers.descendingIterator().forEachRemaining(present::putAll);
    return present.values().stream()
        .map(Scalar::expr)
        .filter(e -> e.contains(Op.CALL) || e.type() == ValueType.STRING)
        .collect(Collectors.toSet());
  }

  /** Whether the code is reached under a condition that is not known. */
  boolean isSpeculating() {
    return layers.size() > 1;
  }

  /** Whether any element may have been assigned. */
  boolean isTouched(Component component) {
    return touched.contains(component);
  }

  /** What the work assigns; the store itself stays as it was. */
  Map<Object, Scalar> speculate(Runnable work) {
    Map<Object, Scalar> layer = new LinkedHashMap<>();
    layers.push(layer);
    try {
      work.run();
    } finally {
      layers.pop();
    }
    return layer;
  }

  /** Notes that the present branch is the body of a when-statement. */
  void noteWhen() {
    layers.element().keySet().stream()
        .filter(Place.class::isInstance)
        .forEach(key -> inWhen.add((Place) key));
  }

  Set<Place> assignedInWhen() {
    return inWhen;
  }

  /** All that is assigned, in the order of first assignment. */
  Map<Object, Scalar> assigned() {
    return layers.getLast();
  }

  List<Integer> dimensions(Component component) {
    List<Integer> dimensions = resized.get(component);
    return dimensions != null ? dimensions : component.dimensions();
  }

  /** Gives a flexible array new sizes. All its elements must be assigned next. */
  void resize(Component component, List<Integer> dimensions) {
    if (isSpeculating()) {
      throw Fault.unsupported(
          "changing an array's size under a condition that is not known during translation");
    }
    resized.put(component, dimensions);
    touched.add(component);
  }
}
