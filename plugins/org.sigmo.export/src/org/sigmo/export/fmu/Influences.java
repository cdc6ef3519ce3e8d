package org.sigmo.export.fmu;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * For each computed value, the knowns that it depends on, also through conditions and discrete
 * equations.
 */
final class Influences {
  /**
   * Longer lists would make time and file quadratic. They are left out, which in FMI means "all".
   */
  private static final int LONGEST = 500;

  private static final int[] NONE = {};
  private static final int[] ALL = {-1};

  private final Map<Expr, int[]> knownsOf = new HashMap<>();
  private final Set<Expr> knowns;

  /** Takes the knowns with the numbers that stand for them. */
  Influences(Map<Expr, Integer> knowns, Stream<Step> steps) {
    this.knowns = knowns.keySet();
    knowns.forEach((known, number) -> knownsOf.put(known, new int[] {number}));
    steps.forEach(this::add);
  }

  private void add(Step step) {
    int[] found = merged(step.expressions());
    step.targets().stream()
        .filter(target -> !knowns.contains(target))
        .forEach(target -> knownsOf.put(target, found));
  }

  /** Lets a value depend on what some others do. */
  void add(Expr target, List<Expr> sources) {
    knownsOf.put(target, merged(sources));
  }

  /** The knowns' numbers, ascending; null if they are too many. */
  int @Nullable [] of(Expr e) {
    int[] found = merged(List.of(e));
    return Arrays.equals(found, ALL) ? null : found;
  }

  private int[] merged(List<Expr> roots) {
    // At an event, pre() of a continuous variable is its present value.
    List<int[]> parts =
        Walk.postOrder(
                roots,
                e ->
                    !knownsOf.containsKey(e)
                        && (e.op() != Op.PRE || Occurrences.isContinuous(e.operand(0))))
            .stream()
            .map(e -> knownsOf.getOrDefault(e, NONE))
            .filter(part -> part.length > 0)
            .distinct()
            .toList();
    if (parts.size() <= 1) {
      return parts.isEmpty() ? NONE : parts.get(0);
    }
    int[] all = parts.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    return all.length > LONGEST || all[0] < 0 ? ALL : all;
  }
}
