package org.sigmo.modelica.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.EnumerationValue;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Component references: finds the places that they name, and reads them. */
public final class References {
  /** A reference goes through a conditional component that is not there. */
  public static final class Absent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Absent(Component component) {
      super(
          component.path() + " is a conditional component that is not present", null, false, false);
    }
  }

  /** The first part of a reference that is not a class. */
  private record Start(Member member, int part) {}

  private final Context context;
  private final LoopSubscripts loopSubscripts = new LoopSubscripts();

  References(Context context) {
    this.context = context;
  }

  Value read(Reference reference, Env env) {
    Part first = reference.getParts().get(0);
    Value iterator = reference.isGlobal() ? null : env.iterator(first.getName());
    if (iterator != null) {
      return project(iterator, reference.getParts(), env);
    }
    if (isTime(reference, env)) {
      return new Scalar(Type.REAL, context.pool.time());
    }
    Start start = start(reference, env);
    boolean isLast = start.part == reference.getParts().size() - 1;
    if (start.member instanceof EnumerationValue literal && isLast) {
      return new Scalar(literal.type(), context.pool.integer(literal.ordinal()));
    }
    if (start.member instanceof ClassRef type && type.restriction().isFunction()) {
      return new FunctionValue(type, Map.of());
    }
    if (!(start.member instanceof Component component)) {
      throw new Fault(Code.TYPE, Source.text(reference) + " is a class, not a value");
    }
    try {
      return isLast && reference.getParts().get(start.part).getSubscripts() == null
          ? read(present(component), env)
          : read(locate(component, reference, start.part, reference.getParts().size(), env), env);
    } catch (Absent absent) {
      throw new Fault(Code.CONNECTION, String.valueOf(absent.getMessage()));
    }
  }

  private static boolean isTime(Reference reference, Env env) {
    Part first = reference.getParts().get(0);
    if (!first.getName().equals("time")
        || reference.getParts().size() > 1
        || env.scope().declares("time")) {
      return false;
    }
    Restriction holder = env.scope().instance().type().restriction();
    if (holder.isFunction()
        || holder.isConnector()
        || holder.isRecord()
        || first.getSubscripts() != null) {
      throw new Fault(Code.UNKNOWN_NAME, "time is a scalar that only models and blocks can use");
    }
    return true;
  }

  /** Subscripts and fields of a value that the first part names. */
  Value project(Value value, List<Part> parts, Env env) {
    Part part = parts.get(0);
    if (value.rank() == 0 && part.getSubscripts() == null && parts.size() == 1) {
      return value;
    }
    return read(
        new Subscripting(part, value.dimensions(), axis -> Type.INTEGER, context, env)
            .select(
                i ->
                    parts.size() == 1
                        ? value.elements().get(i)
                        : project(
                            Values.field(value.elements().get(i), parts.get(1).getName()),
                            parts.subList(1, parts.size()),
                            env)),
        env);
  }

  private Start start(Reference reference, Env env) {
    List<Part> parts = reference.getParts();
    String name = parts.get(0).getName();
    Member member = Lookup.first(env.scope(), name, reference.isGlobal());
    if (member == null) {
      throw Lookup.unknown(env.scope(), Literals.names(reference), reference);
    }
    if (member instanceof Component found && !env.scope().declares(name) && !isConstant(found)) {
      throw new Fault(
          Code.ACCESS,
          name + " belongs to an enclosing class, and only constants can be used from there");
    }
    int part = 0;
    while (member instanceof ClassRef type && part + 1 < parts.size()) {
      if (parts.get(part).getSubscripts() != null) {
        throw new Fault(Code.SIZE, "the class " + type.name() + " cannot have subscripts");
      }
      member = Lookup.inClass(type, parts.get(++part).getName(), reference);
    }
    return new Start(member, part);
  }

  /** In a function, the prefix alone does not keep a value from depending on the inputs. */
  private boolean isConstant(Component component) {
    return component.variability() == Variability.CONSTANT
        && (component.owner().mode() != Instance.Mode.CALL
            || Values.flatten(read(component, context.env(component.scope()))).stream()
                .noneMatch(Expr::varies));
  }

  /** The component that a reference starts with. */
  public Component head(Reference reference, Env env) {
    return (Component) componentStart(reference, env).member;
  }

  private Start componentStart(Reference reference, Env env) {
    Start start =
        env.iterator(reference.getParts().get(0).getName()) == null ? start(reference, env) : null;
    if (start != null && start.member instanceof Component) {
      return start;
    }
    throw Source.error(Code.TYPE, reference, Source.text(reference) + " is not a component");
  }

  /**
   * The {@link Place} that a reference names, or an array of them.
   *
   * @throws Absent if it goes through a component that is not present
   */
  public Value locate(Reference reference, Env env) {
    return locate(reference, reference.getParts().size(), env);
  }

  /** Like {@link #locate(Reference, Env)}, for the leading parts alone. */
  public Value locate(Reference reference, int parts, Env env) {
    try {
      Start start = componentStart(reference, env);
      return locate((Component) start.member, reference, start.part, parts, env);
    } catch (Fault fault) {
      throw fault.at(reference);
    }
  }

  /** Follows the parts of a reference from one, which names the component, up to another. */
  private Value locate(Component component, Reference whole, int from, int to, Env env) {
    present(component);
    if (context.arrayVariables.isStored(component)) {
      return context.arrayVariables.locate(component, whole.getParts().subList(from, to), env);
    }
    Part part = whole.getParts().get(from);
    if (component.rank() == 0 && part.getSubscripts() == null) {
      return within(component, 0, whole, from + 1, to, env);
    }
    int element =
        env.block() == null && env.store() == null
            ? loopSubscripts.element(component, part, env)
            : -1;
    if (element >= 0) {
      return within(component, element, whole, from + 1, to, env);
    }
    return new Subscripting(
            part,
            dimensions(component, env),
            axis -> component.sizes().get(axis).indexType(),
            context,
            env)
        .select(i -> within(component, i, whole, from + 1, to, env));
  }

  private Value within(Component holder, int index, Reference whole, int from, int to, Env env) {
    return from == to
        ? new Place(holder, index)
        : locate(
            member(holder, index, whole.getParts().get(from).getName(), whole),
            whole,
            from,
            to,
            env);
  }

  private static Component member(Component holder, int index, String written, Reference whole) {
    if (holder.isPrimitive()) {
      throw new Fault(
          Code.UNKNOWN_NAME,
          holder.name() + " is " + holder.type() + " and has no element " + written);
    }
    Instance instance = holder.element(index);
    String name = instance.present(written, whole);
    Member member = instance.member(name);
    if (member == null) {
      throw Lookup.missing(name, instance, whole);
    }
    if (Objects.requireNonNull(instance.declared(name)).isProtected()) {
      throw new Fault(Code.ACCESS, name + " is protected in " + instance.type().name());
    }
    if (member instanceof Component component) {
      return component;
    }
    throw new Fault(Code.TYPE, name + " is a class, not a component");
  }

  private static Component present(Component component) {
    if (!component.isPresent()) {
      throw new Absent(component);
    }
    return component;
  }

  private static List<Integer> dimensions(Component component, Env env) {
    return env.store() == null ? component.dimensions() : env.store().dimensions(component);
  }

  /**
   * One size, counted from 1, of a plainly named component, with nothing else evaluated; null for
   * other expressions.
   */
  @Nullable Expr size(Expression array, int axis, Env env) {
    if (!(array instanceof Reference reference)
        || reference.getParts().stream().anyMatch(part -> part.getSubscripts() != null)
        || env.iterator(reference.getParts().get(0).getName()) != null
        || isTime(reference, env)) {
      return null;
    }
    Start start = start(reference, env);
    if (!(start.member instanceof Component head)) {
      return null;
    }
    Component component = head;
    for (Part part : reference.getParts().subList(start.part + 1, reference.getParts().size())) {
      if (component.rank() > 0) {
        return null;
      }
      component = member(component, 0, part.getName(), reference);
    }
    if (axis < 1 || axis > component.rank()) {
      return null;
    }
    Expr stored = context.arrayVariables.size(component, axis - 1, env);
    return stored != null
        ? stored
        : context.pool.integer(
            env.store() != null && env.store().isTouched(component)
                ? env.store().dimensions(component).get(axis - 1)
                : component.sizes().get(axis - 1).size());
  }

  /** The component that the last part of a reference names; null if it lies in several records. */
  @Nullable Component last(Reference reference, Env env) {
    int parts = reference.getParts().size();
    if (start(reference, env).part == parts - 1) {
      return head(reference, env);
    }
    return locate(reference, parts - 1, env) instanceof Place holder
        ? member(
            holder.component(),
            holder.index(),
            reference.getParts().get(parts - 1).getName(),
            reference)
        : null;
  }

  /** Visits the primitive places that a reference could name with any subscripts. */
  void forEachAssigned(Reference reference, Env env, Consumer<Place> visitor) {
    List<Component> components = List.of(head(reference, env));
    for (Part part :
        reference.getParts().subList(start(reference, env).part + 1, reference.getParts().size())) {
      components =
          components.stream()
              .flatMap(
                  holder ->
                      IntStream.range(0, holder.count())
                          .mapToObj(i -> member(holder, i, part.getName(), reference)))
              .toList();
    }
    components.stream()
        .filter(Component::isPresent)
        .forEach(component -> forEachLeaf(whole(component), visitor));
  }

  /**
   * The Boolean or enumeration type that an expression names, as a size or range may; otherwise
   * null.
   */
  @Nullable Type indexType(Expression expression, Env env) {
    if (expression instanceof Reference reference
        && env.iterator(reference.getParts().get(0).getName()) == null) {
      try {
        if (!isTime(reference, env)
            && start(reference, env).member instanceof ClassRef type
            && (type.type().equals(Type.BOOLEAN) || type.type().kind() == Type.Kind.ENUMERATION)) {
          return type.type();
        }
      } catch (Fault fault) {
        throw fault.at(expression);
      }
    }
    return null;
  }

  /** The value of a type that indexes the given position, from 1. */
  static Scalar indexValue(Type type, int position, Expressions pool) {
    return new Scalar(
        type, type.equals(Type.BOOLEAN) ? pool.bool(position == 2) : pool.integer(position));
  }

  /** The whole value of a component. */
  public Value read(Component component, Env env) {
    if (context.arrayVariables.isStored(component)) {
      return context.arrayVariables.current(component, env);
    }
    if (component.isPrimitive() && (env.store() == null || !env.store().isTouched(component))) {
      return context.variables.valueOf(component);
    }
    return Values.generate(
        component.type(), dimensions(component, env), i -> read(new Place(component, i), env));
  }

  /** The value at a place, or at each of an array of places. */
  public Value read(Value located, Env env) {
    if (located instanceof Place place) {
      return place.component().isPrimitive() ? primitive(place, env) : structured(place, env);
    }
    if (located instanceof StoredPart part) {
      return context.arrayVariables.read(part, env);
    }
    if (located instanceof ComputedArray places) {
      return new ComputedArray(
          places.type(),
          places.sizes(),
          (indices, inner) -> read(places.element().at(indices, inner), env));
    }
    if (located instanceof Choice choice) {
      return Values.zip(
          choice.candidates().stream().map(candidate -> read(candidate, env)).toList(),
          candidates ->
              context.pool.apply(
                  Op.SELECT,
                  Stream.concat(Stream.of(choice.index()), candidates.stream())
                      .toArray(Expr[]::new)));
    }
    return located instanceof ArrayValue array
        ? Values.generate(array.type(), array.dimensions(), i -> read(array.elements().get(i), env))
        : located;
  }

  private Value primitive(Place place, Env env) {
    Scalar assigned = env.store() == null ? null : env.store().get(place);
    return assigned != null
        ? assigned
        : context.variables.valueOf(place.component()).elements().get(place.index());
  }

  private Value structured(Place place, Env env) {
    Restriction restriction = place.component().classRef().restriction();
    if (restriction == Restriction.MODEL || restriction == Restriction.BLOCK) {
      throw new Fault(Code.TYPE, place.path() + " is a " + restriction + ", not a value");
    }
    return record(place.instance(), env);
  }

  /** The fields of a record or connector. */
  RecordValue record(Instance instance, Env env) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (Component field : instance.components()) {
      if (field.isPresent()) {
        fields.put(field.name(), read(field, env));
      }
    }
    return new RecordValue(instance.type().type(), fields);
  }

  /**
   * Visits the primitive places within a place, or within an array of them, in the order of {@link
   * Values#flatten}.
   */
  public static void forEachLeaf(Value located, Consumer<Place> visitor) {
    for (Value element : located.elements()) {
      if (!(element instanceof Place place)) {
        throw new Fault(Code.VARIABILITY, "the subscripts here must be parameter expressions");
      }
      if (place.component().isPrimitive()) {
        visitor.accept(place);
      } else {
        place.instance().components().stream()
            .filter(Component::isPresent)
            .forEach(field -> forEachLeaf(whole(field), visitor));
      }
    }
  }

  /** The places of all elements. */
  public static Value whole(Component component) {
    return Values.generate(component.type(), component.dimensions(), i -> new Place(component, i));
  }
}
