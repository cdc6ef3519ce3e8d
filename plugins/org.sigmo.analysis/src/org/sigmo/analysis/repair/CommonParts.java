package org.sigmo.analysis.repair;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Finds the subexpressions through which some expressions see certain variables. */
final class CommonParts {
  private CommonParts() {}

  /**
   * The largest Real subexpressions that hold such a variable and stand in several of the roots,
   * and the variables that stand outside them.
   */
  static List<Expr> of(List<Expr> roots, Predicate<Expr> isWanted) {
    Map<Expr, Integer> users = new HashMap<>();
    Set<Expr> holders = new HashSet<>();
    for (Expr root : roots) {
      for (Expr e : Walk.postOrder(List.of(root), CommonParts::isOpen)) {
        users.merge(e, 1, Integer::sum);
        if (isWanted.test(e) || (isOpen(e) && e.operands().stream().anyMatch(holders::contains))) {
          holders.add(e);
        }
      }
    }
    Predicate<Expr> isPart =
        e ->
            holders.contains(e)
                && e.type() == ValueType.REAL
                && (e.op() == Op.VARIABLE || users.getOrDefault(e, 0) > 1);
    return Walk.postOrder(roots, e -> holders.contains(e) && !isPart.test(e)).stream()
        .filter(isPart)
        .toList();
  }

  private static boolean isOpen(Expr e) {
    return e.varies()
        && e.type() != ValueType.BOOLEAN
        && e.op() != Op.FLOOR
        && e.op() != Op.SIGN
        && !Occurrences.isHeld(e);
  }
}
