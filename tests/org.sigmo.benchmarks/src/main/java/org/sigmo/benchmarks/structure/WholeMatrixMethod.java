package org.sigmo.benchmarks.structure;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.sigmo.structure.SignatureMatrix;

/**
 * SMM, Pryce's method without blocks: one sparse assignment problem, by column reduction and
 * shortest augmenting paths with a heap, and then plain fixed-point iteration from c = 0.
 */
final class WholeMatrixMethod {
  private static final int NONE = -1;

  private final SignatureMatrix matrix;
  private final int[] columnOf;
  private final int[] rowOf;
  private final long[] rowDual;
  private final long[] columnDual;
  private final long[] distance;
  private final int[] reachedFrom;
  private final int[] reachedBy;
  private final int[] settled;

  /** A column at a distance. Among equals, a free one comes first. */
  private record Reached(long distance, boolean taken, int column) implements Comparable<Reached> {
    @Override
    public int compareTo(Reached other) {
      return distance == other.distance
          ? Boolean.compare(taken, other.taken)
          : Long.compare(distance, other.distance);
    }
  }

  private WholeMatrixMethod(SignatureMatrix matrix) {
    this.matrix = matrix;
    int n = matrix.rows();
    columnOf = new int[n];
    Arrays.fill(columnOf, NONE);
    rowOf = columnOf.clone();
    reachedBy = columnOf.clone();
    rowDual = new long[n];
    columnDual = new long[n];
    distance = new long[n];
    reachedFrom = new int[n];
    settled = new int[n];
  }

  static Solution solve(SignatureMatrix matrix) {
    var method = new WholeMatrixMethod(matrix);
    method.reduceColumns();
    for (int i = 0; i < matrix.rows(); i++) {
      if (method.columnOf[i] == NONE) {
        method.augment(i);
      }
    }
    return method.iterateOffsets();
  }

  private void reduceColumns() {
    for (int e = 0; e < matrix.entries(); e++) {
      columnDual[matrix.column(e)] = Math.max(columnDual[matrix.column(e)], matrix.order(e));
    }
    for (int i = 0; i < matrix.rows(); i++) {
      for (int e = matrix.start(i); columnOf[i] == NONE && e < matrix.start(i + 1); e++) {
        int j = matrix.column(e);
        if (rowOf[j] == NONE && columnDual[j] == matrix.order(e)) {
          rowOf[j] = i;
          columnOf[i] = j;
        }
      }
    }
  }

  private void augment(int root) {
    var heap = new PriorityQueue<Reached>();
    int count = 0;
    scan(root, 0, root, heap);
    Reached next = heap.remove();
    for (; next.taken; next = heap.remove()) {
      if (next.distance == distance[next.column]) {
        settled[count++] = next.column;
        scan(rowOf[next.column], next.distance, root, heap);
      }
    }
    rowDual[root] += next.distance;
    for (int k = 0; k < count; k++) {
      int j = settled[k];
      columnDual[j] += next.distance - distance[j];
      rowDual[rowOf[j]] += next.distance - distance[j];
    }
    for (int j = next.column; j != NONE; ) {
      int row = reachedFrom[j];
      int released = columnOf[row];
      rowOf[j] = row;
      columnOf[row] = j;
      j = released;
    }
  }

  private void scan(int row, long level, int root, PriorityQueue<Reached> heap) {
    for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
      int j = matrix.column(e);
      long via = level + columnDual[j] - rowDual[row] - matrix.order(e);
      if (reachedBy[j] != root || via < distance[j]) {
        reachedBy[j] = root;
        distance[j] = via;
        reachedFrom[j] = row;
        heap.add(new Reached(via, rowOf[j] != NONE, j));
      }
    }
  }

  private Solution iterateOffsets() {
    int n = matrix.rows();
    int[] c = new int[n];
    int[] d = new int[n];
    int[] diagonal = new int[n];
    for (int i = 0; i < n; i++) {
      int e = matrix.start(i);
      while (matrix.column(e) != columnOf[i]) {
        e++;
      }
      diagonal[i] = matrix.order(e);
    }
    for (boolean changed = true; changed; ) {
      for (int i = 0; i < n; i++) {
        for (int e = matrix.start(i), end = matrix.start(i + 1); e < end; e++) {
          d[matrix.column(e)] = Math.max(d[matrix.column(e)], c[i] + matrix.order(e));
        }
      }
      changed = false;
      for (int i = 0; i < n; i++) {
        changed |= c[i] != d[columnOf[i]] - diagonal[i];
        c[i] = d[columnOf[i]] - diagonal[i];
      }
    }
    return new Solution(columnOf, c, d);
  }
}
