package org.sigmo.structure;

import java.util.Optional;

/**
 * The easy case, in which few equations are differentiated: Pantelides' method (1988) on the whole
 * matrix. It starts from c = 0 and raises only what a failed search has reached, so its offsets are
 * the smallest. It gives up as soon as it falls behind a few readings of each row. O(τ).
 */
final class Pantelides {
  private static final int READINGS = 4;

  private final SignatureMatrix matrix;
  private final int[] columnOf;
  private final int[] rowOf;
  private final int[] c;
  private final int[] d;
  private final int[] reachedFrom;
  private final int[] reachedIn;
  private final int[] queue;
  private int search;
  private long work;

  /** A transversal of maximum value, and the smallest offsets. */
  record Result(Matching transversal, Offsets offsets) {}

  private Pantelides(SignatureMatrix matrix) {
    this.matrix = matrix;
    int n = matrix.rows();
    columnOf = Indices.none(n);
    rowOf = Indices.none(n);
    c = new int[n];
    d = matrix.highestOrders();
    reachedFrom = new int[n];
    reachedIn = new int[n];
    queue = new int[n];
  }

  /** Empty if the square matrix is no easy case, or singular. */
  static Optional<Result> attempt(SignatureMatrix matrix) {
    var method = new Pantelides(matrix);
    for (int row = 0; row < matrix.rows(); row++) {
      long allowed = (long) READINGS * matrix.start[row + 1] + matrix.entries() / 2;
      while (method.columnOf[row] == Matching.NONE) {
        if (method.work > allowed || !method.matchOrDifferentiate(row)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        new Result(new Matching(matrix, method.columnOf), new Offsets(method.c, method.d)));
  }

  /** A breadth-first search along tight entries. False if an offset leaves the range of int. */
  private boolean matchOrDifferentiate(int root) {
    int[] column = matrix.column;
    int[] order = matrix.order;
    search++;
    queue[0] = root;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int row = queue[head];
      int offset = c[row];
      int end = matrix.start[row + 1];
      work += 1 + end - matrix.start[row];
      for (int e = matrix.start[row]; e < end; e++) {
        int j = column[e];
        if (d[j] - order[e] == offset && reachedIn[j] != search) {
          reachedIn[j] = search;
          reachedFrom[j] = row;
          if (rowOf[j] == Matching.NONE) {
            flipPathTo(j);
            return true;
          }
          queue[size++] = rowOf[j];
        }
      }
    }
    boolean fits = ++c[root] > 0;
    for (int k = 1; k < size; k++) {
      c[queue[k]]++;
      fits &= ++d[columnOf[queue[k]]] > 0;
    }
    return fits;
  }

  private void flipPathTo(int free) {
    for (int j = free; j != Matching.NONE; ) {
      int row = reachedFrom[j];
      int released = columnOf[row];
      rowOf[j] = row;
      columnOf[row] = j;
      j = released;
    }
  }
}
