package org.sigmo.structure;

import java.util.Arrays;

/**
 * A sparse signature matrix: for each equation (row), the unknowns (columns) that occur in it and
 * their highest derivative orders. Entries are numbered row by row. Immutable.
 */
public final class SignatureMatrix {
  final int[] start;
  final int[] column;
  final int[] order;
  private final int columns;

  SignatureMatrix(int columns, int[] start, int[] column, int[] order) {
    this.columns = columns;
    this.start = start;
    this.column = column;
    this.order = order;
  }

  /** Starts a matrix with the given number of columns and no row. */
  public static Builder builder(int columns) {
    return new Builder(columns);
  }

  public int rows() {
    return start.length - 1;
  }

  public int columns() {
    return columns;
  }

  public int entries() {
    return start[rows()];
  }

  /** The first entry of a row; its last is the one before {@code start(row + 1)}. */
  public int start(int row) {
    return start[row];
  }

  public int column(int entry) {
    return column[entry];
  }

  public int order(int entry) {
    return order[entry];
  }

  /** The matrix with rows and columns exchanged. */
  public SignatureMatrix transposed() {
    int[] first = new int[columns + 1];
    for (int e = 0; e < entries(); e++) {
      first[column[e] + 1]++;
    }
    Arrays.parallelPrefix(first, Integer::sum);
    int[] next = first.clone();
    int[] rowOf = new int[entries()];
    int[] orderOf = new int[entries()];
    for (int i = 0; i < rows(); i++) {
      for (int e = start[i]; e < start[i + 1]; e++) {
        int place = next[column[e]]++;
        rowOf[place] = i;
        orderOf[place] = order[e];
      }
    }
    return new SignatureMatrix(rows(), first, rowOf, orderOf);
  }

  /** Collects a matrix row by row. */
  public static final class Builder {
    private final int[] lastEntry;
    private int[] start = new int[16];
    private int[] column = new int[16];
    private int[] order = new int[16];
    private int rows;
    private int entries;

    private Builder(int columns) {
      lastEntry = new int[columns];
      Arrays.fill(lastEntry, -1);
    }

    /** Adds an occurrence to the present row. Of several in one column the highest order counts. */
    public Builder add(int unknown, int derivativeOrder) {
      if (derivativeOrder < 0) {
        throw new IllegalArgumentException("negative order " + derivativeOrder);
      }
      int known = lastEntry[unknown];
      if (known >= start[rows]) {
        order[known] = Math.max(order[known], derivativeOrder);
        return this;
      }
      if (entries == column.length) {
        column = Arrays.copyOf(column, 2 * entries);
        order = Arrays.copyOf(order, 2 * entries);
      }
      lastEntry[unknown] = entries;
      column[entries] = unknown;
      order[entries++] = derivativeOrder;
      return this;
    }

    /** Ends the present row and starts the next. */
    public Builder endRow() {
      if (++rows == start.length) {
        start = Arrays.copyOf(start, 2 * rows);
      }
      start[rows] = entries;
      return this;
    }

    /** The matrix of the rows ended so far. */
    public SignatureMatrix build() {
      return new SignatureMatrix(
          lastEntry.length,
          Arrays.copyOf(start, rows + 1),
          Arrays.copyOf(column, start[rows]),
          Arrays.copyOf(order, start[rows]));
    }
  }
}
