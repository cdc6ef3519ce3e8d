package org.sigmo.analysis.events;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Under which conditions the parts of some expressions are needed. A branch that is not taken is
 * not evaluated (section 3.3 of the specification), and so causes no events.
 */
final class TakenBranches {
  private final ExprMap<Expr> guards = new ExprMap<>();

  /** The conditions that cannot be evaluated once more on their own. */
  private final BitSet costly = new BitSet();

  /** Follows the operations that {@code enters} accepts. It must not itself walk. */
  TakenBranches(Collection<Expr> roots, Predicate<Expr> enters) {
    this(roots, root -> root.pool().bool(true), enters);
  }

  /** Likewise, for roots that are needed under guards of their own. */
  TakenBranches(Collection<Expr> roots, UnaryOperator<Expr> guardOfRoot, Predicate<Expr> enters) {
    List<Expr> order = Walk.postOrder(roots, enters);
    markCostly(
        order.stream().filter(e -> branches(e) && enters.test(e)).map(e -> e.operand(0)).toList());
    roots.forEach(root -> guards.put(root, guardOfRoot.apply(root)));
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      for (int i = 0; i < e.arity() && enters.test(e); i++) {
        if (enters.test(e.operand(i))) {
          Expr before = guards.get(e.operand(i));
          Expr guard = guardOfOperand(e, i);
          guards.put(e.operand(i), before == null ? guard : before.or(guard));
        }
      }
    }
  }

  private static boolean branches(Expr e) {
    return e.op() == Op.IF || e.op() == Op.AND || e.op() == Op.OR;
  }

  private void markCostly(List<Expr> conditions) {
    for (Expr e :
        Walk.postOrder(
            conditions,
            part ->
                !Occurrences.isHeld(part) && (part.contains(Op.CALL) || part.contains(Op.DELAY)))) {
      costly.set(
          e.id(),
          e.op() == Op.CALL
              || e.op() == Op.DELAY
              || (!Occurrences.isHeld(e)
                  && e.operands().stream().anyMatch(operand -> costly.get(operand.id()))));
    }
  }

  private Expr guardOfOperand(Expr e, int operand) {
    // A delay records its argument all the time.
    Expr outer = e.op() == Op.DELAY ? e.pool().bool(true) : guardOf(e);
    if (!branches(e) || operand == 0 || costly.get(e.operand(0).id())) {
      return outer;
    }
    return outer.and(operand == 1 && e.op() != Op.OR ? e.operand(0) : e.operand(0).not());
  }

  /** True where a part is needed. */
  Expr guardOf(Expr part) {
    return Objects.requireNonNullElse(guards.get(part), part.pool().bool(true));
  }
}
