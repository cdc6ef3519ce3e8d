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
    start = Indices.groupStarts(blockOfRow, blockOfRow.length, count);
    int[] next = start.clone();
    rows = new int[start[count]];
    for (int i = 0; i < blockOfRow.length; i++) {
      if (blockOfRow[i] != Matching.NONE) {
        rows[next[blockOfRow[i]]++] = i;
      }
    }
  }

  private Blocks(Blocks same, int[] columnOf) {
    start = same.start;
    rows = same.rows;
    blockOfRow = same.blockOfRow;
    this.columnOf = columnOf;
  }

  /** The same blocks, with another perfect matching. */
  Blocks matchedBy(Matching other) {
    return new Blocks(this, other.columnOf);
  }

  public int count() {
    return start.length - 1;
  }

  public int size(int block) {
    return start[block + 1] - start[block];
  }

  /** A row's block, or {@link Matching#NONE} outside a singular matrix's square part. */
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
