package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Shapes;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The built-in functions and operators of arrays whose sizes are only known in the run. */
final class RunTimeBuiltins {
  private static final Set<String> ELEMENTWISE =
      Set.of(
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "atan2",
          "sinh",
          "cosh",
          "tanh",
          "exp",
          "log",
          "log10",
          "sqrt",
          "abs",
          "sign",
          "floor",
          "ceil",
          "integer",
          "div",
          "mod",
          "rem",
          "semiLinear",
          "Integer",
          "homotopy",
          "smooth");
  private static final Set<String> OF_ARRAYS =
      Set.of(
          "scalar",
          "vector",
          "matrix",
          "promote",
          "transpose",
          "array",
          "cat",
          "diagonal",
          "outerProduct",
          "symmetric",
          "cross",
          "skew",
          "sum",
          "product",
          "min",
          "max");

  private final RunTimeArrays arrays;
  private final Expressions pool;
  private final Expr one;

  RunTimeBuiltins(RunTimeArrays arrays, Expressions pool) {
    this.arrays = arrays;
    this.pool = pool;
    one = pool.integer(1);
  }

  /** The result, or null if all sizes are known or the name is not one of these. */
  @Nullable Value call(Invocation call) {
    Value made = construct(call);
    if (made != null
        || !(ELEMENTWISE.contains(call.name) || OF_ARRAYS.contains(call.name))
        || !RunTimeArrays.anyIn(call.values(0))) {
      return made;
    }
    List<Value> values = call.values(0);
    Value first = values.get(0);
    List<Expr> sizes = arrays.sizes(first);
    boolean isReduction = values.size() == 1 && ArrayBuiltins.REDUCTIONS.contains(call.name);
    if (isReduction) {
      return reduce(
          call, sizes, call.env, (indices, env) -> arrays.at(first, indices, call.at, env));
    }
    return switch (call.name) {
      case "scalar" ->
          arrays
              .fixed(first, Collections.nCopies(first.rank(), 1), call.at, call.env)
              .elements()
              .get(0);
      case "vector" -> vector(first, call);
      case "matrix" -> matrix(first, call);
      case "promote" -> promote(first, call.takes(2, "A", "n").known(1), call.at);
      case "array" -> stack(values, call.at, call.env);
      case "cat" ->
          concatenate(call.takesAtLeast(2).known(0) - 1, call.values(1), call.at, call.env);
      case "transpose" -> transpose(first, call.at);
      case "diagonal", "outerProduct", "symmetric" ->
          matrixAlgebra(call, first, values.get(values.size() - 1));
      case "cross", "skew" ->
          ArrayBuiltins.call(
              call.with(
                  values.stream()
                      .map(value -> arrays.fixed(value, List.of(3), call.at, call.env))
                      .toList(),
                  call.env));
      default ->
          arrays.elementwise(
              values,
              call.at,
              call.env,
              (scalars, env) -> Objects.requireNonNull(Calls.builtin(call.with(scalars, env))));
    };
  }

  /** The functions that take sizes. */
  private @Nullable Value construct(Invocation call) {
    int firstSize =
        switch (call.name) {
          case "zeros", "ones", "identity" -> 0;
          case "fill" -> 1;
          case "linspace" -> 2;
          default -> call.count();
        };
    if (firstSize >= call.count()) {
      return null;
    }
    List<Expr> sizes =
        call.values(firstSize).stream().map(size -> Values.scalar(size, Type.INTEGER)).toList();
    if (sizes.stream().noneMatch(Expr::varies) && !(call.value(0) instanceof RunTimeArray)) {
      return null;
    }
    sizes.forEach(call.env::want);
    Expr n = sizes.get(0);
    if (call.name.equals("identity")) {
      return new ComputedArray(
          Type.INTEGER,
          List.of(n, n),
          (i, env) ->
              new Scalar(
                  Type.INTEGER, i.get(0).apply(Op.EQUAL, i.get(1)).choose(one, pool.integer(0))));
    }
    if (call.name.equals("linspace")) {
      Expr from = Values.scalar(arrays.kept(call.value(0), call.at, call.env), Type.REAL);
      Expr to = Values.scalar(arrays.kept(call.value(1), call.at, call.env), Type.REAL);
      call.env.act(
          ActionKind.ERROR,
          n.apply(Op.LESS, pool.integer(2)),
          pool.string("linspace needs at least 2 points"),
          call.at);
      return new ComputedArray(
          Type.REAL,
          List.of(n),
          (i, env) ->
              new Scalar(
                  Type.REAL,
                  from.plus(to.minus(from).times(i.get(0).minus(one)).over(n.minus(one)))));
    }
    Value element =
        call.name.equals("fill")
            ? arrays.kept(call.value(0), call.at, call.env)
            : new Scalar(Type.INTEGER, pool.integer(call.name.equals("ones") ? 1 : 0));
    return arrays.generate(sizes, call.at, call.env, (indices, env) -> element);
  }

  /** The sum, product, minimum or maximum of a term for each combination of indices. */
  Value reduce(Invocation call, List<Expr> sizes, Env env, ComputedArray.Element term) {
    ComputedArray terms = arrays.generate(sizes, call.at, env, term);
    List<Expr> own = terms.sizes().subList(sizes.size(), terms.rank());
    if (!own.isEmpty()) {
      return arrays.generate(
          own,
          call.at,
          env,
          (within, outer) ->
              reduce(
                  call,
                  sizes,
                  outer,
                  (indices, inner) -> arrays.at(term.at(indices, inner), within, call.at, inner)));
    }
    if (terms.type().kind() == Type.Kind.RECORD) {
      // The first term takes the place of a neutral element.
      return arrays.fold(
          sizes,
          arrays.element(terms, terms.type(), call.at, env),
          call.at,
          env,
          (indices, sofar, inner) -> {
            Expr isFirst =
                indices.stream()
                    .map(index -> index.apply(Op.EQUAL, one))
                    .reduce(pool.bool(true), Expr::and);
            Value next = term.at(indices, inner);
            return Values.zip(
                List.of(
                    next,
                    ArrayBuiltins.reduce(
                        call.with(List.of(), inner.guardedBy(isFirst.not())),
                        List.of(sofar, next))),
                pair -> isFirst.choose(pair.get(0), pair.get(1)));
          });
    }
    var neutral =
        new Scalar(
            terms.type(),
            pool.constant(
                terms.type().flat(), Values.expr(ArrayBuiltins.reduce(call, List.of())).value()));
    return arrays.fold(
        sizes,
        neutral,
        call.at,
        env,
        (indices, sofar, inner) ->
            ArrayBuiltins.reduce(call, List.of(sofar, term.at(indices, inner))));
  }

  private Value vector(Value array, Invocation call) {
    List<Expr> sizes = arrays.sizes(array);
    Expr count = arrays.count(sizes);
    Expr longest = sizes.stream().reduce(one, (a, b) -> a.apply(Op.MAX, b));
    call.env.act(
        ActionKind.ERROR,
        longest.apply(Op.LESS, count),
        pool.string("this array is no vector"),
        call.at);
    return new ComputedArray(
        array.type(),
        List.of(count),
        (i, env) ->
            arrays.at(
                array,
                sizes.stream().map(size -> size.apply(Op.MIN, i.get(0))).toList(),
                call.at,
                env));
  }

  private Value matrix(Value given, Invocation call) {
    Value array = promote(given, 2, call.at);
    List<Expr> sizes = arrays.sizes(array);
    sizes.stream().skip(2).forEach(size -> arrays.requireEqual(size, one, call.at, call.env));
    return new ComputedArray(
        array.type(),
        sizes.subList(0, 2),
        (i, env) -> arrays.at(array, padded(i, sizes.size()), call.at, env));
  }

  private List<Expr> padded(List<Expr> leading, int rank) {
    return Stream.concat(
            leading.stream(), Collections.nCopies(Math.max(0, rank - leading.size()), one).stream())
        .toList();
  }

  Value promote(Value value, int rank, EObject at) {
    return value instanceof RunTimeArray array
        ? new ComputedArray(
            value.type(),
            padded(array.sizes(), rank),
            (i, env) -> arrays.at(value, i.subList(0, value.rank()), at, env))
        : Shapes.promote(value, rank);
  }

  Value transpose(Value array, EObject at) {
    if (array.rank() < 2) {
      throw new Fault(Code.SIZE, "cannot transpose " + array.describe());
    }
    UnaryOperator<List<Expr>> swapped =
        list -> {
          List<Expr> copy = new ArrayList<>(list);
          Collections.swap(copy, 0, 1);
          return copy;
        };
    return new ComputedArray(
        array.type(),
        swapped.apply(arrays.sizes(array)),
        (i, env) -> arrays.at(array, swapped.apply(i), at, env));
  }

  /** {@code {a, b}}. */
  Value stack(List<Value> parts, EObject at, Env env) {
    return !RunTimeArrays.anyIn(parts)
        ? Values.stack(List.of(parts.size()), parts)
        : concatenate(
            0,
            parts.stream()
                .<Value>map(part -> arrays.generate(List.of(one), at, env, (i, inner) -> part))
                .toList(),
            at,
            env);
  }

  /** Joins arrays along a dimension, counted from 0. */
  Value concatenate(int axis, List<Value> parts, EObject at, Env env) {
    return !RunTimeArrays.anyIn(parts)
        ? Shapes.concatenate(axis, parts)
        : parts.stream()
            .map(part -> arrays.kept(part, at, env))
            .reduce((a, b) -> joined(axis, a, b, at, env))
            .orElseThrow();
  }

  private Value joined(int axis, Value a, Value b, EObject at, Env env) {
    if (axis < 0 || axis >= a.rank() || a.rank() != b.rank()) {
      throw new Fault(
          Code.SIZE,
          "cannot join "
              + a.describe()
              + " and "
              + b.describe()
              + " along dimension "
              + (axis + 1));
    }
    Expr first = arrays.sizes(a).get(axis);
    Expr second = arrays.sizes(b).get(axis);
    arrays.requireSizes(b, with(arrays.sizes(a), axis, second), at, env);
    return new ComputedArray(
        Values.commonType(List.of(a, b)),
        with(arrays.sizes(a), axis, first.plus(second)),
        (i, inner) -> {
          Expr inFirst = i.get(axis).apply(Op.LESS_EQUAL, first);
          return Values.zip(
              List.of(
                  arrays.at(a, i, at, inner.guardedBy(inFirst)),
                  arrays.at(
                      b,
                      with(i, axis, i.get(axis).minus(first)),
                      at,
                      inner.guardedBy(inFirst.not()))),
              pair -> inFirst.choose(pair.get(0), pair.get(1)));
        });
  }

  private static List<Expr> with(List<Expr> list, int position, Expr other) {
    List<Expr> copy = new ArrayList<>(list);
    copy.set(position, other);
    return copy;
  }

  private Value matrixAlgebra(Invocation call, Value x, Value y) {
    if (x.rank() != (call.name.equals("symmetric") ? 2 : 1)
        || y.rank() != x.rank()
        || !x.type().isNumeric()) {
      throw new Fault(Code.SIZE, call.name + " does not apply to " + x.describe());
    }
    Type type = Values.commonType(List.of(x, y));
    return new ComputedArray(
        type,
        List.of(arrays.sizes(x).get(0), arrays.sizes(y).get(0)),
        (indices, env) -> {
          Expr i = indices.get(0);
          Expr j = indices.get(1);
          Expr element =
              Values.expr(
                  arrays.at(
                      x,
                      x.rank() == 1 ? List.of(i) : List.of(i.apply(Op.MIN, j), i.apply(Op.MAX, j)),
                      call.at,
                      env));
          return new Scalar(
              type,
              switch (call.name) {
                case "diagonal" -> i.apply(Op.EQUAL, j).choose(element, pool.integer(0));
                case "outerProduct" ->
                    element.times(Values.expr(arrays.at(y, List.of(j), call.at, env)));
                default -> element;
              });
        });
  }

  /** A binary operator; {@code scalars} applies it to elements. */
  Value binary(
      String operator,
      Value a,
      Value b,
      EObject at,
      Env env,
      BiFunction<List<Value>, Env, Value> scalars) {
    if (operator.equals("*") && a.rank() > 0 && b.rank() > 0) {
      return product(a, b, at, env);
    }
    if (operator.equals("^") && a.rank() == 2 && b.rank() == 0) {
      Expr n = arrays.sizes(a).get(0);
      Value identity =
          new ComputedArray(
              a.type(),
              List.of(n, n),
              (i, inner) ->
                  new Scalar(
                      a.type(), i.get(0).apply(Op.EQUAL, i.get(1)).choose(one, pool.integer(0))));
      return LoopBuilder.fold(
          Values.scalar(b, Type.INTEGER),
          arrays.stored(identity, at, env),
          at,
          env,
          (turn, power, inner) -> product(power, a, at, inner));
    }
    boolean fits =
        operator.startsWith(".")
            || operator.equals("*")
            || (operator.equals("/")
                ? b.rank() == 0
                : a.rank() == b.rank() && operator.matches("[-+]|and|or"));
    if (!fits) {
      throw new Fault(
          Code.SIZE,
          "the operator "
              + operator
              + " does not apply to "
              + a.describe()
              + " and "
              + b.describe());
    }
    return arrays.elementwise(List.of(a, b), at, env, scalars);
  }

  /** The product is stored, as its elements are dear. */
  private Value product(Value left, Value right, EObject at, Env env) {
    Type type = Values.commonType(List.of(left, right));
    if (left.rank() > 2 || right.rank() > 2 || !type.isNumeric()) {
      throw new Fault(Code.SIZE, "cannot multiply " + left.describe() + " by " + right.describe());
    }
    Value a = arrays.kept(left, at, env);
    Value b = arrays.kept(right, at, env);
    int rows = a.rank() - 1;
    Expr inner = arrays.sizes(b).get(0);
    arrays.requireEqual(arrays.sizes(a).get(rows), inner, at, env);
    ComputedArray.Element dot =
        (i, outer) ->
            LoopBuilder.fold(
                inner,
                new Scalar(type, pool.zero(type.flat())),
                at,
                outer,
                (k, sum, within) ->
                    new Scalar(
                        type,
                        Values.expr(sum)
                            .plus(
                                Values.expr(
                                        arrays.at(
                                            a,
                                            rows == 1 ? List.of(i.get(0), k) : List.of(k),
                                            at,
                                            within))
                                    .times(
                                        Values.expr(
                                            arrays.at(
                                                b,
                                                b.rank() == 2
                                                    ? List.of(k, i.get(rows))
                                                    : List.of(k),
                                                at,
                                                within))))));
    List<Expr> sizes =
        Stream.concat(arrays.sizes(a).stream().limit(rows), arrays.sizes(b).stream().skip(1))
            .toList();
    return sizes.isEmpty()
        ? dot.at(sizes, env)
        : arrays.stored(new ComputedArray(type, sizes, dot), at, env);
  }
}
