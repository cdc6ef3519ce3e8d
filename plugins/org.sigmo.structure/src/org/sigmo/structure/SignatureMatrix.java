package org.sigmo.structure;

import java.util.Arrays;
import java.util.Objects;

/**
 * A sparse signature matrix: for each equation (row), the unknowns (columns) that occur in it and
 * their highest derivative orders. Entries are numbered row by row. Immutable.
 */
public final class SignatureMatrix {
  final int[] start;
  final int[] column;
  final int[] order;
  private final int columns;

  /** The entries' arrays may be longer than needed. */
  SignatureMatrix(int columns, int[] start, int[] column, int[] order) {
    this.columns = columns;
    this.start = start;
    this.column = column;
    this.order = order;
  }

  /** Starts a matrix with the given number of columns and no row. */
  public static Builder builder(int columns) {
    return new Builder(columns, new int[16], new int[16]);
  }

  /**
   * The matrix whose k-th entry, in any order, is {@code order[k]} at {@code row[k]} and {@code
   * column[k]}. Of several in one place the highest order counts.
   *
   * @throws IllegalArgumentException if the lengths differ, or an order is negative
   * @throws IndexOutOfBoundsException if an entry lies outside the matrix
   */
  public static SignatureMatrix ofEntries(
      int rows, int columns, int[] row, int[] column, int[] order) {
    if (row.length != column.length || row.length != order.length) {
      throw new IllegalArgumentException("the arrays differ in length");
    }
    int[] start = Indices.groupStarts(row, row.length, rows);
    int[] next = start.clone();
    var matrix = new SignatureMatrix(columns, start, new int[row.length], new int[row.length]);
    for (int k = 0; k < row.length; k++) {
      int place = next[Objects.checkIndex(row[k], rows)]++;
      matrix.column[place] = column[k];
      matrix.order[place] = order[k];
    }
    // The builder merges repeated entries in place: it never writes ahead of this loop.
    var builder = new Builder(columns, matrix.column, matrix.order);
    for (int i = 0; i < rows; i++) {
      for (int e = start[i]; e < start[i + 1]; e++) {
        builder.add(matrix.column[e], matrix.order[e]);
      }
      builder.endRow();
    }
    return builder.build();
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
    int[] first = Indices.groupStarts(column, entries(), columns);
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

  /** For each column its highest order, or 0 if it is empty. */
  int[] highestOrders() {
    int[] highest = new int[columns];
    for (int e = 0, end = entries(); e < end; e++) {
      highest[column[e]] = Math.max(highest[column[e]], order[e]);
    }
    return highest;
  }

  /** Chooses entries. */
  interface EntryTest {
    boolean holds(int row, int entry);
  }

  /** The matrix of the entries that pass a test. */
  SignatureMatrix filter(EntryTest test) {
    int[] first = new int[start.length];
    int[] keptColumn = new int[entries()];
    int[] keptOrder = new int[entries()];
    // Where a store goes does not depend on the test, so the tests can wait for memory together.
    var holds = new boolean[entries()];
    for (int i = 0; i < rows(); i++) {
      for (int e = start[i], end = start[i + 1]; e < end; e++) {
        holds[e] = test.holds(i, e);
      }
    }
    int kept = 0;
    for (int i = 0; i < rows(); i++) {
      for (int e = start[i], end = start[i + 1]; e < end; e++) {
        keptColumn[kept] = column[e];
        keptOrder[kept] = order[e];
        kept += holds[e] ? 1 : 0;
      }
      first[i + 1] = kept;
    }
    return new SignatureMatrix(columns, first, keptColumn, keptOrder);
  }

  /** Collects a matrix row by row. */
  public static final class Builder {
    private final int[] lastEntry;
    private int[] start = new int[16];
    private int[] column;
    private int[] order;
    private int rows;
    private int entries;

    private Builder(int columns, int[] column, int[] order) {
      lastEntry = Indices.none(columns);
      this.column = column;
      this.order = order;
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

    /** The matrix of the rows ended so far. It shares their entries, which never change again. */
    public SignatureMatrix build() {
      return new SignatureMatrix(lastEntry.length, Arrays.copyOf(start, rows + 1), column, order);
    }
  }
}
