package org.sigmo.structure;

import java.util.Arrays;

/** A binary heap of numbers by key. To lower a key, add the number again and skip the stale one. */
final class MinHeap {
  private long[] keys = new long[16];
  private int[] values = new int[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  long leastKey() {
    return keys[0];
  }

  void add(long key, int value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = key;
    values[hole] = value;
  }

  /** Removes a number with the least key. */
  int remove() {
    int least = values[0];
    size--;
    int hole = 0;
    while (hole < size / 2) {
      int child = 2 * hole + 1;
      if (keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= keys[size]) {
        break;
      }
      hole = fill(hole, child);
    }
    fill(hole, size);
    return least;
  }

  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    values[hole] = values[from];
    return from;
  }
}
