package org.sigmo.structure;

import java.util.Arrays;

/**
 * The strong components of the graph in which a row points to the rows matched with its columns.
 * Tarjan (1972) with explicit stacks, O(n + τ). A component is finished after those it uses.
 */
final class StrongComponents {
  private static final int OPEN = -1;

  private StrongComponents() {}

  static Blocks of(SignatureMatrix matrix, int[] columnOf, int[] rowOf) {
    int n = matrix.rows();
    int[] number = new int[n];
    int[] low = new int[n];
    int[] nextEntry = Arrays.copyOf(matrix.start, n);
    int[] path = new int[n];
    int[] open = new int[n];
    int[] block = new int[n];
    Arrays.fill(block, OPEN);
    int numbered = 0;
    int opened = 0;
    int blocks = 0;
    for (int root = 0; root < n; root++) {
      int top = number[root] == 0 ? 0 : -1;
      path[0] = root;
      while (top >= 0) {
        int row = path[top];
        if (number[row] == 0) {
          number[row] = ++numbered;
          low[row] = numbered;
          open[opened++] = row;
        }
        if (nextEntry[row] < matrix.start[row + 1]) {
          int used = rowOf[matrix.column[nextEntry[row]]];
          if (number[used] == 0) {
            path[++top] = used;
            continue;
          }
          nextEntry[row]++;
          if (block[used] == OPEN) {
            low[row] = Math.min(low[row], low[used]);
          }
          continue;
        }
        if (low[row] == number[row]) {
          while (block[row] == OPEN) {
            block[open[--opened]] = blocks;
          }
          blocks++;
        }
        top--;
      }
    }
    return new Blocks(blocks, block, columnOf);
  }
}
