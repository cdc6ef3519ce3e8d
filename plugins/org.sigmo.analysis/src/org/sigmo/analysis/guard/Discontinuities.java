package org.sigmo.analysis.guard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** What may jump during a run, as far as the structure tells. */
final class Discontinuities {
  private final EquationSystem system;
  private final Structure structure;
  private final Set<Variable> reinitialized;

  /** The columns whose highest derivative may jump. */
  private final BitSet jumping = new BitSet();

  Discontinuities(ModelAnalysis analysis) {
    system = analysis.system();
    structure = analysis.structure();
    reinitialized =
        analysis.graph().getActions().stream()
            .filter(action -> action.getKind() == ActionKind.REINIT)
            .map(Action::getTarget)
            .collect(Collectors.toSet());
    SignatureMatrix matrix = structure.matrix();
    Map<Integer, List<Integer>> users = new HashMap<>();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int row = 0; row < matrix.rows(); row++) {
      if (mayJump(List.of(Occurrences.residual(system.equations().get(row))))) {
        pending.add(row);
        continue;
      }
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        if (matrix.order(entry) == structure.d(matrix.column(entry)) - structure.c(row)) {
          users.computeIfAbsent(matrix.column(entry), key -> new ArrayList<>()).add(row);
        }
      }
    }
    while (!pending.isEmpty()) {
      int column = structure.transversal().columnOf(pending.remove());
      if (!jumping.get(column)) {
        jumping.set(column);
        pending.addAll(users.getOrDefault(column, List.of()));
      }
    }
  }

  boolean mayJump(Collection<Expr> roots) {
    return Walk.postOrder(roots, Expr::varies).stream().anyMatch(e -> e.varies() && jumps(e));
  }

  private boolean jumps(Expr e) {
    if (Guards.isDiscrete(e)) {
      return true;
    }
    if (e.op() != Op.VARIABLE) {
      return switch (e.op()) {
        case IF, SELECT, SIGN, FLOOR, ATAN2, DELAY -> true;
        default -> false;
      };
    }
    int column = system.column(e.variable());
    return e.variable().getCausality() == Causality.INPUT
        || reinitialized.contains(e.variable())
        || (column >= 0 && jumping.get(column) && e.number() == structure.d(column));
  }
}
