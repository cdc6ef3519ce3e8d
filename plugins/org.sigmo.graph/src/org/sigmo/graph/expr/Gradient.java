package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.sigmo.graph.ValueType;

/**
 * All partial derivatives of an expression. Each one visits only the operations above its leaf, so
 * a balanced sum of n terms costs n log n. Forward mode keeps an if-expression's branches apart.
 */
public final class Gradient {
  /** Up to these many nodes, a sweep for each leaf is cheaper than an index of the users. */
  private static final int FEW = 16;

  private Gradient() {}

  /**
   * The partial derivatives that do not fold to zero, by the leaves that {@code wanted} accepts, in
   * order of appearance. A leaf may be a parameter. Held values (EVENT, PRE, ...) count as
   * constants.
   */
  public static Map<Expr, Expr> of(Expr root, Predicate<Expr> wanted) {
    List<Expr> nodes = Walk.postOrder(List.of(root), e -> passesOn(e) && !wanted.test(e));
    if (nodes.size() <= FEW) {
      return ofFew(nodes, wanted);
    }
    Map<Expr, List<Expr>> users = new HashMap<>();
    for (Expr e : nodes) {
      if (passesOn(e) && !wanted.test(e)) {
        for (Expr operand : e.operands) {
          users.computeIfAbsent(operand, key -> new ArrayList<>(2)).add(e);
        }
      }
    }
    Map<Expr, Expr> gradient = new LinkedHashMap<>();
    for (Expr leaf : nodes) {
      if (wanted.test(leaf)) {
        Expr partial = partial(root, leaf, users);
        if (!partial.is(0)) {
          gradient.put(leaf, partial);
        }
      }
    }
    return gradient;
  }

  private static Map<Expr, Expr> ofFew(List<Expr> nodes, Predicate<Expr> wanted) {
    Map<Expr, Expr> gradient = new LinkedHashMap<>(4);
    for (int leaf = 0; leaf < nodes.size(); leaf++) {
      if (wanted.test(nodes.get(leaf))) {
        Expr partial = sweep(nodes, leaf, wanted);
        if (!partial.is(0)) {
          gradient.put(nodes.get(leaf), partial);
        }
      }
    }
    return gradient;
  }

  private static Expr sweep(List<Expr> nodes, int leaf, Predicate<Expr> wanted) {
    Expressions pool = nodes.get(leaf).pool;
    Expr zero = pool.real(0);
    var derivatives = new Expr[nodes.size()];
    Arrays.fill(derivatives, zero);
    derivatives[leaf] = pool.real(1);
    for (int k = leaf + 1; k < nodes.size(); k++) {
      Expr e = nodes.get(k);
      if (e.operands.length > 0 && passesOn(e) && !wanted.test(e)) {
        var operands = new Expr[e.operands.length];
        boolean depends = false;
        for (int i = 0; i < operands.length; i++) {
          operands[i] = derivatives[nodes.indexOf(e.operands[i])];
          depends |= !operands[i].is(0);
        }
        derivatives[k] = depends ? ChainRule.apply(e, operands) : zero;
      }
    }
    return derivatives[nodes.size() - 1];
  }

  private static boolean passesOn(Expr e) {
    return switch (e.op) {
      case EVENT, PRE, DELAY, FLOOR, SIGN, INTEGER -> false;
      default -> e.op == Op.CALL || e.type == ValueType.REAL || e.type == ValueType.INTEGER;
    };
  }

  private static Expr partial(Expr root, Expr leaf, Map<Expr, List<Expr>> users) {
    Expr zero = root.pool.real(0);
    Map<Expr, Expr> derivatives = new HashMap<>();
    derivatives.put(leaf, root.pool.real(1));
    var pending = new TreeSet<Expr>(Comparator.comparingInt(Expr::id));
    pending.addAll(users.getOrDefault(leaf, List.of()));
    for (Expr e = pending.pollFirst(); e != null; e = pending.pollFirst()) {
      var operands = new Expr[e.operands.length];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = derivatives.getOrDefault(e.operands[i], zero);
      }
      Expr derivative = ChainRule.apply(e, operands);
      if (!derivative.is(0)) {
        derivatives.put(e, derivative);
        pending.addAll(users.getOrDefault(e, List.of()));
      }
    }
    return derivatives.getOrDefault(root, zero);
  }
}
