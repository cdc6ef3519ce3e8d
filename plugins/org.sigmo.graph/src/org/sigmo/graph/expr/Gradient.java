package org.sigmo.graph.expr;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sigmo.graph.ValueType;

/**
 * All partial derivatives of an expression. Each one visits only the operations above its leaf, so
 * a balanced sum of n terms costs n log n. Forward mode keeps an if-expression's branches apart.
 */
public final class Gradient {
  /** Operands come before their operations. */
  private final Numbering nodes;

  /** Each node's uses, as a linked list: a use is its user and the next use, or -1. */
  private final int[] firstUse;

  private final int[] uses;

  /** For each node, the last leaf that it lies above, plus one; and its derivative by that. */
  private final int[] reachedFrom;

  private final Expr[] derivatives;
  private final int[] above;
  private final Expr zero;

  private Gradient(List<Expr> order, Predicate<Expr> wanted) {
    nodes = Numbering.of(order);
    int size = nodes.size();
    zero = nodes.get(0).pool.real(0);
    reachedFrom = new int[size];
    derivatives = new Expr[size];
    firstUse = new int[size];
    above = new int[size];
    int operands = 0;
    for (int k = 0; k < size; k++) {
      operands += nodes.get(k).arity();
    }
    uses = new int[2 * operands];
    int next = 0;
    for (int k = 0; k < size; k++) {
      Expr e = nodes.get(k);
      firstUse[k] = -1;
      if (e.arity() > 0 && passesOn(e) && !wanted.test(e)) {
        for (int i = firstFollowed(e); i < e.arity(); i++) {
          int used = nodes.find(e.operand(i));
          uses[next] = k;
          uses[next + 1] = firstUse[used];
          firstUse[used] = next;
          next += 2;
        }
      }
    }
  }

  /**
   * The partial derivatives that do not fold to zero, by the leaves that {@code wanted} accepts, in
   * order of appearance. A leaf may be a parameter. Held values (EVENT, PRE, ...) count as
   * constants.
   */
  public static Map<Expr, Expr> of(Expr root, Predicate<Expr> wanted) {
    Map<Expr, Expr> gradient = isPlain(root) ? root.pool.smallGradient.of(root, wanted) : null;
    return gradient != null ? gradient : ofAnySize(root, wanted);
  }

  /** One of them, or zero. */
  public static Expr by(Expr leaf, Expr root) {
    Expr partial = isPlain(root) ? root.pool.smallGradient.by(leaf, root) : null;
    return partial != null
        ? partial
        : ofAnySize(root, leaf::equals).getOrDefault(leaf, root.pool.real(0));
  }

  /** A call's derivative may take gradients of its own, and the pool has room for one. */
  private static boolean isPlain(Expr root) {
    return !root.contains(Op.CALL);
  }

  private static Map<Expr, Expr> ofAnySize(Expr root, Predicate<Expr> wanted) {
    List<Expr> order =
        Walk.postOrder(
            List.of(root),
            e -> passesOn(e) && !wanted.test(e),
            (e, operand) -> operand >= firstFollowed(e));
    Map<Expr, Expr> gradient = new LinkedHashMap<>(4);
    Gradient sweeps = null;
    for (int leaf = 0; leaf < order.size(); leaf++) {
      if (wanted.test(order.get(leaf))) {
        sweeps = sweeps != null ? sweeps : new Gradient(order, wanted);
        Expr partial = sweeps.partial(leaf);
        if (!partial.is(0)) {
          gradient.put(order.get(leaf), partial);
        }
      }
    }
    return gradient;
  }

  /** An annotated call is differentiated in place of the value that it was inlined to. */
  static int firstFollowed(Expr e) {
    return e.op == Op.WITH_DERIVATIVE ? e.number() : 0;
  }

  static boolean passesOn(Expr e) {
    return switch (e.op) {
      case EVENT, PRE, DELAY, FLOOR, SIGN, INTEGER -> false;
      default ->
          e.op == Op.CALL
              || e.type() == ValueType.REAL
              || (e.type() == ValueType.INTEGER && e.op != Op.RESULT);
    };
  }

  private Expr partial(int leaf) {
    above[0] = leaf;
    int count = 1;
    reachedFrom[leaf] = leaf + 1;
    boolean isSorted = true;
    for (int i = 0; i < count; i++) {
      for (int use = firstUse[above[i]]; use >= 0; use = uses[use + 1]) {
        if (reachedFrom[uses[use]] != leaf + 1) {
          reachedFrom[uses[use]] = leaf + 1;
          isSorted &= above[count - 1] < uses[use];
          above[count++] = uses[use];
        }
      }
    }
    if (!isSorted) {
      Arrays.sort(above, 0, count);
    }
    derivatives[leaf] = zero.pool.real(1);
    for (int i = 1; i < count; i++) {
      derivatives[above[i]] = derivative(nodes.get(above[i]), leaf);
    }
    return derivatives[derivatives.length - 1];
  }

  private Expr derivative(Expr e, int leaf) {
    var operands = new Expr[e.arity()];
    for (int i = 0; i < operands.length; i++) {
      int k = nodes.find(e.operand(i));
      operands[i] = k >= 0 && reachedFrom[k] == leaf + 1 ? derivatives[k] : zero;
    }
    return ChainRule.apply(e, operands, false);
  }
}
