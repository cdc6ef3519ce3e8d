package org.sigmo.structure;

import java.util.Arrays;

/** Small operations on arrays of row and column numbers. */
final class Indices {
  private Indices() {}

  /** An array that holds {@link Matching#NONE} throughout. */
  static int[] none(int length) {
    int[] array = new int[length];
    Arrays.fill(array, Matching.NONE);
    return array;
  }

  /** The inverse of a one-to-one map that may be partial. */
  static int[] inverse(int[] map, int length) {
    int[] inverse = none(length);
    for (int i = 0; i < map.length; i++) {
      if (map[i] != Matching.NONE) {
        inverse[map[i]] = i;
      }
    }
    return inverse;
  }

  /** The places that hold {@link Matching#NONE}, ascending. */
  static int[] unmatched(int[] partners) {
    int count = 0;
    for (int partner : partners) {
      count += partner == Matching.NONE ? 1 : 0;
    }
    int[] places = new int[count];
    for (int i = 0, k = 0; k < count; i++) {
      if (partners[i] == Matching.NONE) {
        places[k++] = i;
      }
    }
    return places;
  }

  /** For a counting sort: where each key's group starts, and then the end. Skips negative keys. */
  static int[] groupStarts(int[] keys, int count, int groups) {
    int[] start = new int[groups + 1];
    for (int k = 0; k < count; k++) {
      if (keys[k] >= 0) {
        start[keys[k] + 1]++;
      }
    }
    for (int group = 0; group < groups; group++) {
      start[group + 1] += start[group];
    }
    return start;
  }
}
