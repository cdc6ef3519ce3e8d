package org.sigmo.analysis.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * Why each equation is differentiated. The offsets are the smallest possible, so each equation with
 * c > 0 is forced by another: one that holds the highest derivative of the unknown which the first
 * determines. A breadth-first search from the equations with c = 0 finds the shortest chains.
 */
public final class DifferentiationChains {
  private final int[] forcedBy;

  public DifferentiationChains(Structure structure) {
    SignatureMatrix matrix = structure.matrix();
    forcedBy = new int[matrix.rows()];
    Arrays.fill(forcedBy, Matching.NONE);
    Deque<Integer> pending = new ArrayDeque<>();
    IntStream.range(0, matrix.rows()).filter(row -> structure.c(row) == 0).forEach(pending::add);
    while (!pending.isEmpty()) {
      int row = pending.remove();
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        int column = matrix.column(entry);
        int next = structure.transversal().rowOf(column);
        if (structure.d(column) - structure.c(row) == matrix.order(entry)
            && structure.c(next) > 0
            && forcedBy[next] == Matching.NONE) {
          forcedBy[next] = row;
          pending.add(next);
        }
      }
    }
  }

  /** The rows from one that is not differentiated to the given one; each forces the next. */
  public List<Integer> to(int row) {
    List<Integer> chain = new ArrayList<>();
    for (int at = row; at != Matching.NONE; at = forcedBy[at]) {
      chain.add(at);
    }
    Collections.reverse(chain);
    return chain;
  }
}
