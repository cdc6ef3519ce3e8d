package org.sigmo.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A maximum-value transversal, block by block, by shortest augmenting paths (Jonker and Volgenant
 * 1987). Dual values keep d − c ≥ σ, so Dijkstra's search runs on the slacks d − c − σ.
 */
final class Assignment {
  private record Reached(long distance, int column) {}

  private final SignatureMatrix matrix;
  private final int[] blockOfRow;
  private final int[] blockOfColumn;
  private final int[] columnOf;
  private final int[] rowOf;
  private final long[] c;
  private final long[] d;
  private final long[] distance;
  private final int[] reachedFrom;
  private final int[] search;

  private Assignment(Matching perfect, Blocks blocks) {
    matrix = perfect.matrix;
    int n = matrix.rows();
    blockOfRow = blocks.blockOfRow;
    blockOfColumn = Arrays.stream(perfect.rowOf).map(blocks::blockOfRow).toArray();
    columnOf = new int[n];
    rowOf = new int[n];
    c = new long[n];
    d = new long[n];
    distance = new long[n];
    reachedFrom = new int[n];
    search = new int[n];
    Arrays.fill(columnOf, Matching.NONE);
    Arrays.fill(rowOf, Matching.NONE);
    Arrays.fill(search, Matching.NONE);
  }

  /** For each row, its column. */
  static int[] transversal(Matching perfect, Blocks blocks) {
    var assignment = new Assignment(perfect, blocks);
    assignment.reduceColumns();
    for (int row : blocks.rows) {
      assignment.augment(row);
    }
    return assignment.columnOf;
  }

  private void reduceColumns() {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
        int j = matrix.column[e];
        if (blockOfColumn[j] == blockOfRow[i]) {
          d[j] = Math.max(d[j], matrix.order[e]);
        }
      }
    }
  }

  private void augment(int root) {
    var queue =
        new PriorityQueue<Reached>(
            Comparator.comparingLong(Reached::distance)
                .thenComparing(at -> rowOf[at.column] != Matching.NONE));
    List<Integer> scanned = new ArrayList<>();
    scan(root, 0, root, queue);
    Reached next = queue.remove();
    for (; rowOf[next.column] != Matching.NONE; next = queue.remove()) {
      if (next.distance == distance[next.column]) {
        scanned.add(next.column);
        scan(rowOf[next.column], next.distance, root, queue);
      }
    }
    c[root] += next.distance;
    for (int j : scanned) {
      d[j] += next.distance - distance[j];
      c[rowOf[j]] += next.distance - distance[j];
    }
    for (int j = next.column; j != Matching.NONE; ) {
      int row = reachedFrom[j];
      int released = columnOf[row];
      rowOf[j] = row;
      columnOf[row] = j;
      j = released;
    }
  }

  private void scan(int row, long base, int root, PriorityQueue<Reached> queue) {
    for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
      int j = matrix.column[e];
      long via = base + d[j] - c[row] - matrix.order[e];
      if (blockOfColumn[j] == blockOfRow[row] && (search[j] != root || via < distance[j])) {
        search[j] = root;
        distance[j] = via;
        reachedFrom[j] = row;
        queue.add(new Reached(via, j));
      }
    }
  }
}
