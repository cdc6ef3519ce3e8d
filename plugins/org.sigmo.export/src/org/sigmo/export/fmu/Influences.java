package org.sigmo.export.fmu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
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
 * equations. An event iterates, so dependencies may go round in circles: this is their least fixed
 * point.
 */
final class Influences {
  /** The targets depend on all that the sources do. */
  record Flow(List<Expr> targets, List<Expr> sources) {}

  /**
   * Longer lists would make time and file quadratic. They are left out, which in FMI means "all".
   */
  private static final int LONGEST = 500;

  private static final int[] NONE = {};
  private static final int[] ALL = {-1};

  private final Map<Expr, int[]> knownsOf = new HashMap<>();
  private final boolean iterates;

  /**
   * Takes the knowns with the numbers that stand for them. If an event {@code iterates}, pre() of a
   * discrete variable takes that variable's new value.
   */
  Influences(Map<Expr, Integer> knowns, List<Flow> flows, boolean iterates) {
    this.iterates = iterates;
    flows.forEach(flow -> flow.targets().forEach(target -> knownsOf.put(target, NONE)));
    knowns.forEach((known, number) -> knownsOf.put(known, new int[] {number}));
    List<List<Expr>> sources = flows.stream().map(flow -> leaves(flow.sources())).toList();
    Map<Expr, List<Integer>> users = new HashMap<>();
    Deque<Integer> pending = new ArrayDeque<>();
    var isPending = new BitSet();
    isPending.set(0, flows.size());
    for (int i = 0; i < flows.size(); i++) {
      pending.add(i);
      for (Expr source : sources.get(i)) {
        users.computeIfAbsent(source, key -> new ArrayList<>()).add(i);
      }
    }
    while (!pending.isEmpty()) {
      int flow = pending.remove();
      isPending.clear(flow);
      int[] found = union(sources.get(flow).stream().map(this::listOf));
      for (Expr target : flows.get(flow).targets()) {
        int[] before = listOf(target);
        int[] after = union(Stream.of(before, found));
        if (!Arrays.equals(before, after)) {
          knownsOf.put(target, after);
          for (int user : users.getOrDefault(target, List.of())) {
            if (!isPending.get(user)) {
              isPending.set(user);
              pending.add(user);
            }
          }
        }
      }
    }
  }

  /** The flows of some steps, but for those into the knowns. */
  static List<Flow> flows(Stream<Step> steps, Set<Expr> knowns) {
    List<Flow> flows = new ArrayList<>();
    steps.forEach(
        step ->
            flows.add(
                new Flow(
                    step.targets().stream().filter(target -> !knowns.contains(target)).toList(),
                    step.expressions())));
    return flows;
  }

  /** The knowns' numbers, ascending; null if they are too many. */
  int @Nullable [] of(Expr e) {
    int[] found = union(leaves(List.of(e)).stream().map(this::listOf));
    return Arrays.equals(found, ALL) ? null : found;
  }

  private int[] listOf(Expr e) {
    return knownsOf.getOrDefault(e, NONE);
  }

  private List<Expr> leaves(List<Expr> roots) {
    // At an event, pre() of a continuous variable is its present value.
    return Walk.postOrder(
            roots,
            e ->
                !knownsOf.containsKey(e)
                    && (e.op() != Op.PRE || iterates || Occurrences.isContinuous(e.operand(0))))
        .stream()
        .filter(knownsOf::containsKey)
        .toList();
  }

  private static int[] union(Stream<int[]> lists) {
    List<int[]> parts = lists.filter(part -> part.length > 0).distinct().toList();
    if (parts.size() <= 1) {
      return parts.isEmpty() ? NONE : parts.get(0);
    }
    int[] all = parts.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    return all.length > LONGEST || all[0] < 0 ? ALL : all;
  }
}
