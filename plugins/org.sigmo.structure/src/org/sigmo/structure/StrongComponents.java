package org.sigmo.structure;

import java.util.BitSet;

/**
 * The strong components of the graph in which a row points to the rows matched with its columns.
 * Tarjan (1972) with explicit stacks, O(n + τ). A component is finished after those it uses.
 */
final class StrongComponents {
  private static final int UNSEEN = 0;
  private static final int FINISHED = Integer.MAX_VALUE;

  private final Matching matching;

  /**
   * By column, to save a look-up per entry: the earliest open row that its row is known to reach.
   */
  private final int[] low;

  private final int[] blockOfRow;
  private final int[] path;
  private final int[] nextEntry;
  private final int[] number;
  private final int[] open;
  private int opened;
  private int blocks;

  private StrongComponents(Matching matching) {
    this.matching = matching;
    int n = matching.matrix.rows();
    low = new int[matching.matrix.columns()];
    blockOfRow = Indices.none(n);
    path = new int[n];
    nextEntry = new int[n];
    number = new int[n];
    open = new int[n];
  }

  /** The blocks of the matched rows, but for those whose column is left out. */
  static Blocks of(Matching matching, BitSet columnsLeftOut) {
    var search = new StrongComponents(matching);
    columnsLeftOut.stream().forEach(j -> search.low[j] = FINISHED);
    for (int j : matching.columnOf) {
      if (j != Matching.NONE && search.low[j] == UNSEEN) {
        search.from(j);
      }
    }
    return new Blocks(search.blocks, search.blockOfRow, matching.columnOf);
  }

  private void from(int root) {
    enter(0, root);
    for (int top = 0; top >= 0; ) {
      int unseen = advance(top);
      if (unseen == Matching.NONE) {
        leave(top--);
      } else {
        enter(++top, unseen);
      }
    }
  }

  private void enter(int top, int column) {
    open[opened++] = column;
    low[column] = opened;
    number[top] = opened;
    path[top] = column;
    nextEntry[top] = matching.matrix.start[matching.rowOf[column]];
  }

  /** Goes on through the top row, up to its next unseen column. */
  private int advance(int top) {
    int[] column = matching.matrix.column;
    int end = matching.matrix.start[matching.rowOf[path[top]] + 1];
    int least = low[path[top]];
    int e = nextEntry[top];
    for (; e < end && low[column[e]] != UNSEEN; e++) {
      least = Math.min(least, low[column[e]]);
    }
    low[path[top]] = least;
    nextEntry[top] = e;
    return e < end ? column[e] : Matching.NONE;
  }

  private void leave(int top) {
    if (low[path[top]] == number[top]) {
      while (opened >= number[top]) {
        int member = open[--opened];
        low[member] = FINISHED;
        blockOfRow[matching.rowOf[member]] = blocks;
      }
      blocks++;
    }
  }
}
