package org.sigmo.structure;

import java.util.Arrays;

/**
 * A maximum matching of rows and columns, by phases of disjoint depth-first searches with
 * look-ahead and alternating direction (Pothen and Fan 1990; Duff, Kaya and Uçar 2011). O(n τ) at
 * worst for τ entries, nearly linear in practice.
 */
public final class Matching {
  /** The partner of an unmatched row or column. */
  public static final int NONE = -1;

  final SignatureMatrix matrix;
  final int[] columnOf;
  final int[] rowOf;

  Matching(SignatureMatrix matrix, int[] columnOf) {
    this.matrix = matrix;
    this.columnOf = columnOf;
    rowOf = new int[matrix.columns()];
    Arrays.fill(rowOf, NONE);
    for (int i = 0; i < columnOf.length; i++) {
      if (columnOf[i] != NONE) {
        rowOf[columnOf[i]] = i;
      }
    }
  }

  public static Matching maximum(SignatureMatrix matrix) {
    return maximum(matrix, new int[0]);
  }

  /**
   * A maximum matching that covers every row and column that a given one covers.
   *
   * @param given for the leading rows, the matched column or {@link #NONE}
   */
  public static Matching maximum(SignatureMatrix matrix, int[] given) {
    int[] columnOf = Arrays.copyOf(given, matrix.rows());
    Arrays.fill(columnOf, given.length, columnOf.length, NONE);
    var matching = new Matching(matrix, columnOf);
    matching.augmentFully();
    return matching;
  }

  public int columnOf(int row) {
    return columnOf[row];
  }

  public int rowOf(int column) {
    return rowOf[column];
  }

  /** For each row, its column or {@link #NONE}. */
  public int[] toArray() {
    return columnOf.clone();
  }

  /** Whether every row and every column is matched. */
  public boolean isPerfect() {
    return columnOf.length == rowOf.length && Arrays.stream(columnOf).noneMatch(j -> j == NONE);
  }

  /** The irreducible blocks of a perfectly matched matrix. */
  public Blocks blocks() {
    if (!isPerfect()) {
      throw new IllegalStateException("the matching is not perfect");
    }
    return StrongComponents.of(matrix, columnOf, rowOf);
  }

  private void augmentFully() {
    int rows = matrix.rows();
    int[] lookAhead = Arrays.copyOf(matrix.start, rows);
    int[] visited = new int[rows];
    int[] path = new int[rows];
    int[] tried = new int[rows];
    boolean grew = true;
    for (int phase = 1; grew; phase++) {
      grew = false;
      for (int root = 0; root < rows; root++) {
        if (columnOf[root] == NONE) {
          grew |= augment(root, phase, lookAhead, visited, path, tried);
        }
      }
    }
  }

  private boolean augment(
      int root, int phase, int[] lookAhead, int[] visited, int[] path, int[] tried) {
    int top = 0;
    path[0] = root;
    tried[0] = 0;
    while (top >= 0) {
      int row = path[top];
      int begin = matrix.start[row];
      int end = matrix.start[row + 1];
      while (lookAhead[row] < end) {
        int column = matrix.column[lookAhead[row]++];
        if (rowOf[column] == NONE) {
          flip(path, top, column);
          return true;
        }
      }
      if (tried[top] == end - begin) {
        top--;
        continue;
      }
      int step = tried[top]++;
      int next = rowOf[matrix.column[phase % 2 == 1 ? begin + step : end - 1 - step]];
      if (next != row && visited[next] != phase) {
        visited[next] = phase;
        path[++top] = next;
        tried[top] = 0;
      }
    }
    return false;
  }

  private void flip(int[] path, int top, int freeColumn) {
    int column = freeColumn;
    for (int k = top; k >= 0; k--) {
      int released = columnOf[path[k]];
      columnOf[path[k]] = column;
      rowOf[column] = path[k];
      column = released;
    }
  }
}
