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

  private MinimumDegree(SparsePattern pattern) {
    for (int j = 0; j < pattern.size(); j++) {
      neighbours.add(new IntMap<>());
    }
    for (int j = 0; j < pattern.size(); j++) {
      for (int entry = pattern.start(j); entry < pattern.start(j + 1); entry++) {
        join(j, pattern.row(entry));
      }
    }
    for (int j = pattern.size() - 1; j >= 0; j--) {
      queue.add(j);
    }
  }

  static int[] order(SparsePattern pattern) {
    var graph = new MinimumDegree(pattern);
    var order = new int[pattern.size()];
    for (int k = 0; k < order.length; k++) {
      order[k] = graph.queue.remove();
      graph.eliminate(order[k]);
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

  private void join(int a, int b) {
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
