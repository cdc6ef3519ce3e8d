package org.sigmo.export.c;

import java.util.Arrays;
import java.util.List;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.expr.Expr;

/** Where a square matrix has entries, by columns; it is given by rows. */
final class SparsePattern {
  private final int[] start;
  private final int[] rows;

  /** For each entry in the order of the rows, its place in the order of the columns. */
  private final int[] places;

  /** From the columns of each row. */
  SparsePattern(List<int[]> byRows) {
    start = new int[byRows.size() + 1];
    for (int[] row : byRows) {
      for (int column : row) {
        start[column + 1]++;
      }
    }
    for (int j = 0; j < size(); j++) {
      start[j + 1] += start[j];
    }
    rows = new int[start[size()]];
    places = new int[rows.length];
    int[] next = start.clone();
    int entry = 0;
    for (int i = 0; i < size(); i++) {
      for (int column : byRows.get(i)) {
        places[entry++] = next[column];
        rows[next[column]++] = i;
      }
    }
  }

  static SparsePattern of(List<SparseRow> matrix) {
    return new SparsePattern(matrix.stream().map(row -> row.columns().toArray()).toList());
  }

  /** The entries of the matrix that this is the pattern {@link #of}, by columns. */
  List<Expr> entries(List<SparseRow> matrix) {
    var entries = new Expr[rows.length];
    int entry = 0;
    for (SparseRow row : matrix) {
      for (int k = 0; k < row.size(); k++) {
        entries[places[entry++]] = row.entry(k);
      }
    }
    return Arrays.asList(entries);
  }

  int size() {
    return start.length - 1;
  }

  private int[] order() {
    var graph = new MinimumDegree(size());
    for (int j = 0; j < size(); j++) {
      for (int entry = start[j]; entry < start[j + 1]; entry++) {
        graph.join(j, rows[entry]);
      }
    }
    return graph.order();
  }

  /** Defines its tables, and returns an SgPattern's initializer. */
  String write(CFile file) {
    return "{"
        + size()
        + ", "
        + file.ints("start", start)
        + ", "
        + file.ints("row", rows)
        + ", "
        + file.ints("order", order())
        + "}";
  }
}
