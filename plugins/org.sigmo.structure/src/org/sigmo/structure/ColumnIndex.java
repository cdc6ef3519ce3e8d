package org.sigmo.structure;

/** For each column of a matrix, the rows in which it occurs: the pattern's transpose. O(n + τ). */
final class ColumnIndex {
  final int[] start;
  final int[] row;

  ColumnIndex(SignatureMatrix matrix) {
    start = Indices.groupStarts(matrix.column, matrix.entries(), matrix.columns());
    row = new int[matrix.entries()];
    int[] next = start.clone();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int e = matrix.start[i], end = matrix.start[i + 1]; e < end; e++) {
        row[next[matrix.column[e]]++] = i;
      }
    }
  }
}
