package org.sigmo.structure;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The parts of a singular or rectangular matrix. The over- and the under-determined part are what
 * alternating paths reach from the unmatched rows and from the unmatched columns; the rest is
 * square. They are the same for every maximum matching. Rows and columns are listed ascending. O(n
 * + τ).
 */
public final class DulmageMendelsohn {
  private final Matching matching;
  private final BitSet overRows = new BitSet();
  private final BitSet overColumns = new BitSet();
  private final BitSet underRows = new BitSet();
  private final BitSet underColumns = new BitSet();

  private DulmageMendelsohn(Matching matching) {
    this.matching = matching;
    reach(
        matching.matrix.start,
        matching.matrix.column,
        matching.columnOf,
        matching.rowOf,
        overRows,
        overColumns);
    var index = new ColumnIndex(matching.matrix);
    reach(index.start, index.row, matching.rowOf, matching.columnOf, underColumns, underRows);
  }

  public static DulmageMendelsohn of(Matching maximum) {
    return new DulmageMendelsohn(maximum);
  }

  /** Named for the search from the rows; that from the columns runs on the transpose. */
  private static void reach(
      int[] start, int[] column, int[] ownPartner, int[] otherPartner, BitSet own, BitSet other) {
    int[] unmatched = Indices.unmatched(ownPartner);
    int[] queue = Arrays.copyOf(unmatched, ownPartner.length);
    int tail = unmatched.length;
    for (int head = 0; head < tail; head++) {
      int row = queue[head];
      own.set(row);
      for (int e = start[row]; e < start[row + 1]; e++) {
        if (!other.get(column[e])) {
          other.set(column[e]);
          queue[tail++] = otherPartner[column[e]];
        }
      }
    }
  }

  public int[] overdeterminedRows() {
    return overRows.stream().toArray();
  }

  public int[] overdeterminedColumns() {
    return overColumns.stream().toArray();
  }

  public int[] underdeterminedRows() {
    return underRows.stream().toArray();
  }

  public int[] underdeterminedColumns() {
    return underColumns.stream().toArray();
  }

  /** The irreducible blocks of the square part. They may also use the over-determined columns. */
  public Blocks squareBlocks() {
    var others = new BitSet();
    others.or(overColumns);
    others.or(underColumns);
    return StrongComponents.of(matching, others);
  }
}
