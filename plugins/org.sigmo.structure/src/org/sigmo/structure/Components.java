package org.sigmo.structure;

import java.util.stream.IntStream;

/** The connected components of a perfectly matched matrix, by union-find over its rows. */
final class Components {
  private Components() {}

  static Blocks of(SignatureMatrix matrix, int[] columnOf, int[] rowOf) {
    int[] parent = IntStream.range(0, matrix.rows()).toArray();
    for (int i = 0; i < parent.length; i++) {
      for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
        int a = root(parent, i);
        int b = root(parent, rowOf[matrix.column[e]]);
        parent[Math.max(a, b)] = Math.min(a, b);
      }
    }
    int[] component = new int[parent.length];
    int count = 0;
    for (int i = 0; i < parent.length; i++) {
      component[i] = parent[i] == i ? count++ : component[parent[i]];
    }
    return new Blocks(count, component, columnOf);
  }

  private static int root(int[] parent, int row) {
    int at = row;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
