package org.sigmo.analysis.clocks;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;

/**
 * Writes clocks as events. Each sub-clock counts its ticks, and computes the next instant from that
 * count in whole numbers and one division. So no error adds up, and ticks that coincide exactly
 * fall on the same double.
 */
final class Ticks {
  /**
   * A sub-clock in the graph.
   *
   * @param ticks true in the one event iteration of a tick
   * @param isFirst true until the first tick is over
   * @param interval at a tick, the time since the one before
   */
  record Clock(Expr ticks, Expr isFirst, Expr interval) {}

  /**
   * A base clock that is not periodic.
   *
   * @param passed how many ticks are over
   * @param last the instant of the last of them; like the next, unused for an event clock
   */
  private record Base(Expr isDue, Expr passed, Expr last, Expr next, Expr firstInterval) {}

  private final EquationGraph graph;
  private final Expressions pool;
  private final UnaryOperator<Expr> clocked;
  private final Map<Timing, Clock> clocks = new HashMap<>();
  private final Map<Expr, Base> bases = new HashMap<>();
  private final Map<Expr, Expr> periods = new HashMap<>();
  private final Map<Expr, Expr> edges = new HashMap<>();
  private @Nullable Expr start;

  /** {@code clocked} gives what stands for a clocked variable in the graph. */
  Ticks(EquationGraph graph, UnaryOperator<Expr> clocked) {
    this.graph = graph;
    this.clocked = clocked;
    pool = graph.getExpressions();
  }

  /** Partitions that tick together share their clock. */
  Clock of(Timing timing, Origin origin) {
    return clocks.computeIfAbsent(
        timing,
        key -> add(timing, new Additions(graph, "clock" + (clocks.size() + 1) + ".", origin)));
  }

  /**
   * The left limit of a continuous value at a tick. An event clock ticks one iteration after its
   * condition has risen, as the condition may depend on what the tick computes.
   */
  Expr sampled(Expr value, Timing timing, Additions out, String name) {
    if (!value.varies() || value.op() == Op.TIME) {
      return value;
    }
    Expr before = value.apply(Op.PRE);
    Expr edge = edges.get(timing.base());
    return edge == null ? before : out.held(name, edge, before).apply(Op.PRE);
  }

  private Clock add(Timing timing, Additions out) {
    Expr count = out.discrete("count", ValueType.REAL);
    Rational grid = timing.period().commonDenominator(timing.shift());
    Expr steps = pool.real(grid.value());
    Expr position =
        pool.real(timing.shift().times(grid).value())
            .plus(pool.real(timing.period().times(grid).value()).times(count.apply(Op.PRE)));
    Expr isFirst = count.apply(Op.PRE).apply(Op.EQUAL, pool.real(0));
    Expr period = pool.real(timing.period().value());
    Expr constructor = timing.base();
    Clock clock;
    if (constructor == null || timing.isPeriodic()) {
      Expr unit = constructor == null ? pool.real(1) : period(constructor.operand(0), out);
      Expr isDue = hasCome(start(out).plus(position.over(steps).times(unit)));
      clock = new Clock(ticks("tick", isDue, out), isFirst, period.times(unit));
    } else {
      Base base = bases.computeIfAbsent(constructor, key -> base(key, out.within("base")));
      Expr ahead = position.minus(base.passed.minus(pool.real(1)).times(steps));
      Expr isDue = ahead.apply(Op.EQUAL, steps).and(base.isDue);
      if (!grid.equals(Rational.ONE)) {
        Expr between = base.last.plus(ahead.over(steps).times(base.next.minus(base.last)));
        isDue = isDue.or(ahead.apply(Op.LESS, steps).and(hasCome(between)));
      }
      Expr ticks = ticks("tick", isDue, out);
      Expr since = pool.time().minus(out.held("last", ticks, pool.time()).apply(Op.PRE));
      clock = new Clock(ticks, isFirst, isFirst.choose(period.times(base.firstInterval), since));
    }
    out.assign(count, clock.ticks, count.apply(Op.PRE).plus(pool.real(1)));
    return clock;
  }

  private Base base(Expr constructor, Additions out) {
    Expr count = out.discrete("count", ValueType.REAL);
    Expr passed = count.apply(Op.PRE);
    Expr argument = constructor.operand(0);
    if (ClockOp.EVENT.matches(constructor)) {
      Expr edge = out.flag("condition", isRunning().and(argument)).apply(Op.EDGE);
      edges.put(constructor, edge);
      Expr isDue = out.flag("has_risen", edge).apply(Op.PRE);
      out.assign(count, ticks("tick", isDue, out), passed.plus(pool.real(1)));
      return new Base(isDue, passed, pool.time(), pool.time(), constructor.operand(1));
    }
    boolean isRational = ClockOp.RATIONAL.matches(constructor);
    Expr resolution = isRational ? constructor.operand(1) : pool.real(1);
    Expr elapsed = out.discrete("elapsed", ValueType.REAL);
    Expr next = start(out).plus(elapsed.apply(Op.PRE).over(resolution));
    Expr ticks = ticks("tick", hasCome(next), out);
    // Section 16.3: a rational clock reads its counter at the tick, a real one from before it.
    Expr interval = isRational ? clocked.apply(argument) : clocked.apply(argument).apply(Op.PRE);
    out.assign(elapsed, ticks, elapsed.apply(Op.PRE).plus(interval));
    out.assign(count, ticks, passed.plus(pool.real(1)));
    return new Base(
        hasCome(next),
        passed,
        out.held("last", ticks, next).apply(Op.PRE),
        next,
        Graphs.startOf(argument.variable(), pool).over(resolution));
  }

  /** A tick must end its own cause. */
  private Expr ticks(String name, Expr isDue, Additions out) {
    Expr flag = out.flag(name, isRunning().and(isDue));
    out.act(
        ActionKind.ERROR,
        flag.and(flag.apply(Op.PRE)),
        pool.string(
            "the interval of this clock must be positive, and more than rounding of the time"));
    return flag.apply(Op.EDGE);
  }

  private Expr isRunning() {
    return pool.apply(Op.INITIAL).not();
  }

  private Expr hasCome(Expr instant) {
    return instant.apply(Op.LESS_EQUAL, pool.time()).apply(Op.EVENT);
  }

  /** Tuning a parameter during the run must not move the ticks that are over. */
  private Expr period(Expr interval, Additions out) {
    return interval.isLiteral()
        ? interval
        : periods.computeIfAbsent(interval, key -> out.atStart("period", interval));
  }

  private Expr start(Additions out) {
    start = start != null ? start : out.atStart("start", pool.time());
    return start;
  }
}
