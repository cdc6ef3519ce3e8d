package org.sigmo.analysis.guard;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.ModelAnalysis;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.Wording;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * An equation that is differentiated c times must be continuous with its first c − 1 derivatives.
 * At each event these are compared in the old mode and the new. A jump means an impulse, which the
 * reduced equations leave out: an error if it would move a state, otherwise a warning.
 */
final class Jumps {
  private static final double RELATIVE = 1e-6;
  private static final double ABSOLUTE = 1e-9;

  /** How well the time of an event is known, relative to itself. */
  private static final double TIMING = 1e-12;

  private final ModelAnalysis analysis;
  private final Structure structure;
  private final Expressions pool;
  private final Differentiator derivative = Differentiator.inTime();
  private final boolean hasReinit;
  private int @Nullable [] harmful;

  /** Makes events of the switches that cause none, such as those of noEvent and abs. */
  private final Rewriter watched =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return isClosed(e) ? e : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          return switch (e.op()) {
            case LESS, LESS_EQUAL, FLOOR -> e.apply(Op.EVENT);
            case SIGN ->
                e.operand(0)
                    .apply(Op.LESS, pool.real(0))
                    .apply(Op.EVENT)
                    .choose(pool.integer(-1), pool.integer(1));
            default -> e.with(operands);
          };
        }
      };

  /** Gives the value for the discrete values before the present event iteration. */
  private final Rewriter before =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          if (e.op() == Op.EVENT) {
            return previous(e);
          }
          if (e.op() == Op.VARIABLE && e.variable().getVariability() == Variability.DISCRETE) {
            return e.apply(Op.PRE);
          }
          return isClosed(e) ? e : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
        }
      };

  Jumps(ModelAnalysis analysis) {
    this.analysis = analysis;
    structure = analysis.structure();
    pool = analysis.graph().getExpressions();
    hasReinit =
        analysis.graph().getActions().stream()
            .anyMatch(action -> action.getKind() == ActionKind.REINIT);
  }

  /** Whether there is nothing to look for within; what smooth() declares is believed. */
  private static boolean isClosed(Expr e) {
    return !e.varies() || Occurrences.isHeld(e) || e.op() == Op.EDGE || e.op() == Op.SMOOTH;
  }

  private Expr previous(Expr event) {
    if (event.type() == ValueType.BOOLEAN) {
      return event.and(event.apply(Op.EDGE).not()).or(event.not().apply(Op.EDGE));
    }
    // A floor changes its parity, and its argument is then near the step that it has passed.
    Expr half = event.over(pool.real(2));
    Expr isEven = half.apply(Op.FLOOR).apply(Op.EQUAL, half);
    Expr hasRisen = event.operand(0).operand(0).minus(event).apply(Op.LESS, pool.real(0.5));
    return isEven
        .apply(Op.EDGE)
        .or(isEven.not().apply(Op.EDGE))
        .choose(event.plus(hasRisen.choose(pool.real(-1), pool.real(1))), event);
  }

  void guard() {
    for (int row = 0; row < structure.matrix().rows(); row++) {
      Equation equation = analysis.system().equations().get(row);
      if (structure.c(row) > 0 && maySwitch(equation)) {
        Expr left = equation.getLeft();
        Expr right = equation.getRight();
        for (int order = 0; order < structure.c(row); order++) {
          guard(row, order, left, right);
          left = derivative.apply(left);
          right = derivative.apply(right);
        }
      }
    }
  }

  private static boolean maySwitch(Equation equation) {
    return Walk.postOrder(List.of(equation.getLeft(), equation.getRight()), Expr::varies).stream()
        .anyMatch(
            e ->
                Guards.isDiscrete(e)
                    || (e.varies()
                        && switch (e.op()) {
                          case IF, SELECT, ABS, SIGN, MIN, MAX, FLOOR -> true;
                          default -> false;
                        }));
  }

  private void guard(int row, int order, Expr left, Expr right) {
    Expr written = left.minus(right);
    Expr now = watched.apply(written);
    Expr old = before.apply(now);
    if (now.equals(old) || Guards.isUndefined(now)) {
      return;
    }
    Expr allowed =
        pool.real(ABSOLUTE)
            .plus(
                pool.real(RELATIVE)
                    .times(magnitude(watched.apply(left)).plus(magnitude(watched.apply(right)))));
    Expr slope = derivative.apply(written);
    if (!Guards.isUndefined(slope)) {
      Expr steepness = before.apply(slope).minus(slope);
      allowed = allowed.plus(pool.real(TIMING).times(pool.time().times(steepness).apply(Op.ABS)));
    }
    Expr jumps =
        pool.apply(Op.INITIAL).not().and(allowed.apply(Op.LESS, now.minus(old).apply(Op.ABS)));
    Equation equation = analysis.system().equations().get(row);
    boolean movesState = structure.c(row) - order >= harmful()[row];
    // With reinit the model may apply the impulse itself; and small steps within noEvent are common
    // in fitted data.
    boolean isFatal =
        movesState
            && Walk.postOrder(List.of(written), e -> !isClosed(e)).stream()
                .anyMatch(e -> Guards.isDiscrete(e))
            && !hasReinit;
    String instance = equation.getOrigin().instance();
    Guards.addAction(
        analysis.graph(),
        isFatal ? ActionKind.ERROR : ActionKind.WARNING,
        jumps,
        "the equation "
            + Printer.brief(equation)
            + (instance.isEmpty() ? "" : " (in " + instance + ")")
            + " is differentiated "
            + Wording.count(structure.c(row), "time")
            + ", but "
            + (order == 0
                ? "it jumps"
                : order == 1 ? "it has a kink" : "its derivative of order " + order + " jumps")
            + (movesState
                ? ": the impulse would change a state, and is not computed"
                : ": the results leave out the impulse")
            + "; smooth or filter the change",
        equation.getOrigin());
  }

  /** The sum of the absolute values of the terms. */
  private Expr magnitude(Expr root) {
    Predicate<Expr> isSum = e -> e.op() == Op.ADD || e.op() == Op.SUBTRACT || e.op() == Op.NEGATE;
    return pool.sum(
        Walk.postOrder(List.of(root), isSum).stream()
            .filter(isSum.negate())
            .map(term -> term.apply(Op.ABS))
            .toList());
  }

  /**
   * For each row, the least number of differentiations of a jump in it that reaches a state. A
   * search for shortest paths back from the states, where an entry's length is its slack d − c − σ.
   */
  private int[] harmful() {
    if (harmful != null) {
      return harmful;
    }
    SignatureMatrix matrix = structure.matrix();
    var least = new int[matrix.rows()];
    Arrays.fill(least, Integer.MAX_VALUE);
    var pending = new PriorityQueue<int[]>(Comparator.comparingInt(entry -> entry[1]));
    Stream.concat(
            analysis.selection().states().stream(),
            analysis.selection().sets().stream().flatMap(set -> set.candidates().stream()))
        .forEach(
            state -> {
              int column = analysis.system().column(state.variable());
              pending.add(new int[] {column, structure.d(column) - state.number()});
            });
    while (!pending.isEmpty()) {
      int[] next = pending.remove();
      int row = structure.transversal().rowOf(next[0]);
      if (next[1] < least[row]) {
        least[row] = next[1];
        for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
          int column = matrix.column(entry);
          pending.add(
              new int[] {
                column, next[1] + structure.d(column) - structure.c(row) - matrix.order(entry)
              });
        }
      }
    }
    harmful = least;
    return least;
  }
}
