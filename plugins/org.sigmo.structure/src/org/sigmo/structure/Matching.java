package org.sigmo.structure;

import java.util.BitSet;

/** A maximum matching of a matrix's rows and columns. The same input gives the same matching. */
public final class Matching {
  /** The partner of an unmatched row or column. */
  public static final int NONE = -1;

  final SignatureMatrix matrix;
  final int[] columnOf;
  final int[] rowOf;

  Matching(SignatureMatrix matrix, int[] columnOf) {
    this.matrix = matrix;
    this.columnOf = columnOf;
    rowOf = Indices.inverse(columnOf, matrix.columns());
  }

  public static Matching maximum(SignatureMatrix matrix) {
    return maximum(matrix, new int[0]);
  }

  /**
   * A maximum matching that covers every row and column that a given one covers. A perfect matching
   * is kept as it is.
   *
   * @param given for the leading rows, the matched column or {@link #NONE}
   * @throws IllegalArgumentException if there are too few rows, or a column is given twice
   */
  public static Matching maximum(SignatureMatrix matrix, int[] given) {
    if (given.length > matrix.rows()) {
      throw new IllegalArgumentException("the given matching has more rows than the matrix");
    }
    int[] columnOf = Indices.none(matrix.rows());
    System.arraycopy(given, 0, columnOf, 0, given.length);
    var matching = new Matching(matrix, columnOf);
    for (int i = 0; i < given.length; i++) {
      if (given[i] != NONE && matching.rowOf[given[i]] != i) {
        throw new IllegalArgumentException("column " + given[i] + " is given twice");
      }
    }
    matching.takeFreeColumns();
    int[] early = columnOf.clone();
    PushRelabel.maximize(matching);
    matching.coverRowsOf(early);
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

  /** The number of matched rows: the matrix's structural rank. */
  public int size() {
    return columnOf.length - Indices.unmatched(columnOf).length;
  }

  /** Whether every row and every column is matched. */
  public boolean isPerfect() {
    return columnOf.length == rowOf.length && size() == rowOf.length;
  }

  /** The irreducible blocks of a perfectly matched matrix. */
  public Blocks blocks() {
    if (!isPerfect()) {
      throw new IllegalStateException("the matching is not perfect");
    }
    return StrongComponents.of(this, new BitSet());
  }

  private void takeFreeColumns() {
    for (int i = 0; i < columnOf.length; i++) {
      for (int e = matrix.start[i]; columnOf[i] == NONE && e < matrix.start[i + 1]; e++) {
        if (rowOf[matrix.column[e]] == NONE) {
          columnOf[i] = matrix.column[e];
          rowOf[matrix.column[e]] = i;
        }
      }
    }
  }

  /** Gives displaced rows their earlier columns back, until a row loses that had none before. */
  private void coverRowsOf(int[] earlier) {
    for (int root : Indices.unmatched(columnOf)) {
      for (int row = root; earlier[row] != NONE; ) {
        int holder = rowOf[earlier[row]];
        columnOf[holder] = NONE;
        columnOf[row] = earlier[row];
        rowOf[earlier[row]] = row;
        row = holder;
      }
    }
  }
}
