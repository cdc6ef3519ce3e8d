package org.sigmo.benchmarks.structure;

import java.util.Arrays;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** A transversal and offsets, from any method or from sigmo's JSON. */
public final class Solution {
  final int[] transversal;
  final int[] c;
  final int[] d;

  Solution(int[] transversal, int[] c, int[] d) {
    this.transversal = transversal;
    this.c = c;
    this.d = d;
  }

  public static Solution of(Structure structure) {
    int n = structure.matrix().rows();
    int[] c = new int[n];
    int[] d = new int[n];
    Arrays.setAll(c, structure::c);
    Arrays.setAll(d, structure::d);
    return new Solution(structure.transversal().toArray(), c, d);
  }

  public boolean hasOffsetsOf(Solution other) {
    return Arrays.equals(c, other.c) && Arrays.equals(d, other.d);
  }

  /** Σd − Σc, which is the transversal's value. */
  long value() {
    return Arrays.stream(d).asLongStream().sum() - Arrays.stream(c).asLongStream().sum();
  }

  /**
   * Proves in linear time that the transversal has maximum value and the offsets are the smallest:
   * d − c ≥ σ, with equality on the transversal, and every row is reached from one with c = 0 along
   * tight entries and the transversal.
   */
  public boolean isCertifiedFor(SignatureMatrix matrix) {
    int[] rowOf = new int[c.length];
    Arrays.fill(rowOf, -1);
    for (int i = 0; i < c.length; i++) {
      for (int e = matrix.start(i); e < matrix.start(i + 1); e++) {
        if (c[i] < 0 || slack(matrix, i, e) < 0) {
          return false;
        }
        if (matrix.column(e) == transversal[i] && slack(matrix, i, e) == 0) {
          rowOf[transversal[i]] = i;
        }
      }
    }
    return Arrays.stream(rowOf).allMatch(row -> row >= 0) && reachesAll(matrix, rowOf);
  }

  private boolean reachesAll(SignatureMatrix matrix, int[] rowOf) {
    boolean[] reached = new boolean[c.length];
    int[] queue = new int[c.length];
    int tail = 0;
    for (int i = 0; i < c.length; i++) {
      reached[i] = c[i] == 0;
      if (reached[i]) {
        queue[tail++] = i;
      }
    }
    for (int head = 0; head < tail; head++) {
      for (int e = matrix.start(queue[head]); e < matrix.start(queue[head] + 1); e++) {
        int next = rowOf[matrix.column(e)];
        if (!reached[next] && slack(matrix, queue[head], e) == 0) {
          reached[next] = true;
          queue[tail++] = next;
        }
      }
    }
    return tail == c.length;
  }

  private long slack(SignatureMatrix matrix, int row, int entry) {
    return (long) d[matrix.column(entry)] - c[row] - matrix.order(entry);
  }
}
