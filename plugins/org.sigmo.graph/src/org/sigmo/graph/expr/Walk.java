package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** Lists subexpressions, each once and without recursion. */
public final class Walk {
  private Walk() {}

  /** All subexpressions, operands before their operations. */
  public static List<Expr> all(Expr root) {
    return postOrder(List.of(root), e -> true);
  }

  /**
   * Subexpressions, operands before their operations. One that {@code enter} refuses is listed
   * without its operands. The predicate must not itself walk.
   */
  public static List<Expr> postOrder(Collection<Expr> roots, Predicate<Expr> enter) {
    return postOrder(roots, enter, (e, operand) -> true);
  }

  /** Which of an operation's operands a walk follows. */
  public interface Branches {
    boolean follows(Expr operation, int operand);
  }

  /** Likewise, along some of the operands only. */
  public static List<Expr> postOrder(
      Collection<Expr> roots, Predicate<Expr> enter, Branches branches) {
    List<Expr> order = new ArrayList<>();
    if (roots.isEmpty()) {
      return order;
    }
    int walk = roots.iterator().next().pool.nextWalk();
    Expr[] stack = new Expr[8];
    int[] next = new int[8];
    for (Expr root : roots) {
      if (root.visit == walk) {
        continue;
      }
      int top = 0;
      stack[0] = root;
      next[0] = 0;
      while (top >= 0) {
        Expr e = stack[top];
        if (e.visit != walk) {
          e.visit = walk;
          next[top] = e.operands.length == 0 || enter.test(e) ? 0 : e.operands.length;
        }
        if (next[top] == e.operands.length) {
          order.add(e);
          top--;
          continue;
        }
        Expr operand = e.operands[next[top]++];
        if (operand.visit != walk && branches.follows(e, next[top] - 1)) {
          if (++top == stack.length) {
            stack = Arrays.copyOf(stack, 2 * top);
            next = Arrays.copyOf(next, 2 * top);
          }
          stack[top] = operand;
        }
      }
    }
    return order;
  }

  /** The subexpressions with the given operator. */
  public static List<Expr> find(Expr root, Op op) {
    List<Expr> found = postOrder(List.of(root), e -> e.contains(op));
    found.removeIf(e -> e.op != op);
    return found;
  }
}
