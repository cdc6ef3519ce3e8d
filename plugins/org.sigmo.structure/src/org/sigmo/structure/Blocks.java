package org.sigmo.structure;

import java.util.Arrays;

/** Square blocks in solving order: a block's rows use only its own and earlier blocks' columns. */
public final class Blocks {
  final int[] start;
  final int[] rows;
  final int[] blockOfRow;
  private final int[] columnOf;

  /** Sorts the rows by block, and within a block by number. */
  Blocks(int count, int[] blockOfRow, int[] columnOf) {
    this.blockOfRow = blockOfRow;
    this.columnOf = columnOf;
    start = new int[count + 1];
    for (int block : blockOfRow) {
      start[block + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    int[] next = start.clone();
    rows = new int[blockOfRow.length];
    for (int i = 0; i < rows.length; i++) {
      rows[next[blockOfRow[i]]++] = i;
    }
  }

  public int count() {
    return start.length - 1;
  }

  public int size(int block) {
    return start[block + 1] - start[block];
  }

  public int blockOfRow(int row) {
    return blockOfRow[row];
  }

  /** A block's rows, ascending. */
  public int[] rows(int block) {
    return Arrays.copyOfRange(rows, start[block], start[block + 1]);
  }

  /** A block's columns, each in the place of the row that it is matched with. */
  public int[] columns(int block) {
    int[] columns = rows(block);
    Arrays.setAll(columns, k -> columnOf[columns[k]]);
    return columns;
  }
}
