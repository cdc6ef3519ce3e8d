package org.sigmo.structure;

/**
 * Makes a matching maximum, by push-relabel with a queue and global relabelling (Goldberg and
 * Kennedy 1995; Kaya, Langguth, Manne and Uçar 2013). O(n τ) at worst, nearly linear in practice.
 *
 * <p>A column's label is a lower bound of the steps from it to a free column. A free row takes its
 * column of least label, and the row that loses it goes on. Matched columns stay matched.
 */
final class PushRelabel {
  private final SignatureMatrix matrix;
  private final int[] columnOf;
  private final int[] rowOf;
  private final int[] label;
  private final int unreachable;
  private final Lookahead ahead;

  private PushRelabel(Matching matching) {
    matrix = matching.matrix;
    columnOf = matching.columnOf;
    rowOf = matching.rowOf;
    unreachable = matrix.columns();
    ahead = new Lookahead(Math.min(matrix.rows(), matrix.columns()));
    label = new int[matrix.columns()];
    for (int j = 0; j < label.length; j++) {
      label[j] = rowOf[j] == Matching.NONE ? 0 : 1;
    }
  }

  static void maximize(Matching matching) {
    int[] free = Indices.unmatched(matching.columnOf);
    if (free.length > 0) {
      new PushRelabel(matching).settle(free);
    }
  }

  private void settle(int[] active) {
    ColumnIndex index = null;
    long relabelCost = (long) matrix.entries() + matrix.rows();
    long work = relabelCost / 2;
    for (int count = active.length; count > 0; ) {
      if (work > relabelCost) {
        index = index == null ? new ColumnIndex(matrix) : index;
        relabel(index);
        work = 0;
      }
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (ahead.isDue(k)) {
          ahead
              .from(active, k, count)
              .throughLists(matrix.start, matrix.column)
              .read(label)
              .read(rowOf);
        }
        int row = active[k];
        work += matrix.start[row + 1] - matrix.start[row];
        int displaced = push(row);
        if (displaced != Matching.NONE) {
          active[kept++] = displaced;
        }
      }
      count = kept;
    }
  }

  /** Matches a row unless it has no way to a free column, and returns the row that it displaces. */
  private int push(int row) {
    int best = Matching.NONE;
    int least = unreachable;
    int second = unreachable;
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      int steps = label[matrix.column[e]];
      second = Math.min(second, Math.max(least, steps));
      if (steps < least) {
        least = steps;
        best = matrix.column[e];
      }
    }
    if (best == Matching.NONE) {
      return Matching.NONE;
    }
    int displaced = rowOf[best];
    if (displaced != Matching.NONE) {
      columnOf[displaced] = Matching.NONE;
    }
    rowOf[best] = row;
    columnOf[row] = best;
    label[best] = Math.min(unreachable, second + 1);
    return displaced;
  }

  /** Makes all labels exact, by a breadth-first search from the free columns. */
  private void relabel(ColumnIndex index) {
    int[] queue = new int[label.length];
    int tail = 0;
    for (int j = 0; j < label.length; j++) {
      label[j] = rowOf[j] == Matching.NONE ? 0 : unreachable;
      if (rowOf[j] == Matching.NONE) {
        queue[tail++] = j;
      }
    }
    for (int head = 0; head < tail; head++) {
      if (ahead.isDue(head)) {
        ahead
            .from(queue, head, tail)
            .throughLists(index.start, index.row)
            .through(columnOf)
            .read(label);
      }
      int j = queue[head];
      for (int e = index.start[j], end = index.start[j + 1]; e < end; e++) {
        int before = columnOf[index.row[e]];
        if (before != Matching.NONE && label[before] == unreachable) {
          label[before] = label[j] + 1;
          queue[tail++] = before;
        }
      }
    }
  }
}
