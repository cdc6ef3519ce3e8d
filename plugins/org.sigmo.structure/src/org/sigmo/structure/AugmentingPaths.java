package org.sigmo.structure;

/**
 * Extends an assignment along shortest augmenting paths: Dijkstra's search on the slacks, with a
 * heap, and a queue for the columns at the present distance. O(τ log n) for each.
 */
final class AugmentingPaths {
  private final Assignment assignment;
  private final SignatureMatrix matrix;
  private final int[] rowOf;
  private final long[] c;
  private final long[] d;
  private final MinHeap heap = new MinHeap();

  /**
   * Two words for each column, which one wait for memory fetches: its distance, and the search that
   * has reached it above the row that it came from.
   */
  private final long[] reached;

  private final Lookahead ahead;
  private final int[] settled;
  private int settledCount;
  private int search;

  /** The entries that all searches have read. */
  private long work;

  /** The nearest free column so far, and its distance. */
  private int target;

  private long bound;

  AugmentingPaths(Assignment assignment) {
    this.assignment = assignment;
    matrix = assignment.matrix;
    rowOf = assignment.rowOf;
    c = assignment.c;
    d = assignment.d;
    reached = new long[2 * c.length];
    ahead = new Lookahead(c.length);
    settled = new int[c.length];
  }

  long work() {
    return work;
  }

  /**
   * Searches from a free row, and assigns it if that takes no more than so many columns. Either way
   * the dual values move, so that the paths as far as the search has come have no slack.
   */
  void augment(int root, int mostColumns) {
    search++;
    settledCount = 0;
    heap.clear();
    bound = Long.MAX_VALUE;
    c[root] = assignment.largestC(root, Matching.NONE);
    scan(root, 0);
    long level = 0;
    for (int head = 0; level < bound && (head < settledCount || settleNearest()); head++) {
      int j = settled[head];
      level = distance(j);
      if (head == mostColumns) {
        tighten(root, level);
        return;
      }
      if (ahead.isDue(head)) {
        ahead.from(settled, head, settledCount).through(rowOf).read(c, 1);
        ahead.throughLists(matrix.start, matrix.column).read(d, 1).read(reached, 2).read(rowOf);
      }
      scan(rowOf[j], level);
    }
    tighten(root, bound);
    for (int j = target; j != Matching.NONE; ) {
      int row = (int) reached[2 * j + 1];
      int released = assignment.columnOf[row];
      rowOf[j] = row;
      assignment.columnOf[row] = j;
      j = released;
    }
  }

  private long distance(int column) {
    return reached[2 * column];
  }

  private void tighten(int root, long length) {
    c[root] += length;
    for (int k = 0; k < settledCount && distance(settled[k]) < length; k++) {
      int j = settled[k];
      d[j] += length - distance(j);
      c[rowOf[j]] += length - distance(j);
    }
  }

  /** Settles all columns at the next distance, if that is nearer than the target. */
  private boolean settleNearest() {
    int before = settledCount;
    for (long level = bound - 1; !heap.isEmpty() && heap.leastKey() <= level; ) {
      long key = heap.leastKey();
      int j = heap.remove();
      if (key == distance(j)) {
        settled[settledCount++] = j;
        level = key;
      }
    }
    return settledCount > before;
  }

  private void scan(int row, long level) {
    long base = level - c[row];
    work += matrix.start[row + 1] - matrix.start[row];
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      int j = matrix.column[e];
      long via = base + d[j] - matrix.order[e];
      if (via < bound && (reached[2 * j + 1] >>> Integer.SIZE != search || via < distance(j))) {
        reached[2 * j] = via;
        reached[2 * j + 1] = (long) search << Integer.SIZE | row;
        if (rowOf[j] == Matching.NONE) {
          target = j;
          bound = via;
        } else if (via == level) {
          settled[settledCount++] = j;
        } else {
          heap.add(via, j);
        }
      }
    }
  }
}
