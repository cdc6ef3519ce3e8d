package org.sigmo.structure;

/**
 * A matrix renumbered in breadth-first order, one connected component after the other. Rows that
 * share columns come to lie together in memory, so that this is the only pass that waits for memory
 * at every row, whatever the order of the input. O(n + τ).
 */
final class Renumbering {
  final SignatureMatrix matrix;

  private final int[] oldRow;
  private final int[] oldColumn;

  private final SignatureMatrix source;
  private final int[] newColumn;
  private final long[] rowSeen;
  private int rows;
  private int columns;

  Renumbering(SignatureMatrix source) {
    this.source = source;
    oldRow = new int[source.rows()];
    oldColumn = new int[source.columns()];
    newColumn = Indices.none(source.columns());
    rowSeen = new long[source.rows() / Long.SIZE + 1];
    var index = new ColumnIndex(source);
    // Fresh memory costs more than a pass, so the orders take the index's place after the search.
    matrix =
        new SignatureMatrix(
            source.columns(), new int[source.rows() + 1], new int[source.entries()], index.row);
    search(index);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(
          source.order,
          source.start[oldRow[i]],
          matrix.order,
          matrix.start[i],
          matrix.start[i + 1] - matrix.start[i]);
    }
    for (int unused : Indices.unmatched(newColumn)) {
      oldColumn[columns++] = unused;
    }
  }

  /** Values by row, in the source's numbering. */
  int[] restoreRows(int[] values) {
    return scatter(values, oldRow);
  }

  /** Values by column, in the source's numbering. */
  int[] restoreColumns(int[] values) {
    return scatter(values, oldColumn);
  }

  /** The same matching, of the source. */
  Matching restore(Matching matching) {
    int[] columnOf = new int[oldRow.length];
    for (int i = 0; i < oldRow.length; i++) {
      int j = matching.columnOf[i];
      columnOf[oldRow[i]] = j == Matching.NONE ? j : oldColumn[j];
    }
    return new Matching(source, columnOf);
  }

  private static int[] scatter(int[] values, int[] places) {
    int[] result = new int[values.length];
    for (int k = 0; k < values.length; k++) {
      result[places[k]] = values[k];
    }
    return result;
  }

  /** Goes level by level, in short loops whose loads the processor can overlap. */
  private void search(ColumnIndex index) {
    for (int root = 0; root < oldRow.length; root++) {
      int level = rows;
      reach(root);
      while (level < rows) {
        int firstColumn = columns;
        copyRows(level);
        numberColumns(matrix.start[level], matrix.start[rows]);
        level = rows;
        reachRows(index, firstColumn);
      }
    }
  }

  private void copyRows(int first) {
    for (int i = first; i < rows; i++) {
      int from = source.start[oldRow[i]];
      int length = source.start[oldRow[i] + 1] - from;
      System.arraycopy(source.column, from, matrix.column, matrix.start[i], length);
      matrix.start[i + 1] = matrix.start[i] + length;
    }
  }

  private void numberColumns(int firstEntry, int end) {
    for (int e = firstEntry; e < end; e++) {
      int j = matrix.column[e];
      if (newColumn[j] == Matching.NONE) {
        newColumn[j] = columns;
        oldColumn[columns++] = j;
      }
      matrix.column[e] = newColumn[j];
    }
  }

  private void reachRows(ColumnIndex index, int firstColumn) {
    for (int k = firstColumn; k < columns; k++) {
      for (int e = index.start[oldColumn[k]], end = index.start[oldColumn[k] + 1]; e < end; e++) {
        reach(index.row[e]);
      }
    }
  }

  private void reach(int row) {
    if ((rowSeen[row >>> 6] & (1L << row)) == 0) {
      rowSeen[row >>> 6] |= 1L << row;
      oldRow[rows++] = row;
    }
  }
}
