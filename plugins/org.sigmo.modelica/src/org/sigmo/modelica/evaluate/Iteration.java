package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.Subscripts;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Ranges, iterators and array comprehensions. */
public final class Iteration {
  private static final long MAX_TURNS = 20_000_000;

  private final Context context;

  /** The product of the lengths of the loops that are running. */
  private long turns = 1;

  Iteration(Context context) {
    this.context = context;
  }

  private static Type rangeType(List<Value> parts) {
    Type type = Values.commonType(parts);
    boolean isOrdinal = type.equals(Type.BOOLEAN) || type.kind() == Type.Kind.ENUMERATION;
    if (!type.isNumeric() && !(isOrdinal && parts.size() == 2)) {
      throw new Fault(Code.TYPE, "there is no such range of " + type);
    }
    return type;
  }

  /** A range whose bounds need not be known. */
  RunTimeArray runTimeRange(List<Value> parts) {
    Expressions pool = context.pool;
    Type type = rangeType(parts);
    boolean isBoolean = type.equals(Type.BOOLEAN);
    Expr one = pool.integer(1);
    List<Expr> bounds =
        parts.stream()
            .map(part -> Values.scalar(part, type))
            .map(e -> isBoolean ? e.choose(one, pool.integer(0)) : e)
            .toList();
    Expr step = bounds.size() == 3 ? bounds.get(1) : one;
    Expr steps = bounds.get(bounds.size() - 1).minus(bounds.get(0)).over(step);
    steps = type.equals(Type.REAL) ? steps.times(pool.real(1 + 4 * Math.ulp(1.0))) : steps;
    Expr count =
        (steps.type() == ValueType.INTEGER ? steps : steps.apply(Op.FLOOR).apply(Op.INTEGER))
            .plus(one)
            .apply(Op.MAX, pool.integer(0));
    return new ComputedArray(
        type,
        List.of(count),
        (indices, env) -> {
          Expr value = bounds.get(0).plus(indices.get(0).minus(one).times(step));
          return new Scalar(type, isBoolean ? value.apply(Op.EQUAL, one) : value);
        });
  }

  /** {@code a:b} or {@code a:step:b}. */
  Value range(List<Value> parts, Env env) {
    Type type = rangeType(parts);
    if (env.block() != null
        && parts.stream().anyMatch(part -> Values.scalar(part, type).varies())) {
      parts.forEach(part -> env.want(Values.expr(part)));
      return runTimeRange(
          parts.stream()
              .map(part -> context.arrays.kept(part, env.scope().type().definition(), env))
              .toList());
    }
    double[] bounds =
        parts.stream()
            .mapToDouble(
                part -> context.constants.require(Values.scalar(part, type), "a range").value())
            .toArray();
    double step = bounds.length == 3 ? bounds[1] : 1;
    if (step == 0) {
      throw new Fault(Code.EVALUATION, "the step of a range cannot be 0");
    }
    double steps = (bounds[bounds.length - 1] - bounds[0]) / step;
    // 0:0.1:0.3 is meant to reach its end.
    double count = Math.floor(steps + (type.equals(Type.REAL) ? 4 * Math.ulp(steps) : 0)) + 1;
    return Values.scalars(
        type,
        List.of((int) Math.max(0, count)),
        i -> context.pool.constant(type.flat(), bounds[0] + i * step));
  }

  /**
   * Runs the body for every combination of the indices' values; the first index changes slowest.
   */
  public void forEach(List<ForIndex> indices, Env env, Consumer<Env> body) {
    if (indices.isEmpty()) {
      body.accept(env);
      return;
    }
    ForIndex index = indices.get(0);
    loop(
        index,
        values(index, env).elements(),
        env,
        indices.size() == 1
            ? body
            : inner -> forEach(indices.subList(1, indices.size()), inner, body));
  }

  /** {@code {e for i in a, j in b}}; the last index gives the first dimension. */
  Value comprehension(Expression element, List<ForIndex> indices, Env env) {
    if (indices.isEmpty()) {
      return context.evaluate(element, env);
    }
    ForIndex index = indices.get(indices.size() - 1);
    List<ForIndex> rest = indices.subList(0, indices.size() - 1);
    Value range = values(index, env);
    if (range instanceof RunTimeArray array) {
      return context.arrays.generate(
          array.sizes(),
          index,
          env,
          (at, inner) -> comprehension(element, rest, turn(index, range, at, env.movedTo(inner))));
    }
    List<Value> parts = new ArrayList<>();
    loop(index, range.elements(), env, inner -> parts.add(comprehension(element, rest, inner)));
    return context.runTimeBuiltins.stack(parts, index, env);
  }

  /** {@code sum(e for i in a, j in b)} and its kin. */
  Value reduction(Invocation call, List<ForIndex> indices, Env env) {
    List<Value> terms = new ArrayList<>();
    addTerms(call, indices, env, terms);
    return ArrayBuiltins.reduce(call, terms);
  }

  private void addTerms(Invocation call, List<ForIndex> indices, Env env, List<Value> terms) {
    if (indices.isEmpty()) {
      terms.add(context.evaluate(call.syntax(0), env));
      return;
    }
    ForIndex index = indices.get(0);
    List<ForIndex> rest = indices.subList(1, indices.size());
    Value range = values(index, env);
    if (range instanceof RunTimeArray array) {
      terms.add(
          context.runTimeBuiltins.reduce(
              call,
              array.sizes(),
              env,
              (at, inner) -> reduction(call, rest, turn(index, range, at, env.movedTo(inner)))));
    } else {
      loop(index, range.elements(), env, inner -> addTerms(call, rest, inner, terms));
    }
  }

  private Env turn(ForIndex index, Value range, List<Expr> at, Env env) {
    return env.withIterator(index.getName(), context.arrays.at(range, at, index, env));
  }

  /** The value of a condition, without its effects. Only a literal may be used. */
  Expr tentatively(Env env, java.util.function.Function<Env, Expr> condition) {
    Block block = env.block();
    return condition.apply(
        block != null
            ? env.within(block.loopBody()).guardedBy(env.guard())
            : env.withoutChecks().withOrder(new EffectOrder(context.pool)));
  }

  private void loop(ForIndex index, List<Value> values, Env env, Consumer<Env> body) {
    long outer = turns;
    if (outer * values.size() > MAX_TURNS) {
      throw Source.error(
          Code.LIMIT,
          index,
          "with the loops around it, this one has more than " + MAX_TURNS + " turns");
    }
    turns *= values.size();
    try {
      for (Value value : values) {
        body.accept(env.withIterator(index.getName(), value));
      }
    } finally {
      turns = outer;
    }
  }

  /** The vector of the values that an index takes. */
  Value values(ForIndex index, Env env) {
    Expression range = index.getRange();
    if (range == null) {
      return implicitValues(index, env);
    }
    Type type = context.references.indexType(range, env);
    Value values = type != null ? Values.all(type, context.pool) : context.evaluate(range, env);
    if (values.rank() != 1) {
      throw Source.error(
          Code.SIZE,
          range,
          "the range of " + index.getName() + " must be a vector, not " + values.describe());
    }
    return values;
  }

  /** Without a range, an index covers the dimensions that it subscripts. */
  private Value implicitValues(ForIndex index, Env env) {
    EObject loop = index.eContainer();
    Set<Dimension> found = new LinkedHashSet<>();
    for (TreeIterator<EObject> nodes = loop.eAllContents(); nodes.hasNext(); ) {
      if (nodes.next() instanceof Reference use
          && Literals.names(use).equals(List.of(index.getName()))
          && use.eContainer() instanceof Subscripts subscripts
          && subscripts.eContainer() instanceof Part part) {
        Component array = subscripted(part, env);
        int axis = subscripts.getSubscripts().indexOf(use);
        if (axis < array.rank() && context.arrayVariables.isStored(array)) {
          return RunTimeArrays.all(context.arrayVariables.current(array, env).sizes().get(axis));
        }
        if (axis < array.rank()) {
          found.add(array.sizes().get(axis));
        }
      }
    }
    if (found.size() != 1) {
      throw Source.error(
          Code.SIZE,
          index,
          index.getName()
              + " has no range, and "
              + (found.isEmpty() ? "is no subscript" : "subscripts dimensions that differ"));
    }
    Dimension dimension = found.iterator().next();
    return Values.generate(
        dimension.indexType(),
        List.of(dimension.size()),
        i -> References.indexValue(dimension.indexType(), i + 1, context.pool));
  }

  private Component subscripted(Part part, Env env) {
    var reference = (Reference) part.eContainer();
    Component component = context.references.head(reference, env);
    List<Part> parts = reference.getParts();
    for (Part next :
        parts.subList(
            Literals.names(reference).indexOf(component.name()) + 1, parts.indexOf(part) + 1)) {
      if (component.isPrimitive()
          || component.count() == 0
          || !(component.element(0).member(next.getName()) instanceof Component inner)) {
        throw Source.error(
            Code.UNKNOWN_NAME, next, component.name() + " has no component " + next.getName());
      }
      component = inner;
    }
    return component;
  }
}
