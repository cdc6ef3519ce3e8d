package org.sigmo.modelica.evaluate;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Makes the graph's variables for primitive components, and gives what a reference to such a
 * component stands for.
 */
public final class Variables {
  private final Context context;

  /** The parameters whose bindings are not evaluated yet. */
  private final Map<Variable, Component> unbound = new HashMap<>();

  private final Map<String, Enumeration> enumerations = new HashMap<>();

  private int count;

  Variables(Context context) {
    this.context = context;
  }

  /**
   * A variable for each element. They join the graph when the flattener comes to their declaration.
   */
  public List<Variable> of(Component component) {
    List<Variable> known = component.variables();
    if (known == null) {
      var made = new Variable[component.count()];
      Origin origin = component.origin();
      for (int i = 0; i < made.length; i++) {
        made[i] = create(component, i, origin);
      }
      known = List.of(made);
      component.setVariables(known);
    }
    return known;
  }

  public Variable of(Place place) {
    return of(place.component()).get(place.index());
  }

  /** How many it has made. */
  public int count() {
    return count;
  }

  private Variable create(Component component, int index, Origin origin) {
    Type type = component.type();
    Variability variability = component.variability();
    if (type.kind() == Type.Kind.OBJECT) {
      variability = Variability.PARAMETER;
    } else if (variability == Variability.CONTINUOUS && !type.equals(Type.REAL)) {
      variability = Variability.DISCRETE;
    }
    count++;
    Variable variable = GraphFactory.eINSTANCE.createVariable();
    variable.setName(component.path(index));
    variable.setOrigin(origin);
    variable.setType(type.flat());
    variable.setVariability(variability);
    if (type.kind() == Type.Kind.ENUMERATION) {
      variable.setEnumeration(enumerations.computeIfAbsent(type.name(), name -> enumeration(type)));
    }
    if (variability.compareTo(Variability.PARAMETER) <= 0) {
      unbound.put(variable, component);
    }
    return variable;
  }

  private Enumeration enumeration(Type type) {
    Enumeration enumeration = GraphFactory.eINSTANCE.createEnumeration();
    enumeration.setName(type.name());
    enumeration.getLiterals().addAll(type.literals());
    context.graph.getEnumerations().add(enumeration);
    return enumeration;
  }

  /** What a reference to the whole of a primitive component gives. */
  Value valueOf(Component component) {
    Value value = component.cachedValue();
    if (value == null) {
      value = compute(component);
      component.cache(value);
    }
    return value;
  }

  private Value compute(Component component) {
    Type type = component.type();
    boolean isConstant = component.variability() == Variability.CONSTANT;
    if (component.owner().mode() == Instance.Mode.MODEL && !isConstant) {
      List<Variable> variables = of(component);
      Value value =
          Values.scalars(
              type, component.dimensions(), i -> context.pool.variable(variables.get(i)));
      if (component.variability() == Variability.PARAMETER
          && component.isWithin(Variables::asksForEvaluation)) {
        // The binding may refer to other elements.
        component.cache(value);
        return Values.map(value, type, e -> context.constants.valueOrSelf(e, "Evaluate = true"));
      }
      return value;
    }
    if (component.owner().mode() == Instance.Mode.PACKAGE && !isConstant) {
      throw new Fault(
          Code.ACCESS,
          component.name() + " is not a constant, so it cannot be named through its class");
    }
    Value array = context.arrayVariables.initial(component);
    if (array != null) {
      return array;
    }
    Component.Bound bound = component.binding();
    if (bound == null && isConstant && component.count() > 0) {
      throw Source.error(
          Code.MISSING_VALUE,
          component.declaration(),
          "the constant " + component.path() + " has no value");
    }
    if (bound == null) {
      Expr unset =
          type.kind() == Type.Kind.ENUMERATION
              ? context.pool.integer(1)
              : context.pool.zero(type.flat());
      return Values.scalars(type, component.dimensions(), i -> unset);
    }
    if (isConstant && component.owner().mode() != Instance.Mode.CALL) {
      requireVariability(component, bound, Variability.CONSTANT);
      return Values.mapExprs(bound.value(), context.constants::ofConstant);
    }
    return bound.value();
  }

  private static boolean asksForEvaluation(Component component) {
    return Annotations.of(component.declaration().getComment()).isTrue("Evaluate");
  }

  /** Rejects a value that varies more than its use allows. */
  public static void requireVariability(
      Component component, Component.Bound bound, Variability most) {
    for (Expr e : Values.flatten(bound.value())) {
      if (e.variability().compareTo(most) > 0) {
        throw Source.error(
            Code.VARIABILITY,
            bound.source(),
            "this modification of "
                + component.path()
                + " must be a "
                + most.name().toLowerCase(Locale.ROOT)
                + " expression, but "
                + e
                + " is not");
      }
    }
  }

  /** The value of a parameter or constant; null if initialization finds it, or nothing gives it. */
  @Nullable Expr bindingOf(Variable parameter) {
    Component component = unbound.get(parameter);
    if (component != null) {
      bind(component);
    }
    return parameter.getBinding();
  }

  /** Gives the variables of a parameter or constant their bindings and their fixed attribute. */
  public void bind(Component component) {
    List<Variable> variables = of(component);
    if (variables.isEmpty() || !unbound.containsKey(variables.get(0))) {
      return;
    }
    Component.Bound binding = component.binding();
    List<Value> fixed = List.of(new Scalar(Type.BOOLEAN, context.pool.bool(true)));
    if (binding != null) {
      requireVariability(component, binding, variables.get(0).getVariability());
    } else {
      Component.Bound attribute = component.attribute("fixed", Type.BOOLEAN);
      fixed = attribute != null ? attribute.value().elements() : fixed;
      binding = component.attribute("start", component.type());
    }
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      variable.setFixed(
          context
              .constants
              .require(Values.expr(fixed.get(i % fixed.size())), "the attribute fixed")
              .is(1));
      if (variable.isFixed() && binding != null) {
        List<Value> values = binding.value().elements();
        variable.setBinding(Values.expr(values.get(i % values.size())));
      }
    }
    variables.forEach(unbound::remove);
  }
}
