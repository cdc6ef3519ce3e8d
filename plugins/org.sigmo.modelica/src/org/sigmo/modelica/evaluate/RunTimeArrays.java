package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.StoredArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Reads, stores and combines arrays by loops. Any value may take part, whether its sizes are known
 * or not.
 */
final class RunTimeArrays {
  private final Expressions pool;
  private final Expr one;

  RunTimeArrays(Expressions pool) {
    this.pool = pool;
    one = pool.integer(1);
  }

  static boolean anyIn(Collection<Value> values) {
    return values.stream().anyMatch(RunTimeArray.class::isInstance);
  }

  List<Expr> sizes(Value value) {
    return value instanceof RunTimeArray array
        ? array.sizes()
        : value.dimensions().stream().map(pool::integer).toList();
  }

  Expr count(List<Expr> sizes) {
    return sizes.stream().reduce(one, Expr::times);
  }

  /** The place, from 1, of an element in row-major order. */
  Expr offset(List<Expr> sizes, List<Expr> indices) {
    Expr offset = indices.get(0);
    for (int k = 1; k < sizes.size(); k++) {
      offset = offset.minus(one).times(sizes.get(k)).plus(indices.get(k));
    }
    return offset;
  }

  /** An element; a scalar stands for all. The indices must be within the sizes. */
  Value at(Value array, List<Expr> indices, EObject at, Env env) {
    if (array.rank() == 0) {
      return array;
    }
    if (array instanceof ComputedArray computed) {
      return computed.element().at(indices, env);
    }
    Expr offset = offset(sizes(array), indices);
    if (array instanceof StoredArray stored) {
      return Values.refilled(
              List.of(stored.element()),
              stored.vectors().stream()
                  .map(
                      vector ->
                          statement(
                              StatementKind.READ,
                              Statements.elementOf(vector.type()),
                              List.of(vector, offset),
                              at,
                              env))
                  .toList())
          .get(0);
    }
    List<Value> elements = array.elements();
    if (elements.isEmpty()) {
      return new Scalar(array.type(), pool.zero(array.type().flat()));
    }
    return offset.isLiteral() && offset.value() >= 1 && offset.value() <= elements.size()
        ? elements.get(offset.number() - 1)
        : Values.zip(
            elements,
            candidates ->
                pool.apply(
                    Op.SELECT,
                    Stream.concat(Stream.of(offset), candidates.stream()).toArray(Expr[]::new)));
  }

  private static Expr statement(
      StatementKind kind, ValueType type, List<Expr> operands, EObject at, Env env) {
    Expr target = Objects.requireNonNull(env.block()).function().local(type);
    env.emit(kind, List.of(target), operands, at);
    return target;
  }

  /** The array with one element changed. The old one must not be read again. */
  StoredArray written(StoredArray array, List<Expr> indices, Value element, EObject at, Env env) {
    Expr offset = offset(array.sizes(), indices);
    Iterator<Expr> scalars = scalars(element, array.element()).iterator();
    return new StoredArray(
        array.element(),
        array.sizes(),
        array.vectors().stream()
            .map(
                vector ->
                    statement(
                        StatementKind.WRITE,
                        vector.type(),
                        List.of(vector, offset, scalars.next()),
                        at,
                        env))
            .toList());
  }

  /** The scalars of a value, in the order of those of a model that it must fit. */
  private static List<Expr> scalars(Value value, Value model) {
    return Values.flatten(
        Values.zip(List.of(model, Values.convert(value, model.type())), pair -> pair.get(1)));
  }

  static ValueType vectorOf(Type type) {
    return ValueType.valueOf(type.flat().name() + "_ARRAY");
  }

  /** A new array of equal elements. */
  StoredArray filled(Value element, List<Expr> sizes, EObject at, Env env) {
    sizes.forEach(
        size ->
            env.act(
                ActionKind.ERROR,
                size.apply(Op.LESS, pool.integer(0)),
                pool.string("the size of an array is negative"),
                at));
    return new StoredArray(
        StoredArray.zeroed(element),
        sizes,
        Values.leaves(element).stream()
            .map(
                scalar ->
                    statement(
                        StatementKind.FILL,
                        vectorOf(scalar.type()),
                        List.of(count(sizes), scalar.expr()),
                        at,
                        env))
            .toList());
  }

  /** A new copy in the memory of the run. */
  StoredArray stored(Value array, EObject at, Env env) {
    return stored(array, element(array, array.type(), at, env), at, env);
  }

  /** A value of the shape of an array's elements; of the given type unless they are records. */
  Value element(Value array, Type type, EObject at, Env env) {
    if (type.kind() != Type.Kind.RECORD) {
      return new Scalar(type.equals(Type.UNKNOWN) ? Type.REAL : type, pool.zero(type.flat()));
    }
    if (!(array instanceof RunTimeArray) && array.elements().isEmpty()) {
      throw Fault.unsupported("an empty array of records whose size changes in the run");
    }
    return StoredArray.zeroed(
        at(
            array,
            Collections.nCopies(array.rank(), one),
            at,
            env.within(Objects.requireNonNull(env.block()).loopBody())));
  }

  /** Likewise, with elements of the shape of a model. */
  StoredArray stored(Value array, Value model, EObject at, Env env) {
    if (!model.type().accepts(array.type())) {
      throw new Fault(Code.TYPE, "expected " + model.type() + ", but this is " + array.describe());
    }
    List<Expr> sizes = sizes(array);
    if (array instanceof RunTimeArray) {
      return update(
          filled(model, sizes, at, env),
          sizes,
          at,
          env,
          (indices, sofar, inner) ->
              written(sofar, indices, at(array, indices, at, inner), at, inner));
    }
    List<Value> elements = array.elements();
    if (elements.stream().distinct().limit(2).count() < 2) {
      return filled(
          elements.isEmpty()
              ? model
              : Values.refilled(List.of(model), scalars(elements.get(0), model)).get(0),
          sizes,
          at,
          env);
    }
    List<List<Expr>> rows = elements.stream().map(element -> scalars(element, model)).toList();
    List<Scalar> leaves = Values.leaves(model);
    return new StoredArray(
        StoredArray.zeroed(model),
        sizes,
        IntStream.range(0, leaves.size())
            .mapToObj(
                k ->
                    statement(
                        StatementKind.LIST,
                        vectorOf(leaves.get(k).type()),
                        rows.stream().map(row -> row.get(k)).toList(),
                        at,
                        env))
            .toList());
  }

  /** What one element makes of the value so far. */
  interface Visit<T> {
    T next(List<Expr> indices, T sofar, Env env);
  }

  /** Changes a stored array once for each combination of indices. */
  StoredArray update(
      StoredArray array, List<Expr> sizes, EObject at, Env env, Visit<StoredArray> visit) {
    java.util.function.Function<StoredArray, Value> vectors =
        all -> Values.scalars(Type.UNKNOWN, List.of(all.vectors().size()), all.vectors()::get);
    java.util.function.Function<Value, StoredArray> whole =
        parts -> new StoredArray(array.element(), array.sizes(), Values.flatten(parts));
    return whole.apply(
        fold(
            sizes,
            vectors.apply(array),
            at,
            env,
            (indices, sofar, inner) ->
                vectors.apply(visit.next(indices, whole.apply(sofar), inner))));
  }

  /** Loops over all combinations of indices, the last fastest. */
  Value fold(List<Expr> sizes, Value initial, EObject at, Env env, Visit<Value> visit) {
    if (sizes.isEmpty()) {
      return visit.next(List.of(), initial, env);
    }
    return LoopBuilder.fold(
        sizes.get(0),
        initial,
        at,
        env,
        (index, outer, within) ->
            fold(
                sizes.subList(1, sizes.size()),
                outer,
                at,
                within,
                (rest, sofar, inner) ->
                    visit.next(
                        Stream.concat(Stream.of(index), rest.stream()).toList(), sofar, inner)));
  }

  /** Requires sizes: now if they are known, otherwise in the run. */
  void requireSizes(Value array, List<Expr> wanted, EObject at, Env env) {
    List<Expr> sizes = sizes(array);
    if (sizes.size() != wanted.size()) {
      throw new Fault(
          Code.SIZE, "expected " + wanted.size() + " dimensions, but this is " + array.describe());
    }
    for (int k = 0; k < sizes.size(); k++) {
      requireEqual(sizes.get(k), wanted.get(k), at, env);
    }
  }

  void requireEqual(Expr size, Expr other, EObject at, Env env) {
    env.act(
        ActionKind.ERROR,
        size.apply(Op.EQUAL, other).not(),
        pool.string("the sizes ")
            .apply(Op.CONCATENATE, pool.string("d").apply(Op.FORMAT, size))
            .apply(Op.CONCATENATE, pool.string(" and "))
            .apply(Op.CONCATENATE, pool.string("d").apply(Op.FORMAT, other))
            .apply(Op.CONCATENATE, pool.string(" differ")),
        at);
  }

  /**
   * The value with each element an expression. A run-time array must turn out to have the given
   * sizes.
   */
  Value fixed(Value value, List<Integer> dimensions, EObject at, Env env) {
    if (!(value instanceof RunTimeArray)) {
      return value;
    }
    requireSizes(value, dimensions.stream().map(pool::integer).toList(), at, env);
    return Values.generate(
        value.type(),
        dimensions,
        i -> {
          var indices = new Expr[dimensions.size()];
          for (int k = indices.length - 1, rest = i; k >= 0; rest /= dimensions.get(k--)) {
            indices[k] = pool.integer(rest % dimensions.get(k) + 1);
          }
          return at(value, List.of(indices), at, env);
        });
  }

  /** Likewise if its sizes are known; otherwise the value itself. */
  Value fixedIfKnown(Value value, EObject at, Env env) {
    return value instanceof RunTimeArray array && array.sizes().stream().allMatch(Expr::isLiteral)
        ? fixed(value, array.sizes().stream().map(Expr::number).toList(), at, env)
        : value;
  }

  /**
   * An array from what gives its slices along the leading dimensions. One is tried out for its type
   * and sizes.
   */
  ComputedArray generate(List<Expr> leading, EObject at, Env env, ComputedArray.Element slice) {
    Block scratch = Objects.requireNonNull(env.block()).loopBody();
    int firstLocal = scratch.function().localCount();
    Value sample =
        slice.at(
            leading.stream().map(size -> scratch.function().local(ValueType.INTEGER)).toList(),
            env.within(scratch));
    if (sizes(sample).stream()
        .flatMap(size -> Walk.find(size, Op.LOCAL).stream())
        .anyMatch(local -> local.number() >= firstLocal)) {
      throw Fault.unsupported("an array whose parts have sizes that are computed for each of them");
    }
    int rank = leading.size();
    return new ComputedArray(
        sample.type(),
        Stream.concat(leading.stream(), sizes(sample).stream()).toList(),
        (indices, inner) ->
            at(
                slice.at(indices.subList(0, rank), inner),
                indices.subList(rank, indices.size()),
                at,
                inner));
  }

  /** The sub-array, or element, at the leading indices. */
  Value slice(Value array, List<Expr> leading, EObject at, Env env) {
    return leading.size() == array.rank()
        ? at(array, leading, at, env)
        : new ComputedArray(
            array.type(),
            sizes(array).subList(leading.size(), array.rank()),
            (rest, inner) ->
                at(array, Stream.concat(leading.stream(), rest.stream()).toList(), at, inner));
  }

  /** Applies an operation to the elements of arrays of one size; a scalar goes with each. */
  Value elementwise(
      List<Value> operands, EObject at, Env env, BiFunction<List<Value>, Env, Value> operation) {
    List<Expr> sizes =
        sizes(operands.stream().filter(operand -> operand.rank() > 0).findFirst().orElseThrow());
    operands.stream()
        .filter(operand -> operand.rank() > 0)
        .forEach(operand -> requireSizes(operand, sizes, at, env));
    List<Value> kept = operands.stream().map(operand -> kept(operand, at, env)).toList();
    return generate(
        sizes,
        at,
        env,
        (indices, inner) ->
            operation.apply(
                kept.stream().map(operand -> at(operand, indices, at, inner)).toList(), inner));
  }

  /** The same value, with its calls made here rather than for each element that uses it. */
  Value kept(Value value, EObject at, Env env) {
    return value instanceof RunTimeArray
        ? value
        : Values.mapScalars(
            value,
            scalar ->
                !scalar.expr().contains(Op.CALL)
                    ? scalar
                    : new Scalar(
                        scalar.type(),
                        statement(
                            StatementKind.ASSIGN, scalar.flat(), List.of(scalar.expr()), at, env)));
  }

  /** The if-expression of arrays whose sizes may differ. */
  Value choose(Expr condition, Value then, Value otherwise, EObject at) {
    if (then.rank() != otherwise.rank()) {
      throw new Fault(
          Code.SIZE,
          "the sizes of " + then.describe() + " and " + otherwise.describe() + " differ");
    }
    return new ComputedArray(
        Values.commonType(List.of(then, otherwise)),
        IntStream.range(0, then.rank())
            .mapToObj(k -> condition.choose(sizes(then).get(k), sizes(otherwise).get(k)))
            .toList(),
        (indices, env) ->
            Values.zip(
                List.of(
                    at(then, indices, at, env.guardedBy(condition)),
                    at(otherwise, indices, at, env.guardedBy(condition.not()))),
                pair -> condition.choose(pair.get(0), pair.get(1))));
  }

  /** What subscripts select. Each is an index or a vector of them. */
  Value subscripted(Value array, List<Value> subscripts, EObject at, Env env) {
    List<Expr> sizes = selectedSizes(subscripts);
    ComputedArray.Element element =
        (indices, inner) ->
            at(array, selected(sizes(array), subscripts, indices, at, inner), at, inner);
    return sizes.isEmpty()
        ? element.at(List.of(), env)
        : new ComputedArray(array.type(), sizes, element);
  }

  List<Expr> selectedSizes(List<Value> subscripts) {
    return subscripts.stream().flatMap(subscript -> sizes(subscript).stream()).toList();
  }

  /** The indices into an array of one element of a selection, checked against its sizes. */
  List<Expr> selected(
      List<Expr> sizes, List<Value> subscripts, List<Expr> within, EObject at, Env env) {
    Iterator<Expr> next = within.iterator();
    List<Expr> indices = new ArrayList<>();
    for (Value subscript : subscripts) {
      Expr index =
          Values.expr(
              subscript.rank() == 0 ? subscript : at(subscript, List.of(next.next()), at, env));
      index = subscript.type().equals(Type.BOOLEAN) ? index.choose(pool.integer(2), one) : index;
      env.act(
          ActionKind.ERROR,
          index.apply(Op.LESS, one).or(sizes.get(indices.size()).apply(Op.LESS, index)),
          pool.string("a subscript is outside its array"),
          at);
      indices.add(index);
    }
    return indices;
  }

  /** The indices from 1 to a size. */
  static Value all(Expr size) {
    return new ComputedArray(
        Type.INTEGER, List.of(size), (indices, env) -> new Scalar(Type.INTEGER, indices.get(0)));
  }
}
