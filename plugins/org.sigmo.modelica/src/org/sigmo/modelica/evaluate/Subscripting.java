package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Colon;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Applies subscripts to an array whose elements are computed on demand. */
final class Subscripting {
  /**
   * The indices, from 1, that a subscript takes from a dimension, and the dimensions that it
   * leaves.
   */
  private record Axis(List<Expr> indices, List<Integer> dimensions) {}

  private final List<Integer> sizes;
  private final List<Axis> axes;
  private final List<Value> subscripts;
  private final RunTimeArrays arrays;
  private final Part part;
  private final Env env;

  /** Evaluates the subscripts of a part of a reference; missing ones are colons. */
  Subscripting(
      Part part, List<Integer> sizes, IntFunction<Type> indexType, Context context, Env env) {
    this.sizes = sizes;
    this.part = part;
    this.env = env;
    arrays = context.arrays;
    axes = new ArrayList<>(sizes.size());
    subscripts = new ArrayList<>(sizes.size());
    List<Expression> written = written(part, sizes.size());
    for (int k = 0; k < sizes.size(); k++) {
      int size = sizes.get(k);
      if (k >= written.size() || written.get(k) instanceof Colon) {
        subscripts.add(RunTimeArrays.all(context.pool.integer(size)));
        axes.add(
            new Axis(
                IntStream.rangeClosed(1, size).mapToObj(context.pool::integer).toList(),
                List.of(size)));
        continue;
      }
      var dimension = new Dimension(size, indexType.apply(k));
      Value value = evaluate(written.get(k), dimension, context);
      subscripts.add(value);
      if (!(value instanceof RunTimeArray)) {
        axes.add(axis(written.get(k), value, part.getName(), dimension, context, env));
      }
    }
  }

  /** The subscripts of a part that names an array of the given rank. */
  static List<Expression> written(Part part, int rank) {
    List<Expression> written =
        part.getSubscripts() == null ? List.of() : part.getSubscripts().getSubscripts();
    if (written.size() > rank) {
      throw new Fault(
          Code.SIZE,
          part.getName() + " has " + rank + " dimensions, but " + written.size() + " subscripts");
    }
    return written;
  }

  private Value evaluate(Expression subscript, Dimension dimension, Context context) {
    Value value =
        context.evaluate(
            subscript,
            env.withEnd(
                References.indexValue(dimension.indexType(), dimension.size(), context.pool)));
    if (value.rank() > 1 || !dimension.indexType().accepts(value.type())) {
      throw Source.error(
          value.rank() > 1 ? Code.SIZE : Code.TYPE,
          subscript,
          "this subscript of "
              + part.getName()
              + " must be "
              + dimension.indexType()
              + ", not "
              + value.describe());
    }
    return value;
  }

  private static Axis axis(
      Expression subscript,
      Value value,
      String name,
      Dimension dimension,
      Context context,
      Env env) {
    if (value instanceof Scalar scalar && isPosition(scalar, dimension.size())) {
      env.want(scalar.expr());
      return new Axis(List.of(scalar.expr()), List.of());
    }
    Expressions pool = context.pool;
    List<Expr> indices = new ArrayList<>(value.elements().size());
    for (Value element : value.elements()) {
      Expr index = context.constants.valueOrSelf(Values.expr(element), "a subscript");
      env.want(index);
      if (value.type().equals(Type.BOOLEAN)) {
        index = index.choose(pool.integer(2), pool.integer(1));
      }
      if (!index.isLiteral() || index.value() < 1 || index.value() > dimension.size()) {
        String range = " of " + name + " is outside 1:" + dimension.size();
        // A branch or turn of an algorithm that goes too far may never be taken.
        boolean mayBeSkipped =
            env.block() != null
                || (env.inFunction()
                    ? !env.guard().is(1)
                    : env.store() != null && env.guard().varies());
        if (dimension.size() == 0 || (index.isLiteral() && !mayBeSkipped)) {
          throw Source.error(Code.SIZE, subscript, "the subscript " + index + range);
        }
        Expr outside =
            index
                .apply(Op.LESS, pool.integer(1))
                .or(pool.integer(dimension.size()).apply(Op.LESS, index));
        env.act(ActionKind.ERROR, outside, pool.string("a subscript" + range), subscript);
        index = index.isLiteral() ? pool.integer(1) : index;
      }
      indices.add(index);
    }
    return new Axis(indices, value.dimensions());
  }

  private static boolean isPosition(Scalar subscript, int size) {
    Expr index = subscript.expr();
    return subscript.type().kind() == Type.Kind.INTEGER
        && index.op() == Op.CONSTANT
        && index.value() >= 1
        && index.value() <= size;
  }

  /** The selected elements. An index that is only known at run time gives a {@link Choice}. */
  Value select(IntFunction<Value> element) {
    if (axes.size() == sizes.size()) {
      return select(0, 0, element);
    }
    // The length of a subscript is only known in the run.
    List<Value> all = IntStream.range(0, Values.count(sizes)).mapToObj(element).toList();
    List<Expr> bounds = sizes.stream().map(env.guard().pool()::integer).toList();
    if (all.isEmpty()) {
      return arrays.subscripted(new ArrayValue(Type.UNKNOWN, sizes, all), subscripts, part, env);
    }
    if (all.get(0).rank() > 0) {
      throw Fault.unsupported("a slice of unknown length of records that hold arrays");
    }
    return new ComputedArray(
        all.get(0).type(),
        arrays.selectedSizes(subscripts),
        (indices, inner) ->
            new Choice(
                arrays.offset(bounds, arrays.selected(bounds, subscripts, indices, part, inner)),
                all));
  }

  private Value select(int k, int offset, IntFunction<Value> element) {
    if (k == axes.size()) {
      return element.apply(offset);
    }
    Axis axis = axes.get(k);
    int first = offset * sizes.get(k);
    if (axis.indices.isEmpty()) {
      return new ArrayValue(
          Type.UNKNOWN,
          axes.stream().skip(k).flatMap(rest -> rest.dimensions.stream()).toList(),
          List.of());
    }
    if (axis.dimensions.isEmpty() && axis.indices.get(0).isLiteral()) {
      return select(k + 1, first + axis.indices.get(0).number() - 1, element);
    }
    List<Value> parts = new ArrayList<>(axis.indices.size());
    for (Expr index : axis.indices) {
      parts.add(
          index.isLiteral()
              ? select(k + 1, first + index.number() - 1, element)
              : choice(
                  index,
                  IntStream.range(0, sizes.get(k))
                      .mapToObj(i -> select(k + 1, first + i, element))
                      .toList()));
    }
    return Values.stack(axis.dimensions, parts);
  }

  private static Value choice(Expr index, List<Value> candidates) {
    Value first = candidates.get(0);
    candidates.forEach(candidate -> Values.requireSameSize(candidate, first));
    return Values.generate(
        first.type(),
        first.dimensions(),
        i ->
            new Choice(
                index, candidates.stream().map(candidate -> candidate.elements().get(i)).toList()));
  }
}
