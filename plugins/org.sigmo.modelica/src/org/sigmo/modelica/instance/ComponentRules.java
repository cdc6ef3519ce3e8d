package org.sigmo.modelica.instance;

import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;

/** Which classes and prefixes a component may have where it stands. */
final class ComponentRules {
  private ComponentRules() {}

  static void check(Component component) {
    ClassRef type = component.classRef();
    Restriction restriction = type.restriction();
    Restriction holder = component.owner().type().restriction();
    ComponentClause clause = component.declared().element.getClause();
    boolean isData =
        restriction == Restriction.TYPE
            || restriction.isRecord()
            || restriction.isConnector()
            || restriction == Restriction.CLASS;
    boolean isFunctionInput =
        restriction.isFunction() && holder.isFunction() && "input".equals(clause.getDirection());
    require(
        component,
        isData || restriction.isModel() || isFunctionInput,
        "a " + restriction + " cannot be the class of a component");
    require(
        component,
        isData
            || isFunctionInput
            || !(holder.isFunction() || holder.isRecord() || holder.isConnector()),
        "a " + holder + " cannot hold a " + restriction);
    require(
        component,
        isData
            || isFunctionInput
            || (clause.getVariability() == null
                && clause.getDirection() == null
                && clause.getConnection() == null),
        "a component of a " + restriction + " can have no type prefix");
    require(
        component,
        !type.isPartial()
            || isFunctionInput
            || component.isOnlyOuter()
            || component.owner().mode() != Instance.Mode.MODEL,
        type.name() + " is partial and cannot be instantiated");
    require(
        component,
        clause.getDirection() == null
            || type.shape().direction() == null
            || clause.getDirection().equals(type.shape().direction()),
        "its type is already declared " + type.shape().direction());
    if (component.connection() != null && type.primitive() != null) {
      require(
          component,
          type.type().equals(Type.REAL),
          "a " + component.connection() + " variable must be Real");
    }
    if (component.isOnlyOuter() && !component.declared().modifier.isEmpty()) {
      throw Source.error(
          Code.MODIFIER,
          component.declared().modifier.layers().get(0).source(),
          component.name() + " is outer and cannot be modified");
    }
  }

  private static void require(Component component, boolean rule, String message) {
    if (!rule) {
      throw Source.error(
          Code.RESTRICTION, component.declaration(), component.name() + ": " + message);
    }
  }
}
