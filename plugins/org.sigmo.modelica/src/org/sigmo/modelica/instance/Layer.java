package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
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
    // One argument of a record's constructor may give the size of another.
    Expression argument =
        given == null
                && !path.isEmpty()
                && path.get(0) instanceof String field
                && tree.value instanceof Call call
            ? scope.globals().evaluation().fieldArgument(call, field, scope)
            : null;
    Value value =
        given != null
            ? given
            : scope.evaluate(
                Objects.requireNonNull(argument != null ? argument : tree.value), !path.isEmpty());
    for (int i = argument != null ? 1 : 0; i < path.size(); i++) {
      value =
          path.get(i) instanceof Index index
              ? share(value, index)
              : Values.field(value, (String) path.get(i));
    }
    return value;
  }

  private Value share(Value value, Index index) {
    if (value instanceof ArrayValue array && array.dimensions().get(0) == index.size()) {
      return array.slice(index.position());
    }
    String message =
        "this "
            + value.describe()
            + " modifies an array of size "
            + index.size()
            + "; give one value for each element, or write 'each'";
    if (value.rank() > 0 || given != null) {
      throw new Fault(Code.SIZE, message);
    }
    scope.globals().tolerate(Code.SIZE, source(), message, "every element gets it");
    return value;
  }

  /** A position, from 0, in a dimension of the given size. */
  record Index(int position, int size) {}
}
