package org.sigmo.structure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The smallest offsets, by block fixed-point iteration with parameter: blocks are taken against the
 * solving order, and the d that later blocks have demanded is the parameter. A worklist holds the
 * rows whose c has grown.
 */
final class Offsets {
  final int[] c;
  final int[] d;

  Offsets(Matching transversal, Blocks blocks) {
    SignatureMatrix matrix = transversal.matrix;
    int n = matrix.rows();
    c = new int[n];
    d = new int[n];
    int[] diagonal = new int[n];
    for (int i = 0; i < n; i++) {
      for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
        if (matrix.column[e] == transversal.columnOf[i]) {
          diagonal[i] = matrix.order[e];
          d[matrix.column[e]] = matrix.order[e];
        }
      }
    }
    boolean[] listed = new boolean[n];
    Arrays.fill(listed, true);
    Deque<Integer> work = new ArrayDeque<>();
    for (int block = blocks.count() - 1; block >= 0; block--) {
      Arrays.stream(blocks.rows(block)).forEach(work::add);
      while (!work.isEmpty()) {
        int i = work.remove();
        listed[i] = false;
        c[i] = d[transversal.columnOf[i]] - diagonal[i];
        for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
          int j = matrix.column[e];
          int demand = Math.addExact(c[i], matrix.order[e]);
          if (demand > d[j]) {
            d[j] = demand;
            if (!listed[transversal.rowOf[j]]) {
              listed[transversal.rowOf[j]] = true;
              work.add(transversal.rowOf[j]);
            }
          }
        }
      }
    }
  }
}
