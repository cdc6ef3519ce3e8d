package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * One modification on its way down the instance tree.
 *
 * @param scope where its expressions are looked up
 * @param path the indices (Index) and fields (String) that lead from the written value to this
 *     element's share of it
 * @param given a value that is already evaluated, such as a function's argument
 * @param projected whether this is a share of an enclosing record's value, with no modification of
 *     its own
 */
record Layer(
    ModifierTree tree, Scope scope, List<Object> path, @Nullable Value given, boolean projected) {
  Layer(ModifierTree tree, Scope scope) {
    this(tree, scope, List.of(), null, false);
  }

  /** An argument of a call. */
  static Layer of(Value given, EObject at, Scope caller) {
    return new Layer(new ModifierTree(at), caller, List.of(), given, false);
  }

  boolean hasValue() {
    return given != null || tree.hasValue();
  }

  /** The written modification of an element, or null. */
  @Nullable Layer child(String name) {
    ModifierTree child = projected ? null : tree.children.get(name);
    return child == null
        ? null
        : new Layer(child, scope, child.each ? List.of() : path, null, false);
  }

  Layer field(String name) {
    return new Layer(tree, scope, appended(List.of(name)), given, true);
  }

  Layer element(List<Index> indices) {
    return new Layer(tree, scope, appended(indices), given, projected);
  }

  private List<Object> appended(List<?> steps) {
    List<Object> longer = new ArrayList<>(path.size() + steps.size());
    longer.addAll(path);
    longer.addAll(steps);
    return longer;
  }

  /** Where the value is written. */
  EObject source() {
    return tree.value != null ? tree.value : tree.source;
  }

  /** This element's share of the value. */
  Value value() {
    Value value =
        given != null ? given : scope.evaluate(Objects.requireNonNull(tree.value), !path.isEmpty());
    for (Object step : path) {
      if (step instanceof String name) {
        value = Values.field(value, name);
      } else if (step instanceof Index index
          && value instanceof ArrayValue array
          && array.dimensions().get(0) == index.size()) {
        value = array.slice(index.position());
      } else {
        throw new Fault(
            Code.SIZE,
            "this "
                + value.describe()
                + " modifies an array of size "
                + ((Index) step).size()
                + "; give one value for each element, or write 'each'");
      }
    }
    return value;
  }

  /** A position, from 0, in a dimension of the given size. */
  record Index(int position, int size) {}
}
