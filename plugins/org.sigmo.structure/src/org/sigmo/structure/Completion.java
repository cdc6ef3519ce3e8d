package org.sigmo.structure;

/**
 * Assigns the rows that the initial phases have left free.
 *
 * <p>Orders are small whole numbers, so in a large block most rows are at one distance from each
 * other, and a search that enters this plateau must cross all of it. Once searches have cost part
 * of a sweep, they are therefore cut short, in phases. A phase searches a little from each free row
 * and back from each free column, which makes their ways to the plateau tight. A maximum matching
 * of the tight entries then crosses it along many shortest paths at once.
 */
final class Completion {
  /** In a block of up to so many rows, no search is cut short. */
  private static final int SMALL_BLOCK = 1 << 10;

  /** A phase's searches in one direction share this part of the columns, or take so many each. */
  private static final int PARTS = 8;

  private static final int LEAST_REACH = 32;

  private final Assignment assignment;
  private final int size;
  private final AugmentingPaths forward;

  private Completion(Assignment assignment) {
    this.assignment = assignment;
    size = assignment.matrix.rows();
    forward = new AugmentingPaths(assignment);
  }

  static void complete(Assignment assignment) {
    if (Indices.unmatched(assignment.columnOf).length > 0) {
      new Completion(assignment).run();
    }
  }

  private void run() {
    int free = searchFully();
    if (free == 0) {
      return;
    }
    var backward = new AugmentingPaths(assignment.transposed());
    while (free > 0) {
      phase(backward, Math.max(LEAST_REACH, size / PARTS / free));
      int left = Indices.unmatched(assignment.columnOf).length;
      // A plateau that carries no more paths has to move, which takes a full search.
      free = left > free / 2 ? searchFully() : left;
    }
  }

  /** Assigns rows for a quarter of a sweep, at least one. Returns how many stay free. */
  private int searchFully() {
    int[] free = Indices.unmatched(assignment.columnOf);
    long until =
        size <= SMALL_BLOCK ? Long.MAX_VALUE : forward.work() + assignment.matrix.entries() / 4;
    int done = 0;
    while (done < free.length && forward.work() <= until) {
      forward.augment(free[done++], size);
    }
    return free.length - done;
  }

  private void phase(AugmentingPaths backward, int reach) {
    for (int row : Indices.unmatched(assignment.columnOf)) {
      forward.augment(row, reach);
    }
    assignment.negateDuals();
    for (int column : Indices.unmatched(assignment.rowOf)) {
      backward.augment(column, reach);
    }
    assignment.negateDuals();
    matchTight();
  }

  private void matchTight() {
    SignatureMatrix matrix = assignment.matrix;
    long[] c = assignment.c;
    long[] d = assignment.d;
    var larger =
        Matching.maximum(
            matrix.filter((i, e) -> d[matrix.column[e]] - c[i] == matrix.order[e]),
            assignment.columnOf);
    System.arraycopy(larger.columnOf, 0, assignment.columnOf, 0, size);
    System.arraycopy(larger.rowOf, 0, assignment.rowOf, 0, size);
  }
}
