package org.sigmo.modelica.instance;

import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variability;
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
        "a %s cannot be the class of a component",
        restriction);
    require(
        component,
        isData
            || isFunctionInput
            || (clause.getVariability() == null
                && clause.getDirection() == null
                && clause.getConnection() == null),
        "a component of a %s can have no type prefix",
        restriction);
    require(
        component,
        isData
            || isFunctionInput
            || !(holder.isFunction() || holder.isRecord() || holder.isConnector()),
        "a %s cannot hold a %s",
        holder,
        restriction);
    require(
        component,
        !type.isPartial()
            || isFunctionInput
            || component.isOnlyOuter()
            || component.owner().mode() != Instance.Mode.MODEL,
        "%s is partial and cannot be instantiated",
        type.name());
    require(
        component,
        clause.getDirection() == null
            || type.resolved().direction() == null
            || clause.getDirection().equals(type.resolved().direction()),
        "its type is already declared %s",
        type.resolved().direction());
    require(
        component,
        !holder.isFunction()
            || component.isProtected() == (component.direction() == null)
            || component.variability() == Variability.CONSTANT
            || component.owner().component() != null,
        component.isProtected()
            ? "a function's inputs and outputs must be public"
            : "a public component of a function must be an input or output");
    Component parent = component.owner().component();
    require(
        component,
        parent == null || clause.getConnection() == null || parent.connection() == null,
        "it lies within a flow or stream component already");
    require(
        component,
        parent == null
            || component.direction() == null
            || !parent.isWithin(outer -> outer.direction() != null),
        "it lies within an input or output already");
    require(
        component,
        !restriction.isConnector()
            || clause.getVariability() == null
            || clause.getVariability().equals("discrete")
            || type.primitive() != null,
        "a connector cannot be a parameter or constant");
    if (component.owner().mode() == Instance.Mode.MODEL) {
      type.checkConstraint();
      component.declared().checkConstraint(type);
    }
    if (component.connection() != null && type.primitive() != null) {
      require(
          component,
          type.type().equals(Type.REAL),
          "a %s variable must be Real",
          component.connection());
    }
    if (component.isOnlyOuter() && !component.declared().modifier.isEmpty()) {
      throw Source.error(
          Code.MODIFIER,
          component.declared().modifier.layers().get(0).source(),
          component.name() + " is outer and cannot be modified");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void require(
      Component component, boolean rule, String message, @Nullable Object... details) {
    if (!rule) {
      throw Source.error(
          Code.RESTRICTION,
          component.declaration(),
          component.name() + ": " + message.formatted(details));
    }
  }
}
