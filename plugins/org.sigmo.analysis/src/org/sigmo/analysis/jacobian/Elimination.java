package org.sigmo.analysis.jacobian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.collect.IntMap;
import org.sigmo.graph.collect.ShortestFirst;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * Sparse Gaussian elimination that takes columns in a given order and skips those that depend on
 * earlier ones. That is the greedy choice of a basis, and it reveals the rank.
 */
public final class Elimination {
  private static final double PIVOT_THRESHOLD = 0.1;

  /** The rows that have an entry in a column. The list also holds some that no longer do. */
  private static final class Holders {
    final IntList rows = new IntList();
    int count;
  }

  private static final IntMap<Estimate> EMPTY = new IntMap<>();

  /** A row is made when a step first needs it, so a banded matrix is never held as a whole. */
  private final List<@Nullable IntMap<Estimate>> rows;

  private final IntFunction<IntMap<Estimate>> given;
  private final double[] scales;
  private final IntMap<Holders> rowsOfColumn = new IntMap<>();
  private final ToIntBiFunction<Integer, Estimate> preference;

  /** For each row, how many pivots were taken before it; more than any if it gave none. */
  private final IntList turns = new IntList();

  private int rank;

  /** For each row, the multiples of pivot rows that were subtracted; null if they are not kept. */
  private final @Nullable Map<Integer, Map<Integer, Estimate>> multipliers;

  private Elimination(
      int size,
      IntFunction<IntMap<Estimate>> given,
      ToIntBiFunction<Integer, Estimate> preference,
      boolean keepsMultipliers) {
    this.given = given;
    this.preference = preference;
    multipliers = keepsMultipliers ? new HashMap<>() : null;
    rows = new ArrayList<>(Collections.nCopies(size, null));
    scales = new double[size];
    for (int i = 0; i < size; i++) {
      int row = i;
      turns.add(Integer.MAX_VALUE);
      given
          .apply(row)
          .forEach(
              (column, entry) -> {
                hold(column, row);
                scales[row] = Math.max(scales[row], Math.abs(entry.value()));
              });
    }
  }

  /** The elimination of a matrix at a point. Rows are numbered from 0. */
  public static Elimination of(List<SparseRow> matrix, ToDoubleFunction<Expr> point) {
    return ofEstimates(matrix, entry -> Estimate.ofEntry(point.applyAsDouble(entry), entry));
  }

  /** Likewise, with the rounding errors of the entries. */
  static Elimination ofEstimates(List<SparseRow> matrix, Function<Expr, Estimate> point) {
    IntFunction<IntMap<Estimate>> given =
        i -> {
          var row = new IntMap<Estimate>();
          SparseRow entries = matrix.get(i);
          for (int k = 0; k < entries.size(); k++) {
            enter(row, entries.column(k), point.apply(entries.entry(k)));
          }
          return row;
        };
    return new Elimination(matrix.size(), given, (row, entry) -> 0, false);
  }

  /**
   * An elimination that can tell {@link #dependence}.
   *
   * @param matrix each row's estimates by column
   * @param preference of a row and its entry; a column's pivot is one with the highest
   */
  public static Elimination tracing(
      List<Map<Integer, Estimate>> matrix, ToIntBiFunction<Integer, Estimate> preference) {
    IntFunction<IntMap<Estimate>> given =
        i -> {
          var row = new IntMap<Estimate>();
          matrix.get(i).forEach((column, entry) -> enter(row, column, entry));
          return row;
        };
    return new Elimination(matrix.size(), given, preference, true);
  }

  private static void enter(IntMap<Estimate> row, int column, Estimate entry) {
    if (entry.value() != 0) {
      row.put(column, entry);
    }
  }

  private IntMap<Estimate> row(int number) {
    IntMap<Estimate> row = rows.get(number);
    if (row == null) {
      row = given.apply(number);
      rows.set(number, row);
    }
    return row;
  }

  private void hold(int column, int row) {
    Holders holders = rowsOfColumn.get(column);
    if (holders == null) {
      holders = new Holders();
      rowsOfColumn.put(column, holders);
    }
    holders.rows.add(row);
    holders.count++;
  }

  private Holders holdersOf(int column) {
    return Objects.requireNonNull(rowsOfColumn.get(column));
  }

  /**
   * Takes a column into the basis. Returns its pivot row, or -1 if it depends on those taken
   * before.
   */
  public int take(int column) {
    return take(column, changed -> {});
  }

  private int take(int column, IntConsumer changed) {
    Holders holders = rowsOfColumn.put(column, null);
    if (holders == null || holders.count == 0) {
      return -1;
    }
    int pivot = choose(holders.rows, column);
    IntMap<Estimate> pivotRow = row(pivot);
    rows.set(pivot, EMPTY);
    Estimate value = Objects.requireNonNull(pivotRow.put(column, null));
    turns.set(pivot, rank++);
    for (int k = 0; k < holders.rows.size(); k++) {
      int row = holders.rows.get(k);
      Estimate entry = row(row).get(column);
      if (entry != null) {
        Estimate factor = entry.apply(Op.DIVIDE, value);
        row(row).put(column, null);
        subtract(row, factor, pivotRow);
        if (multipliers != null) {
          multipliers.computeIfAbsent(row, key -> new HashMap<>()).put(pivot, factor);
        }
      }
    }
    pivotRow.forEach(
        (other, entry) -> {
          holdersOf(other).count--;
          changed.accept(other);
        });
    return pivot;
  }

  /**
   * How a column's best pivot compares with the largest entry of its row, as the steps so far have
   * left them, and with each column weighed by its unit. An unforced row of two columns is only a
   * change of units, and gives 1.
   */
  public double strength(int column, IntToDoubleFunction unit, IntPredicate isUnforced) {
    Holders holders = rowsOfColumn.get(column);
    double best = 0;
    for (int k = 0; holders != null && k < holders.rows.size() && best < 1; k++) {
      IntMap<Estimate> row = row(holders.rows.get(k));
      Estimate entry = row.get(column);
      if (entry != null
          && (row.size() == 1
              || (row.size() == 2 && !entry.varies() && isUnforced.test(holders.rows.get(k))))) {
        return 1;
      }
      if (entry != null) {
        double largest = 0;
        for (int other : row.keys()) {
          double size = Math.abs(Objects.requireNonNull(row.get(other)).value());
          largest = Math.max(largest, size * unit.applyAsDouble(other));
        }
        best = Math.max(best, Math.abs(entry.value()) * unit.applyAsDouble(column) / largest);
      }
    }
    return best;
  }

  /** Takes all columns, always one that is shortest by then: an order that keeps the fill low. */
  public void takeAll() {
    var queue =
        new ShortestFirst(
            column -> rowsOfColumn.get(column) == null ? -1 : holdersOf(column).count);
    int[] columns = rowsOfColumn.keys();
    for (int k = columns.length - 1; k >= 0; k--) {
      queue.add(columns[k]);
    }
    IntConsumer changed = queue::add;
    for (int column = queue.remove(); column >= 0; column = queue.remove()) {
      take(column, changed);
    }
  }

  /** The shortest of the preferred rows whose entry is not small. */
  private int choose(IntList holders, int column) {
    int best = Integer.MIN_VALUE;
    double largest = 0;
    for (int k = 0; k < holders.size(); k++) {
      int row = holders.get(k);
      Estimate entry = row(row).get(column);
      int liking = entry == null ? 0 : preference.applyAsInt(row, entry);
      if (entry != null && liking >= best) {
        largest = Math.max(liking > best ? 0 : largest, Math.abs(entry.value()) / scales[row]);
        best = liking;
      }
    }
    int pivot = -1;
    for (int k = 0; k < holders.size(); k++) {
      int row = holders.get(k);
      Estimate entry = row(row).get(column);
      int length = row(row).size();
      if (entry != null
          && (pivot < 0 || length < row(pivot).size())
          && (length == 1 || !(Math.abs(entry.value()) / scales[row] < PIVOT_THRESHOLD * largest))
          && preference.applyAsInt(row, entry) == best) {
        pivot = row;
      }
    }
    return pivot;
  }

  private void subtract(int target, Estimate factor, IntMap<Estimate> pivotRow) {
    IntMap<Estimate> row = row(target);
    pivotRow.forEach(
        (column, value) -> {
          Estimate before = row.get(column);
          Estimate after = factor.apply(Op.MULTIPLY, value).subtractedFrom(before);
          row.put(column, after);
          if (before == null && after != null) {
            hold(column, target);
          } else if (before != null && after == null) {
            holdersOf(column).count--;
          }
        });
  }

  /** The columns that have entries, shortest first. */
  public int[] columnsByLength() {
    return Arrays.stream(rowsOfColumn.keys())
        .mapToLong(column -> (long) holdersOf(column).count << 32 | column)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** Whether every row has given a pivot. */
  public boolean hasFullRowRank() {
    return rank == rows.size();
  }

  /** The rows that have given no pivot. */
  public List<Integer> dependentRows() {
    return IntStream.range(0, rows.size()).filter(row -> turns.get(row) >= rank).boxed().toList();
  }

  /**
   * The weights, by row, of a vanishing sum of pivot rows and one dependent row. That row has the
   * weight {@code one}. All columns must have been taken.
   */
  public Map<Integer, Estimate> dependence(int dependent, Estimate one) {
    var pending = new TreeMap<Integer, Estimate>(Comparator.comparingInt(turns::get));
    Map<Integer, Estimate> weights = new TreeMap<>();
    pending.put(dependent, one);
    while (!pending.isEmpty()) {
      Map.Entry<Integer, Estimate> last = pending.pollLastEntry();
      weights.put(last.getKey(), last.getValue());
      Objects.requireNonNull(multipliers)
          .getOrDefault(last.getKey(), Map.of())
          .forEach(
              (pivot, factor) ->
                  pending.compute(
                      pivot,
                      (key, before) ->
                          last.getValue().apply(Op.MULTIPLY, factor).subtractedFrom(before)));
    }
    return weights;
  }
}
