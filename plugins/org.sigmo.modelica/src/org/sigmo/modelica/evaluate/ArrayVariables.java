package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Colon;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.StoredArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * The arrays of a function that lie in the memory of the run: their sizes, first values and
 * assignments.
 */
final class ArrayVariables {
  /** Names one of the {@link StoredArray#parts} of a variable in the store. */
  record Key(Component array, int part) {}

  private final Context context;
  private final RunTimeArrays arrays;
  private final Set<Key> inProgress = new HashSet<>();

  /** For each array of records that has been asked for, its first value if it is stored. */
  private final Map<Component, Optional<StoredArray>> records = new HashMap<>();

  ArrayVariables(Context context, RunTimeArrays arrays) {
    this.context = context;
    this.arrays = arrays;
  }

  private boolean mayBeStored(Component component) {
    return component.owner().mode() == Instance.Mode.CALL && component.rank() > 0;
  }

  boolean isStored(Component component) {
    return first(component) != null;
  }

  private @Nullable StoredArray first(Component component) {
    if (!mayBeStored(component)) {
      return null;
    }
    if (component.isPrimitive()) {
      return context.variables.valueOf(component) instanceof StoredArray array ? array : null;
    }
    if (records.putIfAbsent(component, Optional.empty()) == null
        && initial(component) instanceof StoredArray array) {
      records.put(component, Optional.of(array));
    }
    return records.getOrDefault(component, Optional.empty()).orElse(null);
  }

  /** An element as the declaration alone makes it. */
  private Value unset(Component array, Env env) {
    Type type = array.type();
    if (array.isPrimitive()) {
      return new Scalar(
          type,
          type.kind() == Type.Kind.ENUMERATION
              ? context.pool.integer(1)
              : context.pool.zero(type.flat()));
    }
    IntStream.range(0, array.rank()).forEach(axis -> array.sizes().assume(axis, 1));
    return context.references.record(array.element(0), env);
  }

  /** The first value of an array of the present call; null if its declaration alone gives it. */
  @Nullable Value initial(Component component) {
    Env env = mayBeStored(component) ? context.env(component.scope()) : null;
    Block block = env == null ? null : env.block();
    if (env == null || block == null) {
      return null;
    }
    Component.Bound bound = component.rawBinding();
    List<Expr> sizes =
        IntStream.range(0, component.rank())
            .mapToObj(axis -> declaredSize(component, axis))
            .toList();
    sizes.forEach(env::want);
    boolean isKnown = sizes.stream().allMatch(Expr::isLiteral);
    boolean isPlanned = block.function().plan.stored.contains(component.declaration());
    if (isKnown && !isPlanned && (bound == null || !(bound.value() instanceof RunTimeArray))) {
      return null;
    }
    if (bound == null) {
      return arrays.filled(unset(component, env), sizes, component.declaration(), env);
    }
    try {
      return initial(component, bound, sizes, isPlanned, env);
    } catch (Fault fault) {
      throw fault.at(bound.source());
    }
  }

  private Value initial(
      Component component, Component.Bound bound, List<Expr> declared, boolean isPlanned, Env env) {
    Value value = bound.value();
    EObject at = component.declaration();
    arrays.requireSizes(value, declared, at, env);
    if (value instanceof StoredArray
        && "input".equals(component.direction())
        && (value.type().equals(component.type()) || !component.isPrimitive())) {
      return value;
    }
    List<Expr> sizes = value instanceof RunTimeArray ? declared : arrays.sizes(value);
    if (isPlanned
        || !sizes.stream().allMatch(Expr::isLiteral)
        || (value instanceof RunTimeArray && !component.isPrimitive())) {
      return arrays.stored(value, arrays.element(value, component.type(), at, env), at, env);
    }
    IntStream.range(0, sizes.size())
        .forEach(axis -> component.sizes().assume(axis, sizes.get(axis).number()));
    return Values.convert(arrays.fixed(value, component.dimensions(), at, env), component.type());
  }

  /**
   * One size, from 0, with nothing else evaluated; null if the array is none of a function of the
   * graph.
   */
  @Nullable Expr size(Component component, int axis, Env env) {
    if (env.block() == null || !mayBeStored(component)) {
      return null;
    }
    boolean isMade =
        component.isPrimitive() ? component.cachedValue() != null : records.containsKey(component);
    return !isMade
        ? declaredSize(component, axis)
        : isStored(component) ? current(component, env).sizes().get(axis) : null;
  }

  private Expr declaredSize(Component component, int axis) {
    var key = new Key(component, axis);
    if (!inProgress.add(key)) {
      throw Source.error(
          Code.CYCLE,
          component.declaration(),
          "the size of " + component.path() + " depends on itself");
    }
    try {
      Expr written = component.sizes().written(axis, context::size);
      Component.Bound bound = written == null ? component.rawBinding() : null;
      return written != null
          ? written
          : bound != null && bound.value() instanceof RunTimeArray array && axis < array.rank()
              ? array.sizes().get(axis)
              : context.pool.integer(component.sizes().get(axis).size());
    } finally {
      inProgress.remove(key);
    }
  }

  Scalar part(Key key, Env env) {
    Scalar assigned = env.store() == null ? null : env.store().get(key);
    return assigned != null
        ? assigned
        : Objects.requireNonNull(first(key.array)).parts().get(key.part);
  }

  StoredArray current(Component array, Env env) {
    StoredArray first = Objects.requireNonNull(first(array));
    return first.with(
        IntStream.range(0, first.parts().size())
            .mapToObj(k -> part(new Key(array, k), env))
            .toList());
  }

  /** Evaluates the subscripts of a stored array; missing ones are colons. */
  StoredPart locate(Component array, List<Part> parts, Env env) {
    Part part = parts.get(0);
    List<Expr> sizes = current(array, env).sizes();
    List<Expression> written = Subscripting.written(part, sizes.size());
    List<Value> subscripts = new ArrayList<>();
    for (Expr size : sizes) {
      Expression subscript =
          subscripts.size() < written.size() ? written.get(subscripts.size()) : null;
      Value value =
          subscript == null || subscript instanceof Colon
              ? RunTimeArrays.all(size)
              : context.evaluate(subscript, env.withEnd(new Scalar(Type.INTEGER, size)));
      if (value.rank() > 1
          || value.type().equals(Type.REAL)
          || value.type().flat() == ValueType.STRING) {
        throw new Fault(
            value.rank() > 1 ? Code.SIZE : Code.TYPE,
            "a subscript of " + array.name() + " cannot be " + value.describe());
      }
      subscripts.add(value);
    }
    return new StoredPart(array, subscripts, parts);
  }

  Value read(StoredPart part, Env env) {
    Value selected =
        arrays.subscripted(current(part.array(), env), part.subscripts(), part.at(), env);
    return part.parts().size() == 1
        ? selected
        : selected.rank() == 0
            ? within(selected, part, env)
            : arrays.generate(
                arrays.sizes(selected),
                part.at(),
                env,
                (indices, inner) ->
                    within(
                        arrays.at(selected, indices, part.at(), inner), part, env.movedTo(inner)));
  }

  /** What the later parts of a reference name of an element. */
  private Value within(Value element, StoredPart part, Env env) {
    List<Part> parts = part.parts();
    return parts.size() == 1
        ? element
        : context.references.project(
            Values.field(element, parts.get(1).getName()), parts.subList(1, parts.size()), env);
  }

  /** An element with a value in the place that the later parts name. */
  private Value changed(Value element, StoredPart part, Value value, Env env) {
    Expressions pool = context.pool;
    List<Expr> scalars = new ArrayList<>(Values.flatten(element));
    // Applied to the scalars' numbers, the parts give the numbers of those that they name.
    Value named =
        within(
            Values.refilled(
                    List.of(element),
                    IntStream.range(0, scalars.size()).mapToObj(pool::integer).toList())
                .get(0),
            part,
            env);
    Values.zip(
        List.of(
            named,
            Values.convert(arrays.fixed(value, named.dimensions(), part.at(), env), named.type())),
        pair -> {
          for (int k = 0; k < scalars.size(); k++) {
            scalars.set(
                k,
                pair.get(0).apply(Op.EQUAL, pool.integer(k)).choose(pair.get(1), scalars.get(k)));
          }
          return pair.get(0);
        });
    return Values.refilled(List.of(element), scalars).get(0);
  }

  void assign(Component array, Value value, Expr condition, Env env) {
    if (!condition.is(1)) {
      throw Fault.unsupported(
          "assigning to a record with an array of unknown size, by a subscript that varies");
    }
    List<Expr> present = current(array, env).sizes();
    List<Expr> given = arrays.sizes(value);
    List<Expr> sizes =
        IntStream.range(0, present.size())
            .mapToObj(
                k ->
                    array.sizes().isFlexible(k) && k < given.size() ? given.get(k) : present.get(k))
            .toList();
    arrays.requireSizes(value, sizes, array.declaration(), env);
    StoredArray copy =
        arrays.stored(value, current(array, env).element(), array.declaration(), env);
    put(array, new StoredArray(copy.element(), sizes, copy.vectors()), env);
  }

  void assign(StoredPart part, Value value, Env env) {
    EObject at = part.at();
    List<Expr> sizes = arrays.selectedSizes(part.subscripts());
    boolean isWhole = part.parts().size() == 1;
    if (isWhole || value.rank() < sizes.size()) {
      arrays.requireSizes(value, sizes, at, env);
    }
    IntStream.range(0, isWhole ? 0 : sizes.size())
        .forEach(k -> arrays.requireEqual(arrays.sizes(value).get(k), sizes.get(k), at, env));
    // Either may read the array that is about to change.
    UnaryOperator<Value> apart =
        any -> any instanceof RunTimeArray ? arrays.stored(any, at, env) : any;
    Value source = apart.apply(value);
    List<Value> subscripts = part.subscripts().stream().map(apart).toList();
    put(
        part.array(),
        arrays.update(
            current(part.array(), env),
            sizes,
            at,
            env,
            (indices, sofar, inner) -> {
              List<Expr> place = arrays.selected(sofar.sizes(), subscripts, indices, at, inner);
              Value given = indices.isEmpty() ? source : arrays.slice(source, indices, at, inner);
              return arrays.written(
                  sofar,
                  place,
                  isWhole ? given : changed(arrays.at(sofar, place, at, inner), part, given, inner),
                  at,
                  inner);
            }),
        env);
  }

  private static void put(Component array, StoredArray value, Env env) {
    List<Scalar> parts = value.parts();
    for (int k = 0; k < parts.size(); k++) {
      Objects.requireNonNull(env.store()).put(new Key(array, k), parts.get(k));
    }
  }
}
