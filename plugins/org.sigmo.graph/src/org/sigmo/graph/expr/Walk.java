package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** Lists subexpressions, each once, however deep they lie. */
public final class Walk {
  /** To this depth a walk recurses. */
  private static final int SHALLOW = 24;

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
    List<Expr> order = new ArrayList<>(12);
    int walk = 0;
    for (Expr root : roots) {
      walk = walk != 0 ? walk : root.pool.nextWalk();
      if (root.visit != walk) {
        descend(root, walk, enter, branches, order, SHALLOW);
      }
    }
    return order;
  }

  /** Most expressions are shallow, and need no stack of their own. */
  private static void descend(
      Expr e, int walk, Predicate<Expr> enter, Branches branches, List<Expr> order, int levels) {
    if (levels == 0) {
      iterate(e, walk, enter, branches, order);
      return;
    }
    e.visit = walk;
    if (e.arity() > 0 && enter.test(e)) {
      for (int i = 0, arity = e.arity(); i < arity; i++) {
        Expr operand = e.operand(i);
        if (operand.visit != walk && branches.follows(e, i)) {
          descend(operand, walk, enter, branches, order, levels - 1);
        }
      }
    }
    order.add(e);
  }

  private static void iterate(
      Expr root, int walk, Predicate<Expr> enter, Branches branches, List<Expr> order) {
    Expr[] stack = new Expr[8];
    int[] next = new int[8];
    stack[0] = root;
    for (int top = 0; top >= 0; ) {
      Expr e = stack[top];
      if (e.visit != walk) {
        e.visit = walk;
        next[top] = e.arity() == 0 || enter.test(e) ? 0 : e.arity();
      }
      if (next[top] == e.arity()) {
        order.add(e);
        top--;
        continue;
      }
      Expr operand = e.operand(next[top]++);
      if (operand.visit != walk && branches.follows(e, next[top] - 1)) {
        if (++top == stack.length) {
          stack = Arrays.copyOf(stack, 2 * top);
          next = Arrays.copyOf(next, 2 * top);
        }
        stack[top] = operand;
      }
    }
  }

  /** The subexpressions with the given operator. */
  public static List<Expr> find(Expr root, Op op) {
    List<Expr> found = postOrder(List.of(root), e -> e.contains(op));
    found.removeIf(e -> e.op != op);
    return found;
  }

  /** The branches of a walk over what it takes to compute a value. */
  public static boolean isComputed(Expr operation, int operand) {
    return operation.op != Op.WITH_DERIVATIVE || operand == 0;
  }
}
