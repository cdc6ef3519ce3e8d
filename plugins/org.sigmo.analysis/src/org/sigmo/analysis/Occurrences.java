package org.sigmo.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Leaves;
import org.sigmo.graph.expr.Op;

/** Which variables an expression holds, in the senses that the passes need. */
public final class Occurrences {
  private static final Leaves DIRECT =
      Leaves.of(Op.VARIABLE, Op.PRE, Op.RESULT)
          .passingValues(
              Op.EVENT,
              Op.EDGE,
              Op.SAMPLE,
              Op.DELAY,
              Op.FLOOR,
              Op.SIGN,
              Op.LESS,
              Op.LESS_EQUAL,
              Op.EQUAL,
              Op.AND,
              Op.OR,
              Op.FORMAT,
              Op.CONCATENATE,
              Op.COMPARE);
  private static final Leaves INPUTS =
      Leaves.of(Op.VARIABLE, Op.EVENT, Op.PRE, Op.SAMPLE, Op.DELAY);

  private Occurrences() {}

  public static Expr residual(Equation equation) {
    return equation.getLeft().minus(equation.getRight());
  }

  /** Whether the runtime keeps the value, so that it does not follow its operands at once. */
  public static boolean isHeld(Expr e) {
    return e.op() == Op.EVENT || e.op() == Op.PRE || e.op() == Op.SAMPLE || e.op() == Op.DELAY;
  }

  /**
   * The VARIABLE and PRE leaves that the value depends on as a number does: not those in
   * conditions, held values or derivative annotations. An equation can only be solved for these.
   */
  public static List<Expr> direct(List<Expr> roots) {
    return throughResults(DIRECT.in(roots));
  }

  /** Likewise, for the sides of an equation. */
  public static List<Expr> direct(Expr left, Expr right) {
    List<Expr> found = DIRECT.in(left, right);
    return left.contains(Op.RESULT) || right.contains(Op.RESULT) ? throughResults(found) : found;
  }

  private static List<Expr> throughResults(List<Expr> found) {
    if (found.stream().noneMatch(e -> e.op() == Op.RESULT)) {
      return found;
    }
    // A result passes on to some of its call's arguments.
    Set<Expr> seen = new HashSet<>();
    List<Expr> leaves = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      Expr e = pending.pop();
      if (!seen.add(e)) {
        continue;
      }
      if (e.op() != Op.RESULT) {
        leaves.add(e);
        continue;
      }
      Expr call = e.operand(0);
      List<Expr> inner =
          DIRECT.in(
              e.pool().calls().direct(call.function(), e.number()).stream()
                  .mapToObj(call::operand)
                  .toList());
      for (int i = inner.size() - 1; i >= 0; i--) {
        pending.push(inner.get(i));
      }
    }
    return leaves;
  }

  /** The variables and held values that must be known to compute the expressions. */
  public static List<Expr> inputs(Collection<Expr> roots) {
    return withDelayTimes(INPUTS.in(roots));
  }

  public static List<Expr> inputs(Expr root) {
    return inputs(root, root);
  }

  public static List<Expr> inputs(Expr left, Expr right) {
    List<Expr> found = INPUTS.in(left, right);
    return left.contains(Op.DELAY) || right.contains(Op.DELAY) ? withDelayTimes(found) : found;
  }

  private static List<Expr> withDelayTimes(List<Expr> found) {
    for (int i = found.size() - 1; i >= 0; i--) {
      if (found.get(i).op() == Op.DELAY) {
        found.addAll(inputs(List.of(found.get(i).operand(1))));
      }
    }
    return found;
  }

  /** Whether an expression is a continuous variable or one of its derivatives. */
  public static boolean isContinuous(Expr e) {
    return e.op() == Op.VARIABLE && e.variable().getVariability() == Variability.CONTINUOUS;
  }
}
