package org.sigmo.structure;

import java.util.Arrays;

/**
 * Completes an assignment along shortest augmenting paths: Dijkstra's search on the slacks, with a
 * heap, and a queue for the columns at the present distance. O(n τ log n) at worst.
 *
 * <p>In a large block the last searches each cover most of it. So whenever they have cost a sweep,
 * one search from all free rows makes every shortest path tight, and a maximum matching of the
 * tight entries follows many at once.
 */
final class AugmentingPaths {
  /** Below this number of free rows, single searches cost less than a joint one. */
  private static final int FEW_ROWS = 24;

  private final Assignment assignment;
  private final SignatureMatrix matrix;
  private final int[] rowOf;
  private final long[] c;
  private final long[] d;
  private final MinHeap heap = new MinHeap();
  private final long[] distance;
  private final int[] reachedFrom;
  private final int[] reachedIn;
  private final int[] settled;
  private int settledCount;
  private int search;
  private long work;

  /** The nearest free column so far, and its distance. A joint search has none. */
  private int target;

  private long bound;

  AugmentingPaths(Assignment assignment) {
    this.assignment = assignment;
    matrix = assignment.matrix;
    rowOf = assignment.rowOf;
    c = assignment.c;
    d = assignment.d;
    distance = new long[c.length];
    reachedFrom = new int[c.length];
    reachedIn = new int[c.length];
    settled = new int[c.length];
  }

  void assignAll(int[] freeRows) {
    int[] free = freeRows;
    for (int next = 0; next < free.length; ) {
      if (work > matrix.entries() && free.length - next > FEW_ROWS) {
        augmentJointly(Arrays.copyOfRange(free, next, free.length));
        free = Indices.unmatched(assignment.columnOf);
        next = 0;
        work = 0;
      } else {
        augment(free[next++]);
      }
    }
  }

  private void augment(int root) {
    tightenPaths(new int[] {root}, true);
    for (int j = target; j != Matching.NONE; ) {
      int row = reachedFrom[j];
      int released = assignment.columnOf[row];
      rowOf[j] = row;
      assignment.columnOf[row] = j;
      j = released;
    }
  }

  private void augmentJointly(int[] roots) {
    tightenPaths(roots, false);
    var larger =
        Matching.maximum(
            matrix.filter((i, e) -> d[matrix.column[e]] - c[i] == matrix.order[e]),
            assignment.columnOf);
    System.arraycopy(larger.columnOf, 0, assignment.columnOf, 0, c.length);
    System.arraycopy(larger.rowOf, 0, rowOf, 0, c.length);
  }

  /** Searches from free rows, and moves the dual values so that the paths found have no slack. */
  private void tightenPaths(int[] roots, boolean nearestOnly) {
    search++;
    settledCount = 0;
    heap.clear();
    target = Matching.NONE;
    bound = Long.MAX_VALUE;
    for (int root : roots) {
      c[root] = assignment.largestC(root, Matching.NONE);
      scan(root, 0, nearestOnly);
    }
    long level = 0;
    for (int head = 0; level < bound && (head < settledCount || settleNearest()); head++) {
      int j = settled[head];
      level = distance[j];
      if (rowOf[j] != Matching.NONE) {
        scan(rowOf[j], level, nearestOnly);
      }
    }
    long length = nearestOnly ? bound : level;
    for (int root : roots) {
      c[root] += length;
    }
    for (int k = 0; k < settledCount; k++) {
      int j = settled[k];
      d[j] += length - distance[j];
      if (rowOf[j] != Matching.NONE) {
        c[rowOf[j]] += length - distance[j];
      }
    }
  }

  /** Settles all columns at the next distance, if that is nearer than the target. */
  private boolean settleNearest() {
    int before = settledCount;
    for (long level = bound - 1; !heap.isEmpty() && heap.leastKey() <= level; ) {
      long key = heap.leastKey();
      int j = heap.remove();
      if (key == distance[j]) {
        settled[settledCount++] = j;
        level = key;
      }
    }
    return settledCount > before;
  }

  private void scan(int row, long level, boolean nearestOnly) {
    long base = level - c[row];
    work += matrix.start[row + 1] - matrix.start[row];
    for (int e = matrix.start[row], end = matrix.start[row + 1]; e < end; e++) {
      int j = matrix.column[e];
      long via = base + d[j] - matrix.order[e];
      if (via < bound && (reachedIn[j] != search || via < distance[j])) {
        reachedIn[j] = search;
        distance[j] = via;
        reachedFrom[j] = row;
        if (nearestOnly && rowOf[j] == Matching.NONE) {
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
