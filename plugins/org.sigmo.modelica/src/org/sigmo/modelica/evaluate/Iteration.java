package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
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

  /** {@code a:b} or {@code a:step:b}. */
  Value range(List<Value> parts) {
    Type type = Values.commonType(parts);
    boolean isOrdinal = type.equals(Type.BOOLEAN) || type.kind() == Type.Kind.ENUMERATION;
    if (!type.isNumeric() && !(isOrdinal && parts.size() == 2)) {
      throw new Fault(Code.TYPE, "there is no such range of " + type);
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
    loop(index, env, inner -> forEach(indices.subList(1, indices.size()), inner, body));
  }

  /** {@code {e for i in a, j in b}}; the last index gives the first dimension. */
  Value comprehension(Expression element, List<ForIndex> indices, Env env) {
    if (indices.isEmpty()) {
      return context.evaluate(element, env);
    }
    ForIndex index = indices.get(indices.size() - 1);
    List<Value> parts = new ArrayList<>();
    loop(
        index,
        env,
        inner -> parts.add(comprehension(element, indices.subList(0, indices.size() - 1), inner)));
    return Values.stack(List.of(parts.size()), parts);
  }

  private void loop(ForIndex index, Env env, Consumer<Env> body) {
    List<Value> values = values(index, env);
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

  /** The values that an index takes. */
  List<Value> values(ForIndex index, Env env) {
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
    return values.elements();
  }

  /** Without a range, an index covers the dimensions that it subscripts. */
  private List<Value> implicitValues(ForIndex index, Env env) {
    EObject loop = index.eContainer();
    Set<Dimension> found = new LinkedHashSet<>();
    for (TreeIterator<EObject> nodes = loop.eAllContents(); nodes.hasNext(); ) {
      if (nodes.next() instanceof Reference use
          && Literals.names(use).equals(List.of(index.getName()))
          && use.eContainer() instanceof Subscripts subscripts
          && subscripts.eContainer() instanceof Part part) {
        Component array = subscripted(part, env);
        int axis = subscripts.getSubscripts().indexOf(use);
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
    return IntStream.rangeClosed(1, dimension.size())
        .<Value>mapToObj(i -> References.indexValue(dimension.indexType(), i, context.pool))
        .toList();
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
