package org.sigmo.analysis.events;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** The discontinuities that cause no events. A run names the one that it slides along. */
public final class Switches {
  private static final int MOST = 500;

  private final Map<Expr, Origin> found = new LinkedHashMap<>();
  private final BitSet seen = new BitSet();

  /** Adds those within some expressions. */
  public void add(List<Expr> roots, Origin origin) {
    if (found.size() >= MOST || roots.stream().noneMatch(this::mayHoldOne)) {
      return;
    }
    List<Expr> parts = Walk.postOrder(roots, this::mayHoldOne);
    for (Expr e : parts) {
      boolean jumps =
          e.op() == Op.LESS || e.op() == Op.LESS_EQUAL || e.op() == Op.SIGN || e.op() == Op.FLOOR;
      if (jumps && mayHoldOne(e) && !e.contains(Op.CALL) && found.size() < MOST) {
        found.put(e, origin);
      }
      seen.set(e.id());
    }
  }

  private boolean mayHoldOne(Expr e) {
    return e.variability() == Variability.CONTINUOUS
        && !seen.get(e.id())
        && !Occurrences.isHeld(e)
        && (e.contains(Op.LESS)
            || e.contains(Op.LESS_EQUAL)
            || e.contains(Op.SIGN)
            || e.contains(Op.FLOOR));
  }

  /** Each with the equation in which it was first found. */
  public Map<Expr, Origin> found() {
    return found;
  }
}
