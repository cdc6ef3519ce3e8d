package org.sigmo.export.c;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An elimination order that keeps the fill of a sparse LU low: minimum degree on the pattern of A +
 * Aᵀ.
 */
final class MinimumDegree {
  /**
   * Beyond this degree the rest is nearly dense, and following the fill would cost more than it
   * gains.
   */
  private static final int LARGEST_FOLLOWED = 48;

  private MinimumDegree() {}

  static int[] order(List<int[]> columns) {
    int n = columns.size();
    List<Set<Integer>> neighbours = Stream.<Set<Integer>>generate(HashSet::new).limit(n).toList();
    for (int j = 0; j < n; j++) {
      for (int i : columns.get(j)) {
        if (i != j) {
          neighbours.get(i).add(j);
          neighbours.get(j).add(i);
        }
      }
    }
    // A key holds the degree above the node; outdated keys are skipped.
    var queue = new PriorityQueue<Long>();
    IntConsumer enqueue = node -> queue.add((long) neighbours.get(node).size() << 32 | node);
    IntStream.range(0, n).forEach(enqueue);
    var done = new BitSet();
    IntStream.Builder order = IntStream.builder();
    while (!queue.isEmpty()) {
      long key = queue.remove();
      int node = (int) key;
      Set<Integer> around = neighbours.get(node);
      if (!done.get(node) && key >> 32 == around.size()) {
        done.set(node);
        order.add(node);
        for (int other : around.size() <= LARGEST_FOLLOWED ? around : Set.<Integer>of()) {
          neighbours.get(other).addAll(around);
          neighbours.get(other).removeAll(List.of(node, other));
          enqueue.accept(other);
        }
      }
    }
    return order.build().toArray();
  }
}
