package org.sigmo.modelica.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/** Modelica's built-in operators on scalars and arrays. */
public final class Arithmetic {
  private final Expressions pool;

  public Arithmetic(Expressions pool) {
    this.pool = pool;
  }

  public Value unary(String operator, Value operand) {
    if (operator.equals("not")) {
      return Values.map(Values.convert(operand, Type.BOOLEAN), Type.BOOLEAN, Expr::not);
    }
    Type type = numeric(operator, operand, operand);
    return operator.endsWith("-") ? Values.map(operand, type, Expr::negated) : operand;
  }

  /** Any binary operator but the relations. */
  public Value binary(String operator, Value a, Value b) {
    if (operator.equals("and") || operator.equals("or")) {
      Values.requireSameSize(a, b);
      return pairs(
          Type.BOOLEAN,
          Values.convert(a, Type.BOOLEAN),
          Values.convert(b, Type.BOOLEAN),
          operator.equals("and") ? Op.AND : Op.OR);
    }
    if (operator.equals("+") || operator.equals("-")) {
      Values.requireSameSize(a, b);
    }
    if (operator.endsWith("+") && a.type().equals(Type.STRING) && b.type().equals(Type.STRING)) {
      return pairs(Type.STRING, a, b, Op.CONCATENATE);
    }
    Type type = numeric(operator, a, b);
    if ((operator.equals("/") || operator.equals("^")) && b.rank() > 0) {
      throw new Fault(
          Code.SIZE, "the right operand of " + operator + " must be a scalar, not " + b.describe());
    }
    return switch (operator) {
      case "+", ".+" -> pairs(type, a, b, Op.ADD);
      case "-", ".-" -> pairs(type, a, b, Op.SUBTRACT);
      case "*" ->
          a.rank() > 0 && b.rank() > 0 ? product(type, a, b) : pairs(type, a, b, Op.MULTIPLY);
      case ".*" -> pairs(type, a, b, Op.MULTIPLY);
      case "/", "./" -> pairs(Type.REAL, a, b, Op.DIVIDE);
      default ->
          operator.equals("^") && a.rank() > 0
              ? matrixPower(a, b)
              : pairs(Type.REAL, a, b, Op.POWER);
    };
  }

  /**
   * A relation between scalars.
   *
   * @param held wraps an inequality whose value is to be held between events
   */
  public Expr relation(String operator, Value left, Value right, UnaryOperator<Expr> held) {
    Type type = Values.commonType(List.of(left, right));
    Expr a = Values.scalar(left, type);
    Expr b = Values.scalar(right, type);
    if (type.equals(Type.STRING)) {
      a = a.apply(Op.COMPARE, b);
      b = pool.integer(0);
    }
    return switch (operator) {
      case "<" -> held.apply(a.apply(Op.LESS, b));
      case "<=" -> held.apply(a.apply(Op.LESS_EQUAL, b));
      case ">" -> held.apply(b.apply(Op.LESS, a));
      case ">=" -> held.apply(b.apply(Op.LESS_EQUAL, a));
      case "==" -> a.apply(Op.EQUAL, b);
      default -> a.apply(Op.EQUAL, b).not();
    };
  }

  public Value identity(int size) {
    return Values.scalars(
        Type.INTEGER, List.of(size, size), i -> pool.integer(i / size == i % size ? 1 : 0));
  }

  private static Type numeric(String operator, Value a, Value b) {
    if (!a.type().isNumeric() || !b.type().isNumeric()) {
      throw new Fault(
          Code.TYPE,
          "the operator "
              + operator
              + " does not apply to "
              + (a.type().isNumeric() ? b : a).describe());
    }
    return a.type().accepts(b.type()) ? a.type() : b.type();
  }

  /** Element by element; a scalar goes with every element. */
  private static Value pairs(Type type, Value a, Value b, Op op) {
    if (a instanceof Scalar left) {
      return b instanceof Scalar right
          ? new Scalar(type, left.expr().apply(op, right.expr()))
          : Values.map(b, type, e -> left.expr().apply(op, e));
    }
    if (b instanceof Scalar right) {
      return Values.map(a, type, e -> e.apply(op, right.expr()));
    }
    Values.requireSameSize(a, b);
    return Values.scalars(type, a.dimensions(), i -> at(a, i).apply(op, at(b, i)));
  }

  private Value product(Type type, Value a, Value b) {
    return product(
        type,
        a,
        b,
        (left, right) -> {
          List<Expr> terms = new ArrayList<>(left.size());
          for (int k = 0; k < left.size(); k++) {
            terms.add(Values.expr(left.get(k)).times(Values.expr(right.get(k))));
          }
          return new Scalar(type, pool.sum(terms));
        });
  }

  /** The product of vectors or matrices, given the product of a row and a column. */
  public static Value product(
      Type type, Value a, Value b, BiFunction<List<Value>, List<Value>, Value> dot) {
    int inner = b.dimensions().get(0);
    if (a.rank() > 2 || b.rank() > 2 || a.dimensions().get(a.rank() - 1) != inner) {
      throw new Fault(Code.SIZE, "cannot multiply " + a.describe() + " by " + b.describe());
    }
    List<Integer> dimensions = new ArrayList<>(a.dimensions().subList(0, a.rank() - 1));
    dimensions.addAll(b.dimensions().subList(1, b.rank()));
    int columns = b.rank() == 2 ? b.dimensions().get(1) : 1;
    return Values.generate(
        type,
        dimensions,
        i -> {
          int row = i / columns;
          var column = new Value[inner];
          Arrays.setAll(column, k -> b.elements().get(k * columns + i % columns));
          return dot.apply(
              a.elements().subList(row * inner, (row + 1) * inner), Arrays.asList(column));
        });
  }

  private Value matrixPower(Value base, Value exponent) {
    Expr count = Values.scalar(exponent, Type.INTEGER);
    if (base.rank() != 2 || !base.dimensions().get(0).equals(base.dimensions().get(1))) {
      throw new Fault(
          Code.SIZE, "only a scalar or a square matrix has powers, not " + base.describe());
    }
    if (count.op() != Op.CONSTANT || count.value() < 0) {
      throw new Fault(
          Code.EVALUATION, "the exponent of a matrix must be a known Integer that is not negative");
    }
    Value power = Values.convert(identity(base.dimensions().get(0)), base.type());
    Value square = base;
    for (int rest = count.number(); rest > 0; rest /= 2) {
      power = rest % 2 == 1 ? product(base.type(), power, square) : power;
      square = rest > 1 ? product(base.type(), square, square) : square;
    }
    return power;
  }

  private static Expr at(Value array, int index) {
    return Values.expr(array.elements().get(index));
  }
}
