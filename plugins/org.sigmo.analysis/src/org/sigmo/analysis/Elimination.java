package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Op;

/**
 * Sparse Gaussian elimination that takes columns in a given order and skips those that depend on
 * earlier ones. That is the greedy choice of a basis, and it reveals the rank.
 */
public final class Elimination {
  private static final double PIVOT_THRESHOLD = 0.1;

  private final List<Map<Integer, Estimate>> rows = new ArrayList<>();
  private final List<Double> scales = new ArrayList<>();
  private final Map<Integer, Set<Integer>> rowsOfColumn = new HashMap<>();
  private final ToIntBiFunction<Integer, Estimate> preference;

  /** For each pivot row, how many were taken before it. */
  private final Map<Integer, Integer> turns = new HashMap<>();

  /** For each row, the multiples of pivot rows that were subtracted; null if they are not kept. */
  private final @Nullable Map<Integer, Map<Integer, Estimate>> multipliers;

  public Elimination() {
    preference = (row, entry) -> 0;
    multipliers = null;
  }

  /**
   * An elimination that can tell {@link #dependence}.
   *
   * @param preference of a row and its entry; a column's pivot is one with the highest
   */
  public Elimination(ToIntBiFunction<Integer, Estimate> preference) {
    this.preference = preference;
    multipliers = new HashMap<>();
  }

  /** Adds a row: its values by column. Rows are numbered from 0. */
  public void addRow(Map<Integer, Double> values) {
    Map<Integer, Estimate> row = new HashMap<>();
    values.forEach((column, value) -> row.put(column, Estimate.of(value, null)));
    addEstimates(row);
  }

  /** Adds a row, and keeps the map. */
  public void addEstimates(Map<Integer, Estimate> row) {
    row.values().removeIf(entry -> entry.value() == 0);
    row.keySet().forEach(column -> holdersOf(column).add(rows.size()));
    scales.add(row.values().stream().mapToDouble(entry -> Math.abs(entry.value())).max().orElse(1));
    rows.add(row);
  }

  /**
   * Takes a column into the basis. Returns its pivot row, or -1 if it depends on those taken
   * before.
   */
  public int take(int column) {
    Set<Integer> holders = rowsOfColumn.remove(column);
    if (holders == null || holders.isEmpty()) {
      return -1;
    }
    int pivot = choose(holders, column);
    Estimate value = at(pivot, column);
    Map<Integer, Estimate> pivotRow = rows.set(pivot, Map.of());
    pivotRow.remove(column);
    pivotRow.keySet().forEach(other -> holdersOf(other).remove(pivot));
    turns.put(pivot, turns.size());
    for (int row : holders) {
      if (row != pivot) {
        Estimate factor =
            Objects.requireNonNull(rows.get(row).remove(column)).apply(Op.DIVIDE, value);
        subtract(row, factor, pivotRow);
        if (multipliers != null) {
          multipliers.computeIfAbsent(row, key -> new HashMap<>()).put(pivot, factor);
        }
      }
    }
    return pivot;
  }

  /** The shortest of the preferred rows whose entry is not small. */
  private int choose(Set<Integer> holders, int column) {
    int best = Integer.MIN_VALUE;
    double largest = 0;
    for (int row : holders) {
      int rank = preference.applyAsInt(row, at(row, column));
      if (rank >= best) {
        largest = Math.max(rank > best ? 0 : largest, size(row, column));
        best = rank;
      }
    }
    int pivot = -1;
    for (int row : holders) {
      int length = rows.get(row).size();
      if ((pivot < 0 || length < rows.get(pivot).size())
          && (length == 1 || !(size(row, column) < PIVOT_THRESHOLD * largest))
          && preference.applyAsInt(row, at(row, column)) == best) {
        pivot = row;
      }
    }
    return pivot;
  }

  private void subtract(int target, Estimate factor, Map<Integer, Estimate> pivotRow) {
    Map<Integer, Estimate> row = rows.get(target);
    pivotRow.forEach(
        (column, value) -> {
          if (row.compute(
                  column, (key, before) -> factor.apply(Op.MULTIPLY, value).subtractedFrom(before))
              == null) {
            holdersOf(column).remove(target);
          } else {
            holdersOf(column).add(target);
          }
        });
  }

  private Set<Integer> holdersOf(int column) {
    return rowsOfColumn.computeIfAbsent(column, key -> new LinkedHashSet<>());
  }

  private Estimate at(int row, int column) {
    return Objects.requireNonNull(rows.get(row).get(column));
  }

  private double size(int row, int column) {
    return Math.abs(at(row, column).value()) / scales.get(row);
  }

  /** The columns that have entries, shortest first: an order that keeps the fill low. */
  public List<Integer> columnsByLength() {
    return rowsOfColumn.keySet().stream()
        .sorted(
            Comparator.<Integer>comparingInt(column -> holdersOf(column).size())
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** Whether every row has given a pivot. */
  public boolean hasFullRowRank() {
    return turns.size() == rows.size();
  }

  /** The rows that have given no pivot. */
  public List<Integer> dependentRows() {
    return IntStream.range(0, rows.size()).filter(row -> !turns.containsKey(row)).boxed().toList();
  }

  /**
   * The weights, by row, of a vanishing sum of pivot rows and one dependent row. That row has the
   * weight {@code one}. All columns must have been taken.
   */
  public Map<Integer, Estimate> dependence(int dependent, Estimate one) {
    var pending =
        new TreeMap<Integer, Estimate>(
            Comparator.comparingInt(row -> turns.getOrDefault(row, Integer.MAX_VALUE)));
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
