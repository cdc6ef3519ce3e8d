package org.sigmo.structure;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A maximum-value transversal of a whole matrix: the union of those of its irreducible blocks. The
 * blocks are independent, so a large matrix's are solved in parallel, with the same result.
 */
final class Transversal {
  private static final int ROWS_PER_TASK = 1 << 14;

  final int[] columnOf;

  /** Dual values c that are feasible within each block, and may be too large. */
  final long[] potential;

  private final Matching perfect;
  private final Blocks blocks;

  /** For each column, the place of its row in the blocks' order. */
  private final int[] place;

  Transversal(Matching perfect, Blocks blocks) {
    this.perfect = perfect;
    this.blocks = blocks;
    int n = perfect.matrix.rows();
    columnOf = perfect.toArray();
    potential = new long[n];
    place = new int[n];
    for (int k = 0; k < n; k++) {
      place[columnOf[blocks.rows[k]]] = k;
    }
    if (n <= ROWS_PER_TASK) {
      solveBlocks(0, blocks.count());
    } else {
      IntStream.rangeClosed(0, n / ROWS_PER_TASK)
          .parallel()
          .forEach(task -> solveBlocks(firstBlock(task), firstBlock(task + 1)));
    }
  }

  private int firstBlock(int task) {
    int found = Arrays.binarySearch(blocks.start, task * ROWS_PER_TASK);
    return Math.min(blocks.count(), found < 0 ? -found - 1 : found);
  }

  private void solveBlocks(int first, int end) {
    for (int block = first; block < end; block++) {
      if (blocks.size(block) > 1) {
        solve(blocks.start[block], blocks.size(block));
      }
    }
  }

  private void solve(int first, int size) {
    Assignment assignment = Assignment.of(diagonalBlock(first, size));
    for (int k = 0; k < size; k++) {
      int row = blocks.rows[first + k];
      columnOf[row] = perfect.columnOf[blocks.rows[first + assignment.columnOf[k]]];
      potential[row] = assignment.c[k];
    }
  }

  private SignatureMatrix diagonalBlock(int first, int size) {
    SignatureMatrix matrix = perfect.matrix;
    int most = 0;
    for (int k = first; k < first + size; k++) {
      most += matrix.start[blocks.rows[k] + 1] - matrix.start[blocks.rows[k]];
    }
    int[] start = new int[size + 1];
    int[] column = new int[most];
    int[] order = new int[most];
    int entries = 0;
    for (int k = 0; k < size; k++) {
      int row = blocks.rows[first + k];
      for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
        column[entries] = place[matrix.column[e]] - first;
        order[entries] = matrix.order[e];
        entries += column[entries] >= 0 ? 1 : 0;
      }
      start[k + 1] = entries;
    }
    return new SignatureMatrix(size, start, column, order);
  }
}
