package org.sigmo.structure;

/**
 * Reads what a search of a large matrix is about to. The search waits for each place in memory in
 * turn; these short loops wait for many at once.
 */
final class Lookahead {
  /** How many items of a queue are taken at a time. */
  private static final int BATCH = 32;

  /** A matrix with no more rows than this stays in the processor's caches. */
  private static final int CACHED_ROWS = 1 << 15;

  private static final int MOST_ENTRIES = 6;

  private int[] places;
  private int[] spare;
  private int count;

  /** What is kept is not optimized away. */
  @SuppressWarnings("unused")
  private long sum;

  private final boolean pays;

  Lookahead(int rows) {
    pays = rows > CACHED_ROWS;
    places = new int[pays ? BATCH * MOST_ENTRIES : 0];
    spare = places.clone();
  }

  /** Whether a batch begins at a place in a queue. */
  boolean isDue(int head) {
    return pays && head % BATCH == 0;
  }

  /** Starts from the batch at the head of a queue. */
  Lookahead from(int[] queue, int head, int tail) {
    count = Math.min(BATCH, tail - head);
    System.arraycopy(queue, head, places, 0, count);
    return this;
  }

  /** Goes on to the values at the present places; to 0 for {@link Matching#NONE}. */
  Lookahead through(int[] values) {
    for (int k = 0; k < count; k++) {
      places[k] = Math.max(0, values[places[k]]);
    }
    return this;
  }

  /** Goes on to the first items of their lists. */
  Lookahead throughLists(int[] start, int[] items) {
    read(start);
    int found = 0;
    for (int k = 0; k < count; k++) {
      int first = start[places[k]];
      for (int e = first; e < Math.min(start[places[k] + 1], first + MOST_ENTRIES); e++) {
        spare[found++] = e;
      }
    }
    int[] entries = spare;
    spare = places;
    places = entries;
    count = found;
    return through(items);
  }

  Lookahead read(int[] values) {
    int all = 0;
    for (int k = 0; k < count; k++) {
      all += values[places[k]];
    }
    sum += all;
    return this;
  }

  /** Of an array with so many words for each place. */
  Lookahead read(long[] values, int words) {
    long all = 0;
    for (int k = 0; k < count; k++) {
      all += values[words * places[k]];
    }
    sum += all;
    return this;
  }
}
