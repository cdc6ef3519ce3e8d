package org.sigmo.analysis.guard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** The values of an expression on the two sides of an event. */
final class EventSides {
  /** Beyond this value a tangent is near its pole. */
  private static final double STEEP = 1e3;

  /** Turns the zero line of an angle's crossing function off the positive axis, where many rest. */
  private static final double SLANT = 0.618;

  private final Expressions pool;

  /** For the variables and derivatives that may jump, their values before the event. */
  private final Map<Expr, Expr> earlier = new HashMap<>();

  private final Rewriter watched =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return isClosed(e) ? e : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          return withEvents(e, operands);
        }
      };

  private final Rewriter before =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          if (e.op() == Op.EVENT) {
            return e.type() == ValueType.BOOLEAN ? previous(e) : previousFloor(e);
          }
          if (e.op() == Op.VARIABLE) {
            return e.variable().getVariability() == Variability.DISCRETE
                ? e.apply(Op.PRE)
                : earlier.getOrDefault(e, e);
          }
          return isClosed(e) ? e : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
        }
      };

  /** Whether a smooth() has arguments that jump. Found before a rewriter meets it. */
  private final Map<Expr, Boolean> hasJumpingArguments = new HashMap<>();

  EventSides(Expressions pool) {
    this.pool = pool;
  }

  /** The same value, with events for the switches that cause none, such as those of noEvent. */
  Expr now(Expr e) {
    Walk.find(e, Op.SMOOTH)
        .forEach(smooth -> hasJumpingArguments.computeIfAbsent(smooth, this::findJumpingArgument));
    return watched.apply(e);
  }

  /** What a result of {@link #now} was before the present event iteration. */
  Expr before(Expr now) {
    Walk.find(now, Op.SMOOTH)
        .forEach(smooth -> hasJumpingArguments.computeIfAbsent(smooth, this::findJumpingArgument));
    return before.apply(now);
  }

  /** Notes that a variable or derivative jumps as its definition does, before any use of it. */
  void follow(Expr leaf, Expr definition) {
    Expr now = now(definition);
    Expr old = before(now);
    if (!now.equals(old) && !Guards.isUndefined(now)) {
      earlier.put(leaf, old);
    }
  }

  boolean mayJump(Expr leaf) {
    return earlier.containsKey(leaf);
  }

  private boolean findJumpingArgument(Expr smooth) {
    return Occurrences.direct(List.of(smooth)).stream()
        .anyMatch(
            leaf -> mayJump(leaf) || (leaf.type() == ValueType.REAL && Guards.isDiscrete(leaf)));
  }

  /** Whether there is nothing to look for within; what smooth() declares is believed. */
  private boolean isClosed(Expr e) {
    return !e.varies()
        || Occurrences.isHeld(e)
        || e.op() == Op.EDGE
        || (e.op() == Op.SMOOTH && !hasJumpingArguments.getOrDefault(e, false));
  }

  /** Whether an operation itself can jump or have a kink. */
  static boolean isSwitch(Expr e) {
    return Guards.isDiscrete(e)
        || (e.varies()
            && switch (e.op()) {
              case IF, SELECT, ABS, SIGN, MIN, MAX, FLOOR, ATAN2 -> true;
              case ATAN -> hasPole(e.operand(0));
              default -> false;
            });
  }

  private static boolean hasPole(Expr e) {
    return e.contains(Op.TAN) || !denominators(e).isEmpty();
  }

  /** The varying divisors of a product. */
  private static List<Expr> denominators(Expr product) {
    return Walk.postOrder(
            List.of(product),
            e -> e.op() == Op.NEGATE || e.op() == Op.MULTIPLY || e.op() == Op.DIVIDE,
            (e, operand) -> operand == 0 || e.op() != Op.DIVIDE)
        .stream()
        .filter(e -> e.op() == Op.DIVIDE && e.operand(1).varies())
        .map(e -> e.operand(1))
        .toList();
  }

  private Expr withEvents(Expr e, Expr[] operands) {
    Expr same = e.with(operands);
    return switch (e.op()) {
      case LESS, LESS_EQUAL -> e.apply(Op.EVENT);
      case FLOOR -> same.apply(Op.EVENT);
      case SIGN -> isNegative(e.operand(0)).choose(pool.integer(-1), pool.integer(1));
      case DIVIDE ->
          e.operand(1).op() == Op.ABS ? signedQuotient(e, operands[0], operands[1]) : same;
      case ATAN -> arcTangent(e.operand(0), same);
      case ATAN2 -> angle(e, operands[0], operands[1]);
      default -> same;
    };
  }

  private Expr isNegative(Expr e) {
    return e.apply(Op.LESS, pool.real(0)).apply(Op.EVENT);
  }

  /** As in x/abs(x). */
  private Expr signedQuotient(Expr e, Expr numerator, Expr size) {
    Expr inside = e.operand(1).operand(0);
    Expr quotient = numerator.over(size.op() == Op.ABS ? size.operand(0) : inside);
    return isNegative(inside).choose(quotient.negated(), quotient);
  }

  /** At a pole of its argument, atan has the sign that the pole's side gives it. */
  private Expr arcTangent(Expr argument, Expr value) {
    List<Expr> divisors = new ArrayList<>(denominators(argument));
    Walk.find(argument, Op.TAN).forEach(tan -> divisors.add(tan.operand(0).apply(Op.COS)));
    Expr sided = value;
    for (Expr divisor : divisors) {
      Expr isPast = divisor.apply(Op.LESS, pool.real(0));
      Expr held = isNegative(divisor);
      sided = held.choose(isPast, isPast.not()).choose(sided, sided.negated());
    }
    return pool.real(StrictMath.atan(STEEP))
        .apply(Op.LESS, value.apply(Op.ABS))
        .choose(sided, value);
  }

  /** atan2, which jumps on the negative x axis. */
  private Expr angle(Expr e, Expr y, Expr x) {
    Expr zero = pool.real(0);
    Expr side = e.operand(0).plus(pool.real(SLANT).times(e.operand(1).apply(Op.MAX, zero)));
    Expr turn = isNegative(side).choose(pool.real(-Math.PI), pool.real(Math.PI));
    return x.plus(y.apply(Op.ABS))
        .apply(Op.LESS, zero)
        .choose(y.negated().apply(Op.ATAN2, x.negated()).plus(turn), y.apply(Op.ATAN2, x));
  }

  private static Expr previous(Expr event) {
    return event.and(event.apply(Op.EDGE).not()).or(event.not().apply(Op.EDGE));
  }

  /**
   * A floor changes its parity. Its argument has jumped too, or is near the step that it passed.
   */
  private Expr previousFloor(Expr event) {
    Expr argument = event.operand(0).operand(0);
    Expr half = event.over(pool.real(2));
    Expr isEven = half.apply(Op.FLOOR).apply(Op.EQUAL, half);
    Expr hasRisen = argument.minus(event).apply(Op.LESS, pool.real(0.5));
    Expr stepped =
        isEven
            .apply(Op.EDGE)
            .or(isEven.not().apply(Op.EDGE))
            .choose(event.plus(hasRisen.choose(pool.real(-1), pool.real(1))), event);
    Expr now = watched.apply(argument);
    Expr old = before.apply(now);
    return now.apply(Op.EQUAL, old).choose(stepped, old.apply(Op.FLOOR));
  }
}
