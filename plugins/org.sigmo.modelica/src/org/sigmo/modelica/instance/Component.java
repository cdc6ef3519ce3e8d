package org.sigmo.modelica.instance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.modelica.ast.Comment;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * A component of an instance, scalar or array. Its class, sizes, elements and binding are worked
 * out when asked for.
 */
public final class Component implements Member {
  /**
   * A value from a modification, and where it is written. A lower rank is nearer to the model's
   * author.
   */
  public record Bound(Value value, EObject source, Scope scope, int rank) {}

  /** Components that are made together lie together in hash tables. */
  private final int number;

  private final Instance owner;
  private final Declared declared;
  private final String name;
  private final boolean isProtected;
  private final Variability variability;
  private boolean isCopy;
  private boolean isScalar;
  private @Nullable Boolean present;
  private @Nullable ClassRef classRef;
  private @Nullable ResolvedClass resolved;
  private @Nullable Dimensions dimensions;
  private @Nullable Instance @Nullable [] elements;
  private @Nullable Bound binding;
  private boolean bindingInProgress;

  /** What a reference to a primitive component gives; the evaluator keeps it here. */
  private @Nullable Value value;

  private @Nullable List<Variable> variables;

  Component(Instance owner, Declared declared, boolean isProtected) {
    this(owner, declared.declaration.getName(), declared, isProtected);
  }

  private Component(Instance owner, String name, Declared declared, boolean isProtected) {
    number = owner.type().globals().nextNumber();
    this.owner = owner;
    this.name = name;
    this.declared = declared;
    this.isProtected = isProtected;
    String prefix = declared.prefix(ComponentClause::getVariability);
    Variability own =
        prefix == null
            ? Variability.CONTINUOUS
            : switch (prefix) {
              case "constant" -> Variability.CONSTANT;
              case "parameter" -> Variability.PARAMETER;
              default -> Variability.DISCRETE;
            };
    Component parent = owner.component();
    variability =
        parent != null && parent.variability.compareTo(own) < 0 ? parent.variability : own;
  }

  /** A component of the model's class, with neither its modifications nor its condition. */
  static Component like(Instance owner, String name, Component model, List<Dimension> sizes) {
    var copy = new Component(owner, name, model.declared, false);
    ResolvedClass resolved = model.classRef().resolved();
    copy.isCopy = true;
    copy.present = true;
    copy.resolved =
        resolved.sizes().isEmpty()
            ? resolved
            : new ResolvedClass(
                resolved.primitive(), resolved.body(), List.of(), resolved.direction());
    copy.dimensions = new Dimensions(copy, sizes);
    return copy;
  }

  @Override
  public String name() {
    return name;
  }

  /** The dotted name from the model down. */
  public String path() {
    return owner.path().isEmpty()
            || (owner.mode() != Instance.Mode.MODEL && owner.component() == null)
        ? name
        : owner.path() + "." + name;
  }

  /** The name of an element, such as {@code a.b[2,1]}. */
  public String path(int element) {
    return rank() == 0 ? path() : path() + sizes().label(element);
  }

  public Instance owner() {
    return owner;
  }

  /** The scope of the declaration. */
  public Scope scope() {
    return declared.scope;
  }

  Declared declared() {
    return declared;
  }

  public Declaration declaration() {
    return declared.declaration;
  }

  public Origin origin() {
    return scope().globals().origin(declaration()).in(owner.path());
  }

  public String description() {
    for (Declared at = declared; at != null; at = at.replaced) {
      Comment comment =
          at.declaration.getComment() != null
              ? at.declaration.getComment()
              : at.element.getComment();
      if (comment != null && !comment.getDescription().isEmpty()) {
        return scope().globals().description(comment);
      }
    }
    return "";
  }

  @Override
  public boolean isProtected() {
    return isProtected;
  }

  /** Whether a test holds for this component or one that encloses it. */
  public boolean isWithin(Predicate<Component> test) {
    return test.test(this) || (owner.component() != null && owner.component().isWithin(test));
  }

  /** Whether the name stands for an inner component further out. */
  public boolean isOuter() {
    return declared.isOuter() && !isCopy;
  }

  /** Whether it is outer and has no variables of its own. */
  public boolean isOnlyOuter() {
    return isOuter() && !declared.isInner();
  }

  public boolean isFinal() {
    return declared.element.isFinal() || declared.modifier.isFinal();
  }

  /** As the prefixes of this and the enclosing components have it; CONTINUOUS without any. */
  public Variability variability() {
    return variability;
  }

  /** The prefix input or output of the declaration or its type, or null. */
  public @Nullable String direction() {
    String own = declared.prefix(ComponentClause::getDirection);
    return own != null ? own : classRef().resolved().direction();
  }

  /** The prefix flow or stream of this or an enclosing component, or null. */
  public @Nullable String connection() {
    String own = declared.prefix(ComponentClause::getConnection);
    return own != null || owner.component() == null ? own : owner.component().connection();
  }

  public ClassRef classRef() {
    if (classRef == null) {
      classRef = Lookup.type(declared.scope, declared.element.getClause().getType());
      ComponentRules.check(this);
    }
    return classRef;
  }

  /** The type of its elements. */
  public Type type() {
    return classRef().type();
  }

  /**
   * Whether its elements are single values: of a predefined, enumeration or external type, or
   * functions.
   */
  public boolean isPrimitive() {
    return classRef().primitive() != null || classRef().restriction().isFunction();
  }

  public boolean isConnector() {
    return classRef().restriction().isConnector();
  }

  private ResolvedClass resolved() {
    if (resolved == null) {
      resolved = classRef().resolved().under(declared.sizes(), declared.modifier, null);
    }
    return resolved;
  }

  public boolean isConditional() {
    return !isCopy
        && (declared.original().declaration.getCondition() != null
            || Boolean.FALSE.equals(present));
  }

  /** False if its condition is false or a derived class has removed it. */
  public boolean isPresent() {
    if (present == null) {
      Declared original = declared.original();
      Expression condition = original.declaration.getCondition();
      present =
          condition == null || scope().globals().evaluation().condition(condition, original.scope);
    }
    return present;
  }

  void remove() {
    present = false;
  }

  public Dimensions sizes() {
    if (dimensions == null) {
      dimensions = new Dimensions(this, resolved());
    }
    return dimensions;
  }

  public int rank() {
    if (dimensions != null) {
      return dimensions.rank();
    }
    // Most components are scalars, and never need their sizes made.
    isScalar = isScalar || !resolved().isArray();
    return isScalar ? 0 : sizes().rank();
  }

  public List<Integer> dimensions() {
    return rank() == 0 ? List.of() : sizes().all();
  }

  /** The number of elements. */
  public int count() {
    return rank() == 0 ? 1 : Values.count(dimensions());
  }

  /** An element of a structured component, in row-major order from 0. */
  public Instance element(int index) {
    if (elements == null) {
      elements = new Instance[count()];
    }
    Instance element = elements[index];
    if (element == null) {
      element = new Instance(classRef(), owner.mode(), owner, this, path(index));
      element.index = index;
      element.expand(resolved(), Modifier.NONE, rank() == 0 ? List.of() : sizes().indices(index));
      elements[index] = element;
    }
    return element;
  }

  public boolean hasBinding() {
    return bindingLayer() != null || scope().globals().elementSettings().reaches(this);
  }

  @Nullable Layer bindingLayer() {
    return isCopy ? null : declared.modifier.binding();
  }

  /** The value that it is bound to, unchecked; null without one. */
  public @Nullable Bound rawBinding() {
    Layer layer = bindingLayer();
    if (binding == null && layer != null) {
      if (bindingInProgress) {
        throw Source.error(
            Code.CYCLE, layer.source(), "the value of " + path() + " depends on itself");
      }
      bindingInProgress = true;
      try {
        binding = bound(layer, 0);
      } finally {
        bindingInProgress = false;
      }
    }
    return binding;
  }

  /** The value that it is bound to, of its type and size; null without one. */
  public @Nullable Bound binding() {
    Bound bound = rawBinding();
    Bound written = bound == null ? null : checked(bound, type(), dimensions(), name);
    ElementSettings settings = scope().globals().elementSettings();
    return settings.reaches(this) && isPrimitive() ? settings.applied(this, written) : written;
  }

  /** Whether it has an attribute, such as start. */
  public boolean hasAttribute(String attribute) {
    return resolved().levels().stream()
        .anyMatch(level -> level.modifier().member(attribute, false).binding() != null);
  }

  /** Whether any of its attributes may be other than its type's. */
  public boolean modifiesAttributes() {
    return isCopy || declared.modifier.namesAny();
  }

  /** The names of the attributes that are modified, each with a place where it is. */
  public Map<String, EObject> attributes() {
    Map<String, EObject> names = new LinkedHashMap<>();
    resolved().levels().forEach(level -> level.modifier().forEachName(names::putIfAbsent));
    return names;
  }

  /**
   * An attribute of a primitive component, or null. It covers the trailing dimensions, so that of
   * element i is at i modulo its length.
   */
  public @Nullable Bound attribute(String attribute, Type type) {
    boolean isOfType =
        !isCopy && declared.modifier.member(attribute, false).isEmpty() && !classRef().isArray();
    return isOfType ? typeAttribute(attribute, type) : findAttribute(attribute, type);
  }

  private @Nullable Bound typeAttribute(String attribute, Type type) {
    Bound bound = classRef().attributes.get(attribute);
    if (bound == null) {
      bound = findAttribute(attribute, type);
      if (bound != null && bound.value.rank() == 0) {
        classRef().attributes.put(attribute, bound);
      }
    }
    return bound;
  }

  private @Nullable Bound findAttribute(String attribute, Type type) {
    Modifier all = Modifier.NONE;
    Layer found = null;
    int outer = 0;
    boolean ofType = false;
    for (ResolvedClass.Level level : resolved().levels()) {
      Modifier modifier = level.modifier().member(attribute, false);
      all = all.over(modifier);
      if (found == null) {
        found = modifier.binding();
        outer += found == null ? level.sizes().size() : 0;
        ofType = !level.modifier().equals(declared.modifier);
      }
    }
    all.checkFinal(attribute, false);
    if (found == null) {
      return null;
    }
    Bound bound = bound(found, ofType ? Graphs.TYPE_RANK : 0);
    boolean forEach =
        found.tree().each || (bound.value.rank() == 0 && (type.equals(Type.STRING) || ofType));
    if (!forEach && bound.value.rank() == 0 && outer < rank() && type.accepts(bound.value.type())) {
      String message =
          mismatch(bound, type, dimensions().subList(outer, rank()), name + "." + attribute);
      scope()
          .globals()
          .tolerate(
              Code.SIZE,
              bound.source,
              message + "; write 'each' to give it to every element",
              "that is assumed");
      forEach = true;
    }
    return checked(
        bound,
        type,
        forEach ? List.of() : dimensions().subList(outer, rank()),
        name + "." + attribute);
  }

  /** The start attribute, unchecked; it gives the sizes of a parameter that has no binding. */
  @Nullable Value rawStart() {
    Layer layer = declared.modifier.member("start", false).binding();
    return layer == null ? null : bound(layer, 0).value;
  }

  private static Bound bound(Layer layer, int extraRank) {
    try {
      return new Bound(
          layer.value(),
          layer.source(),
          layer.scope(),
          layer.scope().instance().depth() + extraRank);
    } catch (Fault fault) {
      throw fault.at(layer.source());
    }
  }

  private static String mismatch(Bound bound, Type type, List<Integer> sizes, String what) {
    return what
        + " is "
        + type
        + (sizes.isEmpty() ? "" : sizes.toString())
        + ", but its value is "
        + bound.value.describe();
  }

  static Bound checked(Bound bound, Type type, List<Integer> sizes, String what) {
    boolean typeFits = type.accepts(bound.value.type());
    if (!typeFits || !Values.sameSize(bound.value, sizes)) {
      throw Source.error(
          typeFits ? Code.SIZE : Code.TYPE, bound.source, mismatch(bound, type, sizes, what));
    }
    Value value = Values.convert(bound.value, type);
    return new Bound(
        sizes.isEmpty() ? value : new ArrayValue(type, sizes, value.elements()),
        bound.source,
        bound.scope,
        bound.rank);
  }

  public @Nullable Value cachedValue() {
    return value;
  }

  public void cache(Value known) {
    value = known;
  }

  /** The graph's variables for a primitive component, once the evaluator has made them. */
  public @Nullable List<Variable> variables() {
    return variables;
  }

  public void setVariables(List<Variable> made) {
    variables = List.copyOf(made);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
