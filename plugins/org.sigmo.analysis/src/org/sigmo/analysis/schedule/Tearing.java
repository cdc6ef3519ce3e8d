package org.sigmo.analysis.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/**
 * Tears a nonlinear loop: takes a few unknowns as given and assigns as many of the others as
 * possible, so that only those few need good start values. Greedy, after Cellier; O(τ log n).
 */
final class Tearing {
  private final List<Sorter.Matched> block;
  private final List<SparseRow> jacobian;
  private final Numbering places;
  private final SamplePoint point;
  private final List<Set<Integer>> open = new ArrayList<>();
  private final List<List<Integer>> users = new ArrayList<>();
  private final BitSet known = new BitSet();

  /** The rows with a known unknown whose first value rests on no start value. */
  private final BitSet unfounded = new BitSet();

  private final Deque<Integer> ready = new ArrayDeque<>();
  private final List<Step.Assign> assignments = new ArrayList<>();

  Tearing(
      List<Sorter.Matched> block, List<SparseRow> jacobian, Numbering places, SamplePoint point) {
    this.block = block;
    this.jacobian = jacobian;
    this.places = places;
    this.point = point;
    block.forEach(one -> users.add(new ArrayList<>()));
    for (Sorter.Matched one : block) {
      Set<Integer> used = new LinkedHashSet<>();
      Occurrences.inputs(List.of(one.equation().residual())).stream()
          .mapToInt(places::find)
          .filter(column -> column >= 0)
          .forEach(used::add);
      used.forEach(column -> users.get(column).add(open.size()));
      open.add(used);
    }
  }

  List<Step.Assign> assignments() {
    List<Integer> order =
        IntStream.range(0, block.size())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(this::isAssignable)
                    .thenComparingInt(column -> startDoubt(block.get(column).unknown()))
                    .thenComparingInt(column -> -nonlinearUses(column))
                    .thenComparingInt(column -> -users.get(column).size()))
            .toList();
    for (int column : order) {
      if (!known.get(column)) {
        settle(column, startDoubt(block.get(column).unknown()) == 2);
        while (!ready.isEmpty()) {
          assign(ready.remove());
        }
      }
    }
    return assignments;
  }

  /** 0 with a start value of its own, 1 with only its type's, and 2 without one. */
  private static int startDoubt(Expr unknown) {
    if (unknown.op() != Op.VARIABLE
        || unknown.number() > 0
        || unknown.variable().getStart() == null) {
      return 2;
    }
    return unknown.variable().getStartRank() < Graphs.TYPE_RANK ? 0 : 1;
  }

  private boolean isAssignable(int column) {
    return users.get(column).stream().anyMatch(row -> hasSafeSlope(row, column));
  }

  private int nonlinearUses(int column) {
    return (int) users.get(column).stream().filter(row -> !hasSafeSlope(row, column)).count();
  }

  private boolean hasSafeSlope(int row, int column) {
    return isSafe(jacobian.get(row).get(column), point);
  }

  /** Dividing by a slope that varies could be dividing by zero. */
  static boolean isSafe(@Nullable Expr slope, SamplePoint point) {
    return slope != null && !slope.varies() && point.value(slope) != 0;
  }

  /** The start value of an unknown that enters nonlinearly chooses among the solutions. */
  private boolean choosesSolution(int column) {
    if (startDoubt(block.get(column).unknown()) > 0) {
      return false;
    }
    List<Expr> slopes =
        users.get(column).stream()
            .flatMap(row -> Stream.ofNullable(jacobian.get(row).get(column)))
            .toList();
    return Occurrences.inputs(slopes).stream().anyMatch(places::contains);
  }

  private void settle(int column, boolean isUnfounded) {
    known.set(column);
    for (int row : users.get(column)) {
      if (isUnfounded) {
        unfounded.set(row);
      }
      open.get(row).remove(column);
      if (open.get(row).size() == 1) {
        ready.add(row);
      }
    }
  }

  private void assign(int row) {
    if (open.get(row).size() != 1) {
      return;
    }
    int column = open.get(row).iterator().next();
    if (unfounded.get(row) && choosesSolution(column)) {
      settle(column, false);
      return;
    }
    Constraint equation = block.get(row).equation();
    Expr value =
        hasSafeSlope(row, column)
            ? BlockSolver.isolate(equation, block.get(column).unknown())
            : null;
    if (value != null) {
      assignments.add(
          new Step.Assign(block.get(column).unknown(), value, false, equation.origin()));
      settle(column, unfounded.get(row));
    }
  }
}
