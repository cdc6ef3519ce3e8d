package org.sigmo.structure;

/**
 * A maximum-value transversal of one irreducible block of two rows or more, by the sparse algorithm
 * of Jonker and Volgenant (1987). Dual values keep the slack d − c − σ at 0 or above everywhere,
 * and at 0 on the assigned entries. This class has the three initial phases; {@link Completion}
 * does the rest.
 */
final class Assignment {
  private static final int ROW_REDUCTION_PASSES = 2;

  final SignatureMatrix matrix;
  final int[] columnOf;
  final int[] rowOf;
  final long[] c;
  final long[] d;

  private Assignment(SignatureMatrix matrix, int[] columnOf, int[] rowOf, long[] c, long[] d) {
    this.matrix = matrix;
    this.columnOf = columnOf;
    this.rowOf = rowOf;
    this.c = c;
    this.d = d;
  }

  static Assignment of(SignatureMatrix block) {
    int n = block.rows();
    var assignment =
        new Assignment(block, Indices.none(n), Indices.none(n), new long[n], new long[n]);
    assignment.reduceColumns();
    assignment.transferReductions();
    for (int pass = 0; pass < ROW_REDUCTION_PASSES; pass++) {
      assignment.reduceRows();
    }
    Completion.complete(assignment);
    return assignment;
  }

  /** A view with rows and columns exchanged. It holds while the dual values are negated. */
  Assignment transposed() {
    return new Assignment(matrix.transposed(), rowOf, columnOf, d, c);
  }

  void negateDuals() {
    for (int k = 0; k < c.length; k++) {
      c[k] = -c[k];
      d[k] = -d[k];
    }
  }

  /** The largest c that a row can have with the present d, if one column is ignored. */
  long largestC(int row, int ignored) {
    long least = Long.MAX_VALUE;
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      if (matrix.column[e] != ignored) {
        least = Math.min(least, d[matrix.column[e]] - matrix.order[e]);
      }
    }
    return least;
  }

  /**
   * Sets d to each column's highest order, and gives each row a free column where it attains that.
   */
  private void reduceColumns() {
    for (int e = 0; e < matrix.entries(); e++) {
      d[matrix.column[e]] = Math.max(d[matrix.column[e]], matrix.order[e]);
    }
    for (int i = 0; i < c.length; i++) {
      for (int e = matrix.start[i], end = matrix.start[i + 1]; e < end; e++) {
        int j = matrix.column[e];
        if (d[j] == matrix.order[e] && rowOf[j] == Matching.NONE) {
          rowOf[j] = i;
          columnOf[i] = j;
          break;
        }
      }
    }
  }

  /** Makes each assigned column as dear as its row can bear, so that free rows look elsewhere. */
  private void transferReductions() {
    for (int i = 0; i < c.length; i++) {
      if (columnOf[i] != Matching.NONE) {
        c[i] = largestC(i, columnOf[i]);
        d[columnOf[i]] += c[i];
      }
    }
  }

  /**
   * Augmenting row reduction: free rows bid for columns. A row that is outbid bids next, but only
   * for one sweep's worth of entries, since a price war can last as long as the orders are large.
   */
  private void reduceRows() {
    long allowance = matrix.entries();
    for (int free : Indices.unmatched(columnOf)) {
      int outbid = bid(free);
      while (outbid != Matching.NONE && allowance > 0) {
        allowance -= matrix.start[outbid + 1] - matrix.start[outbid];
        outbid = bid(outbid);
      }
    }
  }

  /** Assigns a row its best column. Returns the row that loses it, if the column became dearer. */
  private int bid(int row) {
    long least = Long.MAX_VALUE;
    long second = Long.MAX_VALUE;
    int best = Matching.NONE;
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      int j = matrix.column[e];
      long cost = d[j] - matrix.order[e];
      second = Math.min(second, Math.max(least, cost));
      if (cost < least || (cost == least && rowOf[best] != Matching.NONE)) {
        least = cost;
        best = j;
      }
    }
    int displaced = rowOf[best];
    if (displaced != Matching.NONE) {
      columnOf[displaced] = Matching.NONE;
    }
    rowOf[best] = row;
    columnOf[row] = best;
    d[best] += second - least;
    c[row] = second;
    return least < second ? displaced : Matching.NONE;
  }
}
