package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Values from outside for single elements of arrays, such as {@code k[2]} or {@code pipe[3].d}.
 * Modelica's modifications cannot say this.
 */
public final class ElementSettings {
  private final Map<String, Expression> values = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  /** Whether a name has a subscript. */
  public static boolean namesElement(String name) {
    return name.replaceAll("'(?:\\\\.|[^'\\\\])*'", "").contains("[");
  }

  public void put(String name, Expression value) {
    values.put(name.contains("'") ? name.strip() : name.replaceAll("\\s", ""), value);
  }

  boolean reaches(Component component) {
    return !values.isEmpty()
        && component.owner().mode() == Instance.Mode.MODEL
        && values.keySet().stream()
            .anyMatch(
                name ->
                    name.equals(component.path())
                        || (name.startsWith(component.path() + "[")
                            && name.indexOf(']', component.path().length()) == name.length() - 1));
  }

  /**
   * The binding of a primitive component that is reached, given the one that it has in the model.
   */
  Component.Bound applied(Component component, Component.@Nullable Bound written) {
    Instance root = component.owner();
    while (root.component() != null) {
      root = root.component().owner();
    }
    Component.Bound base =
        written != null || component.variability() != Variability.PARAMETER
            ? written
            : component.attribute("start", component.type());
    Component.Bound whole =
        value(component, component.path(), component.dimensions(), root.scope());
    base = whole != null ? whole : base;
    Component.Bound last = base;
    List<Value> elements = new ArrayList<>();
    for (int i = 0; i < component.count(); i++) {
      Component.Bound own = value(component, component.path(i), List.of(), root.scope());
      if (own != null) {
        last = own;
        elements.add(own.value());
      } else if (base != null) {
        elements.add(base.value().elements().get(i % base.value().elements().size()));
      } else {
        throw new ModelException(
            Code.MISSING_VALUE,
            component.origin(),
            component.path(i) + " has no value; set it too, or the whole of " + component.path());
      }
    }
    return new Component.Bound(
        Values.of(component.type(), component.dimensions(), elements),
        last == null ? component.declaration() : last.source(),
        root.scope(),
        0);
  }

  private Component.@Nullable Bound value(
      Component component, String name, List<Integer> sizes, Scope scope) {
    Expression written = values.get(name);
    if (written == null) {
      return null;
    }
    used.add(name);
    if (component.isWithin(Component::isFinal)) {
      throw Source.error(Code.MODIFIER, written, name + " is final and cannot be modified");
    }
    return Component.checked(
        new Component.Bound(scope.evaluate(written, true), written, scope, 0),
        component.type(),
        sizes,
        name);
  }

  /** Rejects a setting that has reached nothing in the flat model. */
  public void requireUsed(EquationGraph graph) {
    values.forEach(
        (name, value) -> {
          if (!used.contains(name)) {
            throw new ModelException(
                Diagnostic.error(
                        Code.UNKNOWN_NAME,
                        Source.origin(value),
                        "the model has no variable "
                            + name
                            + Lookup.suggestion(
                                name,
                                graph.getVariables().stream().map(Variable::getName).toList()))
                    .withHint(
                        "name one element with numbers as subscripts, or set the array whole"));
          }
        });
  }
}
