package org.sigmo.analysis;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Which variables an expression holds, in the senses that the passes need. */
public final class Occurrences {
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
  public static Set<Expr> direct(List<Expr> roots) {
    Set<Expr> seen = new HashSet<>();
    Set<Expr> leaves = new LinkedHashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Expr e = pending.pop();
      if (e.op() == Op.VARIABLE || e.op() == Op.PRE) {
        leaves.add(e);
      } else if (e.variability() != Variability.CONSTANT && seen.add(e) && passesOn(e)) {
        int first = e.op() == Op.IF || e.op() == Op.SELECT ? 1 : 0;
        for (int i = e.op() == Op.WITH_DERIVATIVE ? 0 : e.arity() - 1; i >= first; i--) {
          pending.push(e.operand(i));
        }
      }
    }
    return leaves;
  }

  private static boolean passesOn(Expr e) {
    return switch (e.op()) {
      case EVENT,
          EDGE,
          SAMPLE,
          DELAY,
          FLOOR,
          SIGN,
          LESS,
          LESS_EQUAL,
          EQUAL,
          AND,
          OR,
          FORMAT,
          CONCATENATE,
          COMPARE ->
          false;
      default -> true;
    };
  }

  /** The variables and held values that must be known to compute the expressions. */
  public static List<Expr> inputs(Collection<Expr> roots) {
    List<Expr> found = Walk.postOrder(roots, e -> !isHeld(e));
    List<Expr> delayTimes =
        found.stream().filter(e -> e.op() == Op.DELAY).map(e -> e.operand(1)).toList();
    found.removeIf(e -> e.op() != Op.VARIABLE && !isHeld(e));
    if (!delayTimes.isEmpty()) {
      found.addAll(inputs(delayTimes));
    }
    return found;
  }

  /** Whether an expression is a continuous variable or one of its derivatives. */
  public static boolean isContinuous(Expr e) {
    return e.op() == Op.VARIABLE && e.variable().getVariability() == Variability.CONTINUOUS;
  }
}
