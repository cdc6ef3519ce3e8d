package org.sigmo.modelica.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.Causality;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.modelica.connect.Connections;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.evaluate.Variables;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.instance.StartRank;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Adds the variables of primitive components to the graph, with their attributes and binding
 * equations.
 */
final class Declarations {
  private static final Map<Type.Kind, Set<String>> ATTRIBUTES =
      Map.of(
          Type.Kind.REAL,
              Set.of(
                  "quantity",
                  "unit",
                  "displayUnit",
                  "min",
                  "max",
                  "start",
                  "fixed",
                  "nominal",
                  "unbounded",
                  "stateSelect"),
          Type.Kind.INTEGER, Set.of("quantity", "min", "max", "start", "fixed"),
          Type.Kind.ENUMERATION, Set.of("quantity", "min", "max", "start", "fixed"),
          Type.Kind.BOOLEAN, Set.of("quantity", "start", "fixed"),
          Type.Kind.STRING, Set.of("quantity", "start", "fixed"));

  private static final String ABSOLUTE = "absoluteValue";

  private final Context context;
  private final EquationSections sections;
  private final OpenConditions open;
  private final Connections connections;
  private final List<Place> flows = new ArrayList<>();
  private final Map<ClassRef, Boolean> relativeTypes = new HashMap<>();

  /** By type, the first scalar that takes all its attributes from it. Later ones copy them. */
  private final Map<ClassRef, Variable> plainVariables = new HashMap<>();

  private final Map<ClassRef, Variable> plainParameters = new HashMap<>();

  private int declared;

  Declarations(
      Context context, EquationSections sections, OpenConditions open, Connections connections) {
    this.connections = connections;
    this.open = open;
    this.context = context;
    this.sections = sections;
  }

  /** Whether each variable of a component is in the graph. */
  boolean areComplete() {
    return declared == context.variables().count();
  }

  /** The flow variables declared so far. */
  List<Place> flows() {
    return flows;
  }

  void declare(Component component) {
    try {
      List<Variable> variables = context.variables().of(component);
      if (!variables.isEmpty()) {
        describe(component, variables);
        attributes(component, variables);
        bind(component, variables);
        for (int i = 0; i < variables.size(); i++) {
          if (!connections.isUnused(new Place(component, i))) {
            declared += context.graph().getVariables().add(variables.get(i)) ? 1 : 0;
          }
        }
      }
      if ("stream".equals(component.connection())) {
        Connections.checkStream(component);
      }
    } catch (Fault fault) {
      throw fault.at(component.declaration());
    }
  }

  private void describe(Component component, List<Variable> variables) {
    String description = component.description();
    boolean isProtected = component.isWithin(Component::isProtected);
    boolean isFinal = component.isWithin(Component::isFinal);
    Causality causality = isProtected ? Causality.LOCAL : causality(component);
    String connection = component.connection();
    ConnectorRole role =
        connection != null
            ? (connection.equals("flow") ? ConnectorRole.FLOW : ConnectorRole.STREAM)
            : component.isWithin(Component::isConnector)
                    && !component.isWithin(c -> c.direction() != null)
                ? ConnectorRole.POTENTIAL
                : ConnectorRole.NONE;
    Annotations annotations = Annotations.of(component.declaration().getComment());
    if (annotations.isFalse("Evaluate")) {
      open.addUnevaluated(variables);
    }
    boolean isRelative =
        annotations.value(ABSOLUTE) != null
            ? annotations.isFalse(ABSOLUTE)
            : relativeTypes.computeIfAbsent(component.classRef(), Declarations::isRelative);
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      variable.setRelative(isRelative);
      variable.setDescription(description);
      variable.setProtected(isProtected);
      variable.setFinal(isFinal);
      variable.setRole(role);
      if (variable.getVariability().compareTo(Variability.PARAMETER) > 0) {
        variable.setCausality(causality);
        if (role == ConnectorRole.FLOW
            && component.isWithin(Component::isConnector)
            && !connections.isUnused(new Place(component, i))) {
          flows.add(new Place(component, i));
        }
      }
    }
  }

  /** The nearest of the types that it is defined by decides. */
  private static boolean isRelative(ClassRef type) {
    for (ClassRef at = type; at != null && !at.isPredefined(); at = at.shortBase()) {
      Annotations annotations = Annotations.of(at.definition());
      if (annotations.value(ABSOLUTE) != null) {
        return annotations.isFalse(ABSOLUTE);
      }
    }
    return false;
  }

  /** Inputs and outputs count for the model if only connectors and records lie between. */
  private static Causality causality(Component component) {
    String direction = null;
    for (Component at = component; at != null; at = at.owner().component()) {
      Restriction restriction = at.classRef().restriction();
      if (restriction == Restriction.EXPANDABLE_CONNECTOR
          || (restriction.isModel() && !at.isPrimitive())) {
        return Causality.LOCAL;
      }
      direction = at.direction() != null ? at.direction() : direction;
    }
    return direction == null
        ? Causality.LOCAL
        : direction.equals("output")
            ? Causality.OUTPUT
            : component.hasBinding() ? Causality.LOCAL : Causality.INPUT;
  }

  private void attributes(Component component, List<Variable> variables) {
    Variable variable = variables.get(0);
    boolean isInvariant = Graphs.isInvariant(variable);
    Map<ClassRef, Variable> plain = isInvariant ? plainParameters : plainVariables;
    boolean isPlain = component.rank() == 0 && !component.modifiesAttributes();
    Variable like = isPlain ? plain.get(component.classRef()) : null;
    if (like == null) {
      component.attributes().forEach((name, at) -> attribute(component, variables, name, at));
      if (isPlain) {
        plain.put(component.classRef(), variable);
      }
      return;
    }
    variable.setQuantity(like.getQuantity());
    variable.setUnit(like.getUnit());
    variable.setDisplayUnit(like.getDisplayUnit());
    variable.setMin(like.getMin());
    variable.setMax(like.getMax());
    variable.setNominal(like.getNominal());
    variable.setStart(like.getStart());
    variable.setStartRank(like.getStartRank());
    variable.setStateSelect(like.getStateSelect());
    if (!isInvariant) {
      variable.setFixed(like.isFixed());
    }
  }

  private void attribute(Component component, List<Variable> variables, String name, EObject at) {
    Set<String> known = ATTRIBUTES.getOrDefault(component.type().kind(), Set.of());
    if (!known.contains(name)) {
      throw Source.error(
          Code.UNKNOWN_NAME,
          at,
          component.type() + " has no attribute " + name + Lookup.suggestion(name, known));
    }
    Type type =
        switch (name) {
          case "quantity", "unit", "displayUnit" -> Type.STRING;
          case "fixed", "unbounded" -> Type.BOOLEAN;
          case "stateSelect" -> Type.STATE_SELECT;
          default -> component.type();
        };
    Component.Bound bound = component.attribute(name, type);
    if (bound == null) {
      return;
    }
    Variables.requireVariability(component, bound, Variability.PARAMETER);
    List<Value> values = bound.value().elements();
    int rank = name.equals("start") ? StartRank.of(bound) : 0;
    for (int i = 0; i < variables.size(); i++) {
      try {
        set(variables.get(i), name, Values.expr(values.get(i % values.size())), rank);
      } catch (Fault fault) {
        throw fault.at(bound.source());
      }
    }
  }

  private void set(Variable variable, String name, Expr value, int rank) {
    switch (name) {
      case "quantity" -> variable.setQuantity(known(value, name).text());
      case "unit" -> variable.setUnit(known(value, name).text());
      case "displayUnit" -> variable.setDisplayUnit(known(value, name).text());
      case "min" -> variable.setMin(value);
      case "max" -> variable.setMax(value);
      case "nominal" -> variable.setNominal(value);
      case "start" -> {
        variable.setStart(value);
        variable.setStartRank(rank);
      }
      case "fixed" -> {
        if (variable.getVariability().compareTo(Variability.PARAMETER) > 0) {
          variable.setFixed(known(value, name).is(1));
        }
      }
      case "stateSelect" ->
          variable.setStateSelect(
              StateSelect.valueOf(
                  Type.STATE_SELECT
                      .literals()
                      .get(known(value, name).number() - 1)
                      .toUpperCase(Locale.ROOT)));
      // That leaves unbounded, a hint that the integrator has no use for.
      default -> {}
    }
  }

  private Expr known(Expr value, String attribute) {
    return value.isLiteral()
        ? value
        : context.constants().require(value, "the attribute " + attribute);
  }

  private void bind(Component component, List<Variable> variables) {
    Expressions pool = context.graph().getExpressions();
    if (variables.get(0).getVariability().compareTo(Variability.PARAMETER) > 0) {
      Component.Bound binding = component.binding();
      for (int i = 0; binding != null && i < variables.size(); i++) {
        sections.addBinding(
            pool.variable(variables.get(i)),
            Values.expr(binding.value().elements().get(i)),
            binding.scope().origin(binding.source()));
      }
      return;
    }
    if (component.variability() == Variability.CONSTANT) {
      context.references().read(component, context.env(component.scope()));
    }
    context.variables().bind(component);
    if (component.hasBinding() || variables.stream().noneMatch(Variable::isFixed)) {
      return;
    }
    if (component.type().kind() == Type.Kind.OBJECT) {
      throw new Fault(
          Code.MISSING_VALUE, "the external object " + component.path() + " is never constructed");
    }
    boolean hasStart = variables.get(0).getStart() != null;
    component
        .scope()
        .globals()
        .warn(
            Diagnostic.warning(
                Code.MISSING_VALUE,
                component.origin(),
                "the parameter "
                    + component.path()
                    + " has no value; "
                    + (hasStart ? "its start value" : "its type's default")
                    + " is used"));
    for (Variable variable : variables) {
      if (variable.isFixed() && !hasStart) {
        variable.setBinding(Graphs.startOf(variable, pool));
      }
    }
  }
}
