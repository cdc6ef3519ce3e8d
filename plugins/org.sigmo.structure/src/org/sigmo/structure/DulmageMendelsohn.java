package org.sigmo.structure;

import java.util.BitSet;

/**
 * The over- and under-determined parts of a matrix: what alternating paths reach from the unmatched
 * rows and from the unmatched columns. They are the same for every maximum matching. O(n + τ).
 */
public final class DulmageMendelsohn {
  private final BitSet overRows = new BitSet();
  private final BitSet overColumns = new BitSet();
  private final BitSet underRows = new BitSet();
  private final BitSet underColumns = new BitSet();

  private DulmageMendelsohn(Matching matching) {
    reach(matching.matrix, matching.columnOf, matching.rowOf, overRows, overColumns);
    reach(matching.matrix.transposed(), matching.rowOf, matching.columnOf, underColumns, underRows);
  }

  public static DulmageMendelsohn of(Matching maximum) {
    return new DulmageMendelsohn(maximum);
  }

  private static void reach(
      SignatureMatrix matrix, int[] columnOf, int[] rowOf, BitSet rows, BitSet columns) {
    int[] queue = new int[matrix.rows()];
    int tail = 0;
    for (int i = 0; i < columnOf.length; i++) {
      if (columnOf[i] == Matching.NONE) {
        queue[tail++] = i;
      }
    }
    for (int head = 0; head < tail; head++) {
      int row = queue[head];
      rows.set(row);
      for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
        if (!columns.get(matrix.column[e])) {
          columns.set(matrix.column[e]);
          queue[tail++] = rowOf[matrix.column[e]];
        }
      }
    }
  }

  public int[] overdeterminedRows() {
    return overRows.stream().toArray();
  }

  public int[] overdeterminedColumns() {
    return overColumns.stream().toArray();
  }

  public int[] underdeterminedRows() {
    return underRows.stream().toArray();
  }

  public int[] underdeterminedColumns() {
    return underColumns.stream().toArray();
  }
}
