package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/** Removes the operators that only the analysis needs. */
final class Lowering {
  private static final Op[] FOR_ANALYSIS = {
    Op.SMOOTH, Op.WITH_DERIVATIVE, Op.INTEGER, Op.EDGE, Op.FLOOR
  };
  private static final Op[] OTHER_AT_START = {
    Op.INITIAL, Op.TERMINAL, Op.SAMPLE, Op.DELAY, Op.PRE, Op.HOMOTOPY
  };
  private final Expressions pool;
  private final List<Constraint> whenConditions = new ArrayList<>();
  private final Expr homotopy;
  private boolean usesHomotopy;
  private Origin origin = Origin.NONE;

  private final Rewriter common =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.op().isTransparent() ? apply(e.operand(0)) : unlessItHolds(e, FOR_ANALYSIS);
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          return e.op() == Op.EDGE ? edge(operands[0]) : withSignOfDivisor(e.with(operands));
        }
      };

  private final Rewriter running =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.op() == Op.HOMOTOPY ? apply(e.operand(0)) : e.contains(Op.HOMOTOPY) ? null : e;
        }
      };

  private final Rewriter initial =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return switch (e.op()) {
            case INITIAL -> pool.bool(true);
            case TERMINAL, SAMPLE -> pool.bool(false);
            case DELAY -> apply(e.operand(0));
            case PRE ->
                Occurrences.isContinuous(e.operand(0)) || !Graphs.isUnknown(e.operand(0).variable())
                    ? e.operand(0)
                    : e;
            default -> unlessItHolds(e, OTHER_AT_START);
          };
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          if (e.op() != Op.HOMOTOPY) {
            return e.with(operands);
          }
          usesHomotopy = true;
          Expr blend =
              homotopy.times(operands[0]).plus(pool.real(1).minus(homotopy).times(operands[1]));
          return homotopy.apply(Op.EQUAL, pool.real(0)).choose(operands[1], blend);
        }
      };

  Lowering(Expressions pool) {
    this.pool = pool;
    homotopy =
        pool.variable(
            Auxiliaries.variable("homotopy", ValueType.REAL, Variability.PARAMETER, Origin.NONE));
  }

  /** Drops SMOOTH and WITH_DERIVATIVE, and gives each when-condition a variable of its own. */
  Expr lower(Expr e, Origin at) {
    origin = at;
    return common.apply(e);
  }

  Constraint lower(Constraint equation) {
    origin = equation.origin();
    return equation.rewritten(common);
  }

  private static @Nullable Expr unlessItHolds(Expr e, Op[] ops) {
    for (Op op : ops) {
      if (e.contains(op)) {
        return null;
      }
    }
    return e;
  }

  /** Rounding may give x − floor(x/y)*y the wrong sign, which mod(x, y) never has. */
  private Expr withSignOfDivisor(Expr e) {
    if (e.op() != Op.SUBTRACT || e.operand(1).op() != Op.MULTIPLY) {
      return e;
    }
    for (int i = 0; i < 2; i++) {
      Expr divisor = e.operand(1).operand(i);
      Expr whole = e.operand(1).operand(1 - i);
      Expr floor = whole.op() == Op.EVENT ? whole.operand(0) : whole;
      if (floor.op() == Op.FLOOR
          && floor.operand(0).op() == Op.DIVIDE
          && floor.operand(0).operands().equals(List.of(e.operand(0), divisor))) {
        Expr zero = pool.real(0);
        return zero.apply(Op.LESS, divisor).choose(e.apply(Op.MAX, zero), e.apply(Op.MIN, zero));
      }
    }
    return e;
  }

  private Expr edge(Expr condition) {
    Expr holder = condition;
    if (condition.op() != Op.VARIABLE) {
      holder =
          pool.variable(
              Auxiliaries.variable(
                  "when" + (whenConditions.size() + 1),
                  ValueType.BOOLEAN,
                  Variability.DISCRETE,
                  origin));
      whenConditions.add(new Constraint(holder, condition, true, true, origin));
    }
    return pool.apply(Op.INITIAL).not().and(holder.and(holder.apply(Op.PRE).not()));
  }

  /** The equations of the variables that stand for when-conditions. */
  List<Constraint> whenConditions() {
    return whenConditions;
  }

  /** From lowered expressions to those that hold during the run. */
  Rewriter running() {
    return running;
  }

  /** From lowered expressions to those that hold at initialization. */
  Rewriter initial() {
    return initial;
  }

  /** The homotopy parameter, if an initial expression has needed it. */
  @Nullable Expr homotopy() {
    return usesHomotopy ? homotopy : null;
  }
}
