package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * A loop in those few of its unknowns from which the others follow. Its Jacobian is that of the
 * whole loop, carried through the assignments by the chain rule.
 *
 * @param loop the few unknowns, the equations that are left, and the assignments as its inner ones
 * @param rows of those equations, the rows in the whole loop's Jacobian
 */
public record ReducedLoop(Step.Loop loop, List<SparseRow> rows) {
  private static final int LARGEST_LOOP = 3000;
  private static final int MOST_UNKNOWNS = 64;

  /** With more products for each entry of the whole Jacobian, a sparse LU of that is faster. */
  private static final int MOST_PRODUCTS = 6;

  /** Null if it would not pay, as for a matrix that is factored at events only. */
  public static @Nullable ReducedLoop of(Step.Loop whole, SamplePoint point) {
    int size = whole.targets().size();
    if (size < 2
        || size > LARGEST_LOOP
        || whole.jacobian().stream()
            .flatMap(row -> row.values().stream())
            .noneMatch(entry -> entry.variability() == Variability.CONTINUOUS)) {
      return null;
    }
    var tearing = new TearingSearch(whole, point);
    return tearing.find(Math.min(MOST_UNKNOWNS, size - 1)) ? reduce(whole, tearing) : null;
  }

  private static @Nullable ReducedLoop reduce(Step.Loop whole, TearingSearch tearing) {
    int size = whole.targets().size();
    long allowed = MOST_PRODUCTS * whole.jacobian().stream().mapToLong(SparseRow::size).sum();
    List<Expr> targets = new ArrayList<>();
    Map<Integer, Map<Integer, Expr>> slopes = new HashMap<>();
    Map<Integer, Integer> placeOfGiven = new HashMap<>();
    var assigning = new BitSet();
    for (int column : tearing.order()) {
      Expr unknown = whole.targets().get(column);
      int row = tearing.assigner(column);
      if (row < 0) {
        placeOfGiven.put(column, targets.size());
        slopes.put(column, Map.of(targets.size(), unknown.pool().real(1)));
        targets.add(unknown);
        continue;
      }
      SparseRow entries = whole.jacobian().get(row);
      Expr divisor = Objects.requireNonNull(entries.get(column)).negated();
      Map<Integer, Expr> sum = chain(entries, slopes);
      sum.replaceAll((given, slope) -> slope.over(divisor));
      allowed -= entries.columns().map(other -> slopes.getOrDefault(other, Map.of()).size()).sum();
      if (allowed < 0) {
        return null;
      }
      slopes.put(column, sum);
      assigning.set(row);
    }
    var left = new int[targets.size()];
    for (int row = assigning.nextClearBit(0); row < size; row = assigning.nextClearBit(row + 1)) {
      // Following the whole loop's matching leads to an unknown that the row depends on.
      int column = row;
      while (tearing.assigner(column) >= 0) {
        column = tearing.assigner(column);
      }
      left[Objects.requireNonNull(placeOfGiven.get(column))] = row;
    }
    List<SparseRow> rows = IntStream.of(left).mapToObj(whole.jacobian()::get).toList();
    return new ReducedLoop(
        new Step.Loop(
            targets,
            IntStream.of(left).mapToObj(whole.residuals()::get).toList(),
            IntStream.of(left).mapToObj(whole.origins()::get).toList(),
            rows.stream().map(row -> SparseRow.of(chain(row, slopes), given -> given)).toList(),
            whole.linear(),
            tearing.assignments(),
            whole.discrete(),
            whole.origin()),
        rows);
  }

  /** A row's slopes by the given unknowns, through those that have such slopes so far. */
  private static Map<Integer, Expr> chain(SparseRow row, Map<Integer, Map<Integer, Expr>> slopes) {
    Map<Integer, Expr> sum = new TreeMap<>();
    row.forEach(
        (column, entry) ->
            slopes
                .getOrDefault(column, Map.of())
                .forEach((given, slope) -> sum.merge(given, entry.times(slope), ReducedLoop::sum)));
    return sum;
  }

  /** A sum with its signs on the outside, where the next operation can take them in. */
  private static Expr sum(Expr a, Expr b) {
    if (a.op() != Op.NEGATE) {
      return a.plus(b);
    }
    return b.op() == Op.NEGATE ? a.operand(0).plus(b.operand(0)).negated() : b.minus(a.operand(0));
  }
}
