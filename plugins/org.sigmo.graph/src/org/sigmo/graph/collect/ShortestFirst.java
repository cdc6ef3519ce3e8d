package org.sigmo.graph.collect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A queue of items by small lengths that change. Among equals, the last to come is the first to go.
 */
public final class ShortestFirst {
  private final List<IntList> byLength = new ArrayList<>();
  private final IntUnaryOperator length;
  private int shortest;

  /** {@code length} gives an item's present length, or -1 once it is no longer wanted. */
  public ShortestFirst(IntUnaryOperator length) {
    this.length = length;
  }

  /** Adds an item from 0; it must be added again whenever its length changes. */
  public void add(int item) {
    int now = length.applyAsInt(item);
    while (byLength.size() <= now) {
      byLength.add(new IntList());
    }
    byLength.get(now).add(item);
    shortest = Math.min(shortest, now);
  }

  /** Removes a shortest item; -1 if there is none. */
  public int remove() {
    for (; shortest < byLength.size(); shortest++) {
      while (byLength.get(shortest).size() > 0) {
        int item = byLength.get(shortest).removeLast();
        if (length.applyAsInt(item) == shortest) {
          return item;
        }
      }
    }
    return -1;
  }
}
