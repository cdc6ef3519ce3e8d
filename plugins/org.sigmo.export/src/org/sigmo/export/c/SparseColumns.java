package org.sigmo.export.c;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Expr;

/** A square matrix of expressions, by columns. */
final class SparseColumns {
  private final List<Map<Integer, Expr>> columns;

  SparseColumns(int size) {
    columns = Stream.<Map<Integer, Expr>>generate(TreeMap::new).limit(size).toList();
  }

  /** Adds a term to an entry. */
  void add(int row, int column, Expr term) {
    columns.get(column).merge(row, term, Expr::plus);
  }

  /** The rows of each column, ascending. */
  List<int[]> pattern() {
    return columns.stream()
        .map(column -> column.keySet().stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  /** In the order of the pattern. */
  List<Expr> entries() {
    return columns.stream().flatMap(column -> column.values().stream()).toList();
  }
}
