package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Shapes;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The array functions and reductions (section 10.3 of the specification). */
final class ArrayBuiltins {
  static final Set<String> REDUCTIONS = Set.of("sum", "product", "min", "max");

  private ArrayBuiltins() {}

  /** The result, or null if the name is not one of these. */
  static @Nullable Value call(Invocation call) {
    Expressions pool = call.pool;
    return switch (call.name) {
      case "size" -> size(call.takes(1, "A", "i"));
      case "ndims" -> new Scalar(Type.INTEGER, pool.integer(call.takes(1, "A").value(0).rank()));
      case "scalar" -> Shapes.reshape(call.takes(1, "A").value(0), 0);
      case "vector" -> Shapes.reshape(call.takes(1, "A").value(0), 1);
      case "matrix" -> Shapes.reshape(call.takes(1, "A").value(0), 2);
      case "promote" -> Shapes.promote(call.takes(2, "A", "n").value(0), call.known(1));
      case "transpose" -> Shapes.transpose(call.takes(1, "A").value(0));
      case "array" -> Values.stack(List.of(call.takesAtLeast(1).count()), call.values(0));
      case "cat" -> Shapes.concatenate(call.takesAtLeast(2).known(0) - 1, call.values(1));
      case "fill" -> Shapes.fill(call.takesAtLeast(2).value(0), sizes(call, 1));
      case "zeros", "ones" ->
          Shapes.fill(
              new Scalar(Type.INTEGER, pool.integer(call.name.equals("ones") ? 1 : 0)),
              sizes(call.takesAtLeast(1), 0));
      case "identity" -> call.context.arithmetic.identity(call.takes(1, "n").known(0));
      case "linspace" -> linspace(call.takes(3, "x1", "x2", "n"));
      case "diagonal", "outerProduct", "symmetric", "cross", "skew" -> matrixAlgebra(call);
      case "sum", "product" -> reduce(call, call.takes(1, "A").value(0).elements());
      case "min", "max" ->
          call.takes(1, "x", "y").count() == 1
              ? reduce(call, array(call.value(0)))
              : extremum(call);
      default -> null;
    };
  }

  private static List<Value> array(Value value) {
    if (value.rank() == 0) {
      throw new Fault(Code.SIZE, "expected an array, but this is " + value.describe());
    }
    return value.elements();
  }

  private static List<Integer> sizes(Invocation call, int from) {
    return IntStream.range(from, call.count()).mapToObj(call::known).toList();
  }

  private static Value size(Invocation call) {
    RunTimeArrays arrays = call.context.arrays;
    if (call.count() == 1) {
      List<Expr> all = arrays.sizes(call.value(0));
      return Values.scalars(Type.INTEGER, List.of(all.size()), all::get);
    }
    Expr dimension = call.scalar(1, Type.INTEGER);
    if (dimension.varies() && call.env.block() != null) {
      call.env.want(dimension);
      List<Expr> all = arrays.sizes(call.value(0));
      return arrays.subscripted(
          Values.scalars(Type.INTEGER, List.of(all.size()), all::get),
          List.of(call.value(1)),
          call.at,
          call.env);
    }
    int axis = call.known(1);
    Expr size = call.context.references.size(call.syntax(0), axis, call.env);
    if (size == null) {
      Value array = call.value(0);
      if (axis < 1 || axis > array.rank()) {
        throw new Fault(Code.SIZE, array.describe() + " has no dimension " + axis);
      }
      size = arrays.sizes(array).get(axis - 1);
    }
    return new Scalar(Type.INTEGER, size);
  }

  private static Value linspace(Invocation call) {
    Expr from = call.scalar(0, Type.REAL);
    Expr to = call.scalar(1, Type.REAL);
    int count = call.known(2);
    if (count < 2) {
      throw new Fault(Code.SIZE, "linspace needs at least 2 points");
    }
    return Values.scalars(
        Type.REAL,
        List.of(count),
        i -> from.plus(to.minus(from).times(call.pool.real(i)).over(call.pool.real(count - 1))));
  }

  private static Value matrixAlgebra(Invocation call) {
    boolean binary = call.name.equals("outerProduct") || call.name.equals("cross");
    List<Value> arguments = (binary ? call.takes(2, "x", "y") : call.takes(1, "x")).numbers();
    Value first = arguments.get(0);
    Type type = Values.commonType(arguments);
    if (call.name.equals("symmetric")) {
      int n = Shapes.squareSize(first);
      return Values.generate(
          type,
          first.dimensions(),
          i -> first.elements().get(i / n <= i % n ? i : i % n * n + i / n));
    }
    int length = call.name.equals("cross") || call.name.equals("skew") ? 3 : -1;
    List<Expr> x = Shapes.vector(first, length);
    List<Expr> y = binary ? Shapes.vector(arguments.get(1), length) : x;
    int n = y.size();
    Expr zero = call.pool.integer(0);
    return switch (call.name) {
      case "diagonal" ->
          Values.scalars(type, List.of(n, n), i -> i / n == i % n ? x.get(i / n) : zero);
      case "outerProduct" ->
          Values.scalars(type, List.of(x.size(), n), i -> x.get(i / n).times(y.get(i % n)));
      case "cross" ->
          Values.scalars(
              type,
              List.of(3),
              i ->
                  x.get((i + 1) % 3)
                      .times(y.get((i + 2) % 3))
                      .minus(x.get((i + 2) % 3).times(y.get((i + 1) % 3))));
      default ->
          Values.scalars(
              type,
              List.of(3, 3),
              List.of(
                      zero,
                      x.get(2).negated(),
                      x.get(1),
                      x.get(2),
                      zero,
                      x.get(0).negated(),
                      x.get(1).negated(),
                      x.get(0),
                      zero)
                  ::get);
    };
  }

  private static Value extremum(Invocation call) {
    List<Value> pair = call.values(0);
    return Invocation.vectorized(
        ordered(call, pair),
        pair,
        x -> x.get(0).apply(call.name.equals("min") ? Op.MIN : Op.MAX, x.get(1)));
  }

  private static Type ordered(Invocation call, List<Value> values) {
    Type type = Values.commonType(values);
    if (type.equals(Type.STRING) || type.kind() == Type.Kind.RECORD) {
      throw new Fault(Code.TYPE, call.name + " does not apply to " + type);
    }
    return type;
  }

  /** The sum, product, minimum or maximum of the terms. */
  static Value reduce(Invocation call, List<Value> terms) {
    Expressions pool = call.pool;
    if (terms.isEmpty()) {
      return switch (call.name) {
        case "sum", "product" ->
            new Scalar(Type.INTEGER, pool.integer(call.name.equals("sum") ? 0 : 1));
        default ->
            new Scalar(
                Type.REAL,
                pool.real(call.name.equals("min") ? Double.MAX_VALUE : -Double.MAX_VALUE));
      };
    }
    if (call.name.equals("sum") || call.name.equals("product")) {
      if (call.name.equals("sum") && RunTimeArrays.anyIn(terms)) {
        return terms.stream()
            .reduce((a, b) -> call.context.overloading.binary("+", a, b, call.at, call.env))
            .orElseThrow();
      }
      if (call.name.equals("sum") && terms.get(0).type().isNumeric()) {
        return Values.zip(terms, pool::sum);
      }
      if (terms.get(0).type().kind() != Type.Kind.RECORD) {
        terms.forEach(term -> Values.scalar(term, Type.REAL));
      }
      String operator = call.name.equals("sum") ? "+" : "*";
      return terms.stream()
          .reduce((a, b) -> call.context.overloading.binary(operator, a, b, call.at, call.env))
          .orElseThrow();
    }
    Op op = call.name.equals("min") ? Op.MIN : Op.MAX;
    return new Scalar(
        ordered(call, terms),
        terms.stream().map(Values::expr).reduce((a, b) -> a.apply(op, b)).orElseThrow());
  }
}
