package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.collect.IntMap;
import org.sigmo.graph.collect.ShortestFirst;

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

  /** Each node's neighbours; null once it is eliminated. */
  private final List<@Nullable IntMap<Boolean>> neighbours = new ArrayList<>();

  private final ShortestFirst queue = new ShortestFirst(this::degree);

  /** A graph of so many rows, as yet without entries. */
  MinimumDegree(int size) {
    for (int j = 0; j < size; j++) {
      neighbours.add(new IntMap<>());
    }
  }

  /** Eliminates all nodes. */
  int[] order() {
    var order = new int[neighbours.size()];
    for (int j = order.length - 1; j >= 0; j--) {
      queue.add(j);
    }
    for (int k = 0; k < order.length; k++) {
      order[k] = queue.remove();
      eliminate(order[k]);
    }
    return order;
  }

  private int degree(int node) {
    IntMap<Boolean> around = neighbours.get(node);
    return around == null ? -1 : around.size();
  }

  private IntMap<Boolean> around(int node) {
    return Objects.requireNonNull(neighbours.get(node));
  }

  /** Adds an entry. */
  void join(int a, int b) {
    if (a != b) {
      around(a).put(b, true);
      around(b).put(a, true);
    }
  }

  private void eliminate(int node) {
    int[] others = around(node).keys();
    neighbours.set(node, null);
    for (int i = 0; i < others.length; i++) {
      around(others[i]).put(node, null);
      for (int k = 0; k < i && others.length <= LARGEST_FOLLOWED; k++) {
        join(others[i], others[k]);
      }
    }
    for (int other : others) {
      queue.add(other);
    }
  }
}
