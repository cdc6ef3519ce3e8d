package org.sigmo.graph.expr;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;

/**
 * Local simplification. No rule regroups or expands, which keeps repeated differentiation
 * polynomial. An operation with no finite value stays, so that it is reported where it is used.
 */
final class LocalRules {
  private LocalRules() {}

  /** A simpler equal of the operation, or null. */
  static @Nullable Expr fold(Op op, ValueType type, int number, Expr[] operands) {
    Expr a = operands[0];
    Expr b = operands[operands.length - 1];
    Expressions pool = a.pool;
    if (op.isArithmetic() && a.op == Op.CONSTANT && b.op == Op.CONSTANT) {
      double value = op.apply(a.value, b.value);
      return Double.isFinite(value) ? pool.constant(type, value) : null;
    }
    return switch (op) {
      case NEGATE -> negate(a);
      case ADD -> add(type, a, b);
      case SUBTRACT -> subtract(type, a, b);
      case MULTIPLY -> multiply(type, a, b);
      case DIVIDE -> divide(a, b);
      case POWER -> b.is(0) ? pool.real(1) : b.is(1) ? a : null;
      case INTEGER -> a.type() == ValueType.INTEGER ? a : null;
      case EQUAL, LESS_EQUAL -> a.equals(b) ? pool.bool(true) : null;
      case LESS -> a.equals(b) ? pool.bool(false) : null;
      case NOT -> a.op == Op.NOT ? a.operand(0) : null;
      case AND -> logical(a, b, false);
      case OR -> logical(a, b, true);
      case IF -> conditional(a, operands[1], b);
      case SELECT -> select(operands);
      case EVENT -> a.variability() == Variability.CONTINUOUS && holdsValue(a.op) ? null : a;
      case EDGE -> a.varies() ? null : pool.bool(false);
      case PRE -> a.op == Op.NEGATE ? a.operand(0).apply(Op.PRE).negated() : a.varies() ? null : a;
      case SMOOTH -> a.varies() ? null : a;
      case DELAY -> a.varies() ? null : number == 0 ? a : pool.real(0);
      case RESULT -> pool.calls().folded(a, number);
      case WITH_DERIVATIVE ->
          number == 1 && (a.equals(b) || b.variability() != Variability.CONTINUOUS) ? a : null;
      case HOMOTOPY -> a.equals(b) ? a : null;
      case CONCATENATE, FORMAT, COMPARE -> a.isLiteral() && b.isLiteral() ? text(op, a, b) : null;
      default -> null;
    };
  }

  private static boolean holdsValue(Op op) {
    return op == Op.LESS || op == Op.LESS_EQUAL || op == Op.FLOOR;
  }

  private static @Nullable Expr negate(Expr a) {
    return a.op == Op.NEGATE ? a.operand(0) : null;
  }

  private static @Nullable Expr add(ValueType type, Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    if (b.op == Op.NEGATE) {
      return a.minus(b.operand(0));
    }
    if (a.op == Op.NEGATE) {
      return b.minus(a.operand(0));
    }
    return a.equals(b) ? a.pool.constant(type, 2).times(a) : null;
  }

  private static @Nullable Expr subtract(ValueType type, Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return b.is(0) ? a : b.negated();
    }
    if (b.op == Op.NEGATE) {
      return a.plus(b.operand(0));
    }
    return a.equals(b) && a.op != Op.UNDEFINED ? a.pool.constant(type, 0) : null;
  }

  private static @Nullable Expr multiply(ValueType type, Expr a, Expr b) {
    if (b.op == Op.CONSTANT) {
      return b.times(a);
    }
    if (a.is(0)) {
      return a.pool.constant(type, 0);
    }
    if (a.is(1) || a.is(-1)) {
      return a.is(1) ? b : b.negated();
    }
    return signOutside(Op.MULTIPLY, a, b);
  }

  private static @Nullable Expr divide(Expr a, Expr b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    return b.is(-1) ? a.negated() : signOutside(Op.DIVIDE, a, b);
  }

  private static @Nullable Expr signOutside(Op op, Expr a, Expr b) {
    if (a.op == Op.NEGATE) {
      return a.operand(0).apply(op, b).negated();
    }
    return b.op == Op.NEGATE ? a.apply(op, b.operand(0)).negated() : null;
  }

  /** AND or OR, given the operand value that decides it. */
  private static @Nullable Expr logical(Expr a, Expr b, boolean decisive) {
    if (a.op == Op.CONSTANT) {
      return a.is(1) == decisive ? a : b;
    }
    if (b.op == Op.CONSTANT) {
      return b.is(1) == decisive ? b : a;
    }
    if ((a.op == Op.NOT && a.operand(0).equals(b)) || (b.op == Op.NOT && b.operand(0).equals(a))) {
      return a.pool.bool(decisive);
    }
    return a.equals(b) ? a : null;
  }

  private static @Nullable Expr conditional(Expr condition, Expr then, Expr otherwise) {
    if (condition.op == Op.CONSTANT) {
      return condition.is(0) ? otherwise : then;
    }
    if (then.equals(otherwise) || (then.op == Op.CONSTANT && otherwise.is(then.value))) {
      return then;
    }
    if (then.type() == ValueType.BOOLEAN && then.op == Op.CONSTANT) {
      return then.is(1) ? condition.or(otherwise) : condition.not().and(otherwise);
    }
    if (then.type() == ValueType.BOOLEAN && otherwise.op == Op.CONSTANT) {
      return otherwise.is(1) ? condition.not().or(then) : condition.and(then);
    }
    return null;
  }

  private static @Nullable Expr select(Expr[] operands) {
    Expr index = operands[0];
    if (index.op == Op.CONSTANT && index.value >= 1 && index.value < operands.length) {
      return operands[index.number()];
    }
    return Arrays.stream(operands).skip(1).allMatch(operands[1]::equals) ? operands[1] : null;
  }

  static @Nullable Expr text(Op op, Expr a, Expr b) {
    if (op == Op.FORMAT) {
      String text = CFormat.format(a.text(), b.value);
      return text == null ? null : a.pool.string(text);
    }
    return op == Op.COMPARE
        ? a.pool.integer(Integer.signum(a.text().compareTo(b.text())))
        : a.pool.string(a.text() + b.text());
  }
}
