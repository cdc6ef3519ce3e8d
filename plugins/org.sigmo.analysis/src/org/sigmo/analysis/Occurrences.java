package org.sigmo.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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
  public static List<Expr> direct(List<Expr> roots) {
    List<Expr> found = directWithin(roots);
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
          directWithin(
              e.pool().calls().direct(call.function(), e.number()).stream()
                  .mapToObj(call::operand)
                  .toList());
      for (int i = inner.size() - 1; i >= 0; i--) {
        pending.push(inner.get(i));
      }
    }
    return leaves;
  }

  private static List<Expr> directWithin(List<Expr> roots) {
    return keep(
        Walk.postOrder(
            roots,
            e ->
                e.op() != Op.PRE
                    && e.op() != Op.RESULT
                    && e.variability() != Variability.CONSTANT
                    && passesOn(e),
            Occurrences::isDirect),
        e -> e.op() == Op.VARIABLE || e.op() == Op.PRE || e.op() == Op.RESULT);
  }

  /** Filters in place, without the garbage of removeIf. */
  private static List<Expr> keep(List<Expr> all, Predicate<Expr> isKept) {
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      if (isKept.test(all.get(i))) {
        all.set(count++, all.get(i));
      }
    }
    for (int last = all.size() - 1; last >= count; last--) {
      all.remove(last);
    }
    return all;
  }

  private static boolean isDirect(Expr e, int operand) {
    return switch (e.op()) {
      case IF, SELECT -> operand > 0;
      case WITH_DERIVATIVE -> operand == 0;
      default -> true;
    };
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
    List<Expr> found =
        keep(Walk.postOrder(roots, e -> !isHeld(e)), e -> e.op() == Op.VARIABLE || isHeld(e));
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
