package org.sigmo.analysis.events;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * What causes a model's events.
 *
 * @param searched the EVENTs whose changes are searched for; each has an event indicator
 * @param scheduled those whose instant is known beforehand
 */
public record Conditions(List<Watched> searched, Map<Expr, Instant> scheduled) {
  /** Sorts the EVENTs, given with their origins, of some expressions. */
  public static Conditions of(Map<Expr, Origin> events, List<Expr> roots) {
    var branches = new TakenBranches(roots, e -> e.contains(Op.EVENT));
    var conditions = new Conditions(new ArrayList<>(), new LinkedHashMap<>());
    events.forEach(
        (event, origin) -> {
          Instant instant = Instant.of(event.operand(0));
          if (instant != null) {
            conditions.scheduled.put(event, instant);
          } else {
            conditions.searched.add(new Watched(event, branches.guardOf(event), origin));
          }
        });
    return conditions;
  }
}
