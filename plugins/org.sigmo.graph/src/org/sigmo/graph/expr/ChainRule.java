package org.sigmo.graph.expr;

import java.util.Locale;
import org.sigmo.graph.Variability;

/** The derivative of one operation, given those of its operands. */
final class ChainRule {
  private ChainRule() {}

  /** Whether {@code e} is constant between events, whatever its operands do. */
  static boolean isPiecewiseConstant(Expr e) {
    return e.variability() != Variability.CONTINUOUS
        || (!Typing.isReal(e.type()) && e.op != Op.CALL)
        || e.op == Op.FLOOR;
  }

  /** {@code inTime} says whether the direction is that of time, for which more annotations hold. */
  static Expr apply(Expr e, Expr[] d, boolean inTime) {
    Expressions pool = e.pool;
    Expr zero = pool.real(0);
    if (e.op == Op.UNDEFINED) {
      return e;
    }
    boolean moves =
        e.op == Op.DELAY || (inTime && e.op == Op.CALL && !e.function().getDerivatives().isEmpty());
    for (Expr derivative : d) {
      moves |= !derivative.equals(zero);
    }
    if (!moves) {
      return zero;
    }
    Expr one = pool.real(1);
    Expr a = e.operand(0);
    Expr b = e.operand(d.length - 1);
    Expr da = d[0];
    Expr db = d[d.length - 1];
    return switch (e.op) {
      case NEGATE, ADD, SUBTRACT, HOMOTOPY -> e.with(d);
      case MULTIPLY ->
          a.equals(b) ? pool.real(2).times(a.times(da)) : da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(e.times(db)).over(b);
      case POWER -> power(e, da, db);
      case SIN -> a.apply(Op.COS).times(da);
      case COS -> a.apply(Op.SIN).times(da).negated();
      case TAN -> one.plus(e.times(e)).times(da);
      case ASIN -> da.over(one.minus(a.times(a)).apply(Op.SQRT));
      case ACOS -> da.over(one.minus(a.times(a)).apply(Op.SQRT)).negated();
      case ATAN -> da.over(one.plus(a.times(a)));
      case ATAN2 -> b.times(da).minus(a.times(db)).over(a.times(a).plus(b.times(b)));
      case SINH -> a.apply(Op.COSH).times(da);
      case COSH -> a.apply(Op.SINH).times(da);
      case TANH -> one.minus(e.times(e)).times(da);
      case EXP -> e.times(da);
      case LOG -> da.over(a);
      case LOG10 -> da.over(pool.real(StrictMath.log(10)).times(a));
      case SQRT -> da.over(pool.real(2).times(e));
      case ABS -> a.apply(Op.LESS, zero).choose(da.negated(), da);
      case MIN -> a.apply(Op.LESS, b).choose(da, db);
      case MAX -> b.apply(Op.LESS, a).choose(da, db);
      case IF, SELECT -> {
        d[0] = a;
        yield e.with(d);
      }
      case SMOOTH -> e.number() > 0 ? pool.apply(Op.SMOOTH, e.number() - 1, da) : da;
      case WITH_DERIVATIVE -> d[e.number()];
      case DELAY -> pool.apply(Op.DELAY, e.number() + 1, e.operandArray()).times(one.minus(d[1]));
      case CALL -> pool.calls().tangents.call(e, d, inTime);
      case RESULT -> pool.calls().tangents.result(e, da);
      case CLOCKED -> pool.undefined(ClockOp.of(e).spelling() + "() has no derivative");
      default -> pool.undefined(e.op.name().toLowerCase(Locale.ROOT) + "() has no derivative");
    };
  }

  private static Expr power(Expr e, Expr da, Expr db) {
    Expr base = e.operand(0);
    Expr exponent = e.operand(1);
    Expr lowered = base.apply(Op.POWER, exponent.minus(e.pool.real(1)));
    if (exponent.op != Op.CONSTANT) {
      // Otherwise the second derivative of x^1 would be 0 * infinity at x = 0.
      lowered = exponent.apply(Op.EQUAL, e.pool.real(0)).choose(e.pool.real(0), lowered);
    }
    Expr byBase = exponent.times(lowered.times(da));
    return db.is(0) ? byBase : byBase.plus(e.times(base.apply(Op.LOG)).times(db));
  }
}
