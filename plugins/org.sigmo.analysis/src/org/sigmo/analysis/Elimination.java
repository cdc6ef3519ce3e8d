package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Sparse Gaussian elimination that takes columns in a given order and skips those that depend on
 * earlier ones. That is the greedy choice of a basis, and it reveals the rank. A result counts as
 * zero if it is tiny beside the terms that made it, so scaling does not matter.
 */
public final class Elimination {
  private static final double CANCELLATION = 1e-11;
  private static final double PIVOT_THRESHOLD = 0.1;

  private final List<Map<Integer, Double>> rows = new ArrayList<>();
  private final Map<Integer, Set<Integer>> rowsOfColumn = new HashMap<>();
  private final BitSet pivotRows = new BitSet();

  /** Adds a row: its values by column. Rows are numbered from 0. */
  public void addRow(Map<Integer, Double> values) {
    double largest = values.values().stream().mapToDouble(Math::abs).max().orElse(0);
    Map<Integer, Double> row = new HashMap<>();
    values.forEach(
        (column, value) -> {
          if (value != 0) {
            row.put(column, value / largest);
            rowsOfColumn.computeIfAbsent(column, key -> new LinkedHashSet<>()).add(rows.size());
          }
        });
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
    double largest =
        holders.stream().mapToDouble(row -> Math.abs(at(row, column))).max().orElseThrow();
    int pivot =
        holders.stream()
            .filter(
                row ->
                    Math.abs(at(row, column)) >= PIVOT_THRESHOLD * largest
                        || rows.get(row).size() == 1)
            .min(Comparator.comparingInt(row -> rows.get(row).size()))
            .orElseThrow();
    double value = at(pivot, column);
    Map<Integer, Double> pivotRow = rows.set(pivot, Map.of());
    pivotRow.remove(column);
    pivotRow.keySet().forEach(other -> holdersOf(other).remove(pivot));
    pivotRows.set(pivot);
    for (int row : holders) {
      if (row != pivot) {
        subtract(row, Objects.requireNonNull(rows.get(row).remove(column)) / value, pivotRow);
      }
    }
    return pivot;
  }

  private void subtract(int target, double factor, Map<Integer, Double> pivotRow) {
    Map<Integer, Double> row = rows.get(target);
    pivotRow.forEach(
        (column, value) -> {
          double before = row.getOrDefault(column, 0.0);
          double after = before - factor * value;
          if (Math.abs(after) <= CANCELLATION * Math.abs(before)) {
            row.remove(column);
            holdersOf(column).remove(target);
          } else {
            row.put(column, after);
            holdersOf(column).add(target);
          }
        });
  }

  private Set<Integer> holdersOf(int column) {
    return rowsOfColumn.computeIfAbsent(column, key -> new LinkedHashSet<>());
  }

  private double at(int row, int column) {
    return rows.get(row).getOrDefault(column, 0.0);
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
    return pivotRows.cardinality() == rows.size();
  }
}
