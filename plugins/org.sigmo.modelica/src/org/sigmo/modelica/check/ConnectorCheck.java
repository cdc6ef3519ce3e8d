package org.sigmo.modelica.check;

import java.util.List;
import java.util.function.Predicate;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Source;

/** Warns of connectors that break the rules of sections 4.6 and 9.3 of the specification. */
final class ConnectorCheck {
  private final Scope scope;
  private int flows;
  private int potentials;

  private ConnectorCheck(Scope scope) {
    this.scope = scope;
  }

  /**
   * Checks the connectors that a class declares; their balance only if their own text is to be
   * checked.
   */
  static void check(Scope scope, Predicate<Origin> isOwn) {
    for (Component connector : scope.instance().components()) {
      if (connector.scope().equals(scope)
          && connector.isPresent()
          && connector.classRef().restriction() == Restriction.CONNECTOR
          && connector.connection() == null
          && connector.count() > 0) {
        new ConnectorCheck(scope).check(connector, isOwn);
      }
    }
  }

  private void check(Component connector, Predicate<Origin> isOwn) {
    count(connector, 1);
    ClassDefinition definition = connector.classRef().definition();
    if (flows != potentials && isOwn.test(Source.origin(definition))) {
      scope.warnOfRule(
          definition,
          "the connector "
              + definition.getName()
              + " is unbalanced: it has "
              + potentials
              + " potential and "
              + flows
              + " flow variables");
    }
    if (potentials > 0
        && scope.type().restriction() == Restriction.BLOCK
        && !connector.isProtected()) {
      scope.warnOfRule(
          connector.declaration(),
          "each variable in a connector of a block must be an input or output");
    }
  }

  /** The first element of an array stands for all. */
  private void count(Component component, int copies) {
    if (!component.isPresent()
        || component.direction() != null
        || component.variability().compareTo(Variability.PARAMETER) <= 0
        || "stream".equals(component.connection())
        || component.classRef().restriction() == Restriction.EXPANDABLE_CONNECTOR
        || component.count() == 0) {
      return;
    }
    boolean isOwnConnector = component.scope().equals(scope);
    int total =
        isOwnConnector && !component.classRef().isArray() ? copies : copies * component.count();
    if (component.classRef().member("equalityConstraint") instanceof ClassRef constraint) {
      potentials += (component.isPrimitive() ? copies : total) * residues(constraint);
    } else if (!component.isPrimitive()) {
      checkOperators(component);
      component.element(0).components().forEach(field -> count(field, total));
    } else if (component.connection() != null) {
      flows += total;
    } else {
      potentials += total;
    }
  }

  private static int residues(ClassRef constraint) {
    return constraint.asPackage().components().stream()
        .filter(one -> "output".equals(one.direction()))
        .mapToInt(Component::count)
        .sum();
  }

  private void checkOperators(Component record) {
    if (record.connection() != null
        && record.classRef().restriction() == Restriction.OPERATOR_RECORD) {
      for (String operator : List.of("'+'", "'-'", "'0'")) {
        if (record.classRef().member(operator) == null) {
          scope.warnOfRule(
              record.declaration(), "an operator record that flows needs the operator " + operator);
        }
      }
    }
  }
}
