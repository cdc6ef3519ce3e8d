package org.sigmo.benchmarks.structure;

import java.util.Arrays;
import org.sigmo.structure.SignatureMatrix;

/**
 * WBGIR, Pantelides' method on a weighted bipartite graph, whose edges weigh σ + c − d. Each
 * equation seeks an augmenting path of weight 0. The equations that a failed search reaches are a
 * minimally singular subset, and are differentiated. The search is breadth-first, not recursive.
 */
final class WeightedBipartiteMethod {
  private static final int NONE = -1;

  private final SignatureMatrix matrix;
  private final int[] columnOf;
  private final int[] rowOf;
  private final int[] c;
  private final int[] d;
  private final int[] reachedFrom;
  private final int[] reachedIn;
  private final int[] subset;
  private int search;

  private WeightedBipartiteMethod(SignatureMatrix matrix) {
    this.matrix = matrix;
    int n = matrix.rows();
    columnOf = new int[n];
    Arrays.fill(columnOf, NONE);
    rowOf = columnOf.clone();
    c = new int[n];
    d = new int[n];
    reachedFrom = new int[n];
    reachedIn = new int[n];
    subset = new int[n];
    for (int e = 0; e < matrix.entries(); e++) {
      d[matrix.column(e)] = Math.max(d[matrix.column(e)], matrix.order(e));
    }
  }

  static Solution solve(SignatureMatrix matrix) {
    var method = new WeightedBipartiteMethod(matrix);
    for (int i = 0; i < matrix.rows(); i++) {
      while (method.columnOf[i] == NONE) {
        method.matchOrDifferentiate(i);
      }
    }
    return new Solution(method.columnOf, method.c, method.d);
  }

  private void matchOrDifferentiate(int root) {
    search++;
    subset[0] = root;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int row = subset[head];
      for (int e = matrix.start(row), end = matrix.start(row + 1); e < end; e++) {
        int j = matrix.column(e);
        if (matrix.order(e) + c[row] == d[j] && reachedIn[j] != search) {
          reachedIn[j] = search;
          reachedFrom[j] = row;
          if (rowOf[j] == NONE) {
            flipPathTo(j);
            return;
          }
          subset[size++] = rowOf[j];
        }
      }
    }
    c[root]++;
    for (int k = 1; k < size; k++) {
      c[subset[k]]++;
      d[columnOf[subset[k]]]++;
    }
  }

  private void flipPathTo(int freeColumn) {
    for (int j = freeColumn; j != NONE; ) {
      int row = reachedFrom[j];
      int released = columnOf[row];
      rowOf[j] = row;
      columnOf[row] = j;
      j = released;
    }
  }
}
