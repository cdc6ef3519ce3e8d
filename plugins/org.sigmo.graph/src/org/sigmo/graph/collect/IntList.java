package org.sigmo.graph.collect;

import java.util.Arrays;
import java.util.Objects;

/** A growing list of ints. */
public final class IntList {
  private static final int[] NO_ITEMS = {};

  private int[] items = NO_ITEMS;
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[Objects.checkIndex(index, size)];
  }

  public void set(int index, int item) {
    items[Objects.checkIndex(index, size)] = item;
  }

  public boolean contains(int item) {
    for (int i = 0; i < size; i++) {
      if (items[i] == item) {
        return true;
      }
    }
    return false;
  }

  public int removeLast() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** The items in ascending order, each once. */
  public int[] toSortedSet() {
    int[] sorted = toArray();
    Arrays.sort(sorted);
    int count = 0;
    for (int item : sorted) {
      if (count == 0 || sorted[count - 1] != item) {
        sorted[count++] = item;
      }
    }
    return count == size ? sorted : Arrays.copyOf(sorted, count);
  }
}
