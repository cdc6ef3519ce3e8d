package org.sigmo.export.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sigmo.graph.Function;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;

/**
 * Shares out the time of the C compiler among the functions. Those that do not fit run slower: on
 * the tape, or unoptimized if they have a loop. Derivatives give way first, as only Jacobians need
 * most of them, then the largest.
 */
final class FunctionSizes {
  /** The operations of all functions in straight-line C. */
  private static final int BUDGET = 4000;

  private static final int BUDGET_OF_EXPORTS = 20_000;

  /** A function of so few operations is as cheap to compile as its wrapper on the tape. */
  private static final int SMALL = 30;

  private final Map<Function, Integer> sizes = new LinkedHashMap<>();
  private final Map<Function, List<Function>> callees = new HashMap<>();
  private final Set<Function> overBudget = new HashSet<>();

  /** Takes the functions that the model calls. */
  FunctionSizes(List<Function> called, boolean isExported) {
    for (Deque<Function> pending = new ArrayDeque<>(called); !pending.isEmpty(); ) {
      Function function = pending.remove();
      if (!sizes.containsKey(function)) {
        List<Expr> all =
            Walk.postOrder(Graphs.expressions(function), any -> true, Walk::isComputed);
        sizes.put(function, (int) all.stream().filter(e -> e.arity() > 0).count());
        callees.put(
            function,
            all.stream().filter(e -> e.op() == Op.CALL).map(Expr::function).distinct().toList());
        pending.addAll(Objects.requireNonNull(callees.get(function)));
      }
    }
    List<Function> order = new ArrayList<>(sizes.keySet());
    order.sort(
        Comparator.comparing((Function function) -> function.getName().startsWith("der("))
            .thenComparing(this::of));

    int spent = 0;
    for (Function function : order) {
      spent += of(function);
      if (spent > (isExported ? BUDGET_OF_EXPORTS : BUDGET) && of(function) > SMALL) {
        overBudget.add(function);
      }
    }
  }

  /** The number of operations. */
  int of(Function function) {
    return sizes.getOrDefault(function, 0);
  }

  boolean isOverBudget(Function function) {
    return overBudget.contains(function);
  }

  boolean isRecorded(Function function) {
    return isOverBudget(function)
        && function.getBody().stream().allMatch(Statements::reports)
        && !isRecursive(function);
  }

  /** The tape has one place for each value, which a call within a call would overwrite. */
  private boolean isRecursive(Function function) {
    Set<Function> reached = new HashSet<>();
    for (Deque<Function> pending = new ArrayDeque<>(List.of(function)); !pending.isEmpty(); ) {
      callees.getOrDefault(pending.remove(), List.of()).stream()
          .filter(reached::add)
          .forEach(pending::add);
    }
    return reached.contains(function);
  }
}
