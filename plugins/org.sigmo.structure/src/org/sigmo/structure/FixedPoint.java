package org.sigmo.structure;

/**
 * The smallest offsets, by block fixed-point iteration with parameter: blocks are taken against the
 * solving order, and the d that later blocks have demanded is the parameter.
 *
 * <p>Plain iteration can sweep a block O(n) times. Here one sweep is followed by a worklist, which
 * takes the rows by how far their c exceeds a feasible dual value. That excess never grows along an
 * entry, so this is Dijkstra's order, and no row is taken from the list twice. O(τ log n).
 */
final class FixedPoint {
  private final SignatureMatrix matrix;
  private final Matching transversal;
  private final long[] potential;
  private final int[] c;
  private final int[] d;
  private final int[] diagonal;
  private final boolean[] swept;
  private final MinHeap raised = new MinHeap();

  private FixedPoint(Matching transversal, long[] potential) {
    this.transversal = transversal;
    this.potential = potential;
    matrix = transversal.matrix;
    c = new int[matrix.rows()];
    d = new int[c.length];
    diagonal = new int[c.length];
    swept = new boolean[c.length];
  }

  /**
   * Finds the offsets.
   *
   * @param potential dual values c that are feasible within each block
   * @throws ArithmeticException if an offset exceeds the range of int
   */
  static Offsets smallest(Matching transversal, Blocks blocks, long[] potential) {
    var iteration = new FixedPoint(transversal, potential);
    for (int block = blocks.count() - 1; block >= 0; block--) {
      iteration.settle(blocks, block);
    }
    return new Offsets(iteration.c, iteration.d);
  }

  private void settle(Blocks blocks, int block) {
    for (int k = blocks.start[block]; k < blocks.start[block + 1]; k++) {
      sweep(blocks.rows[k]);
    }
    while (!raised.isEmpty()) {
      int row = raised.remove();
      int needed = d[transversal.columnOf[row]] - diagonal[row];
      if (needed > c[row]) {
        demand(row, needed);
      }
    }
  }

  private void sweep(int row) {
    int own = transversal.columnOf[row];
    int e = matrix.start[row];
    while (matrix.column[e] != own) {
      e++;
    }
    diagonal[row] = matrix.order[e];
    demand(row, Math.max(0, d[own] - diagonal[row]));
    swept[own] = true;
  }

  /** Sets a row's c, and raises the d of its columns to suit. */
  private void demand(int row, int offset) {
    c[row] = offset;
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      int j = matrix.column[e];
      int needed = Math.addExact(offset, matrix.order[e]);
      if (needed > d[j]) {
        d[j] = needed;
        if (swept[j]) {
          int owner = transversal.rowOf[j];
          raised.add(potential[owner] - (needed - diagonal[owner]), owner);
        }
      }
    }
  }
}
