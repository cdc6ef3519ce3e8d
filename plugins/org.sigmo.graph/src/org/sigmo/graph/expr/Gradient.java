package org.sigmo.graph.expr;

import java.util.ArrayList;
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
  private Gradient() {}

  /**
   * The partial derivatives that do not fold to zero, by the leaves that {@code wanted} accepts, in
   * order of appearance. A leaf may be a parameter. Held values (EVENT, PRE, ...) count as
   * constants.
   */
  public static Map<Expr, Expr> of(Expr root, Predicate<Expr> wanted) {
    List<Expr> nodes = Walk.postOrder(List.of(root), e -> passesOn(e) && !wanted.test(e));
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
