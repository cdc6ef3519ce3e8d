package org.sigmo.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.structure.SignatureMatrix;

/**
 * A file's entries with their lines. Its memory follows the file's size, never what was promised.
 */
final class MatrixEntries {
  /** Few large files spend less on an entry. */
  private static final int BYTES_PER_ENTRY = 8;

  private final String file;
  private int[] row = new int[0];
  private int[] column = new int[0];
  private int[] order = new int[0];
  private int[] line = new int[0];
  private int count;

  /** The most entries that will be added. */
  private final int most;

  /** Makes room at once for as many entries as a file of the given size has space for. */
  MatrixEntries(String file, int most, long bytes) {
    this.file = file;
    this.most = most;
    resize((int) Math.min(most, bytes / BYTES_PER_ENTRY));
  }

  void add(int i, int j, int value, int inLine) {
    if (count == row.length) {
      resize((int) Math.min(most, Math.max(1024, 2L * count)));
    }
    row[count] = i;
    column[count] = j;
    order[count] = value;
    line[count++] = inLine;
  }

  /**
   * The matrix, unless an entry is repeated or the size is out of all proportion to the entries.
   */
  SignatureMatrix toMatrix(int rows, int columns, Origin sizeLine) {
    resize(count);
    MatrixImbalance.requireProportion(rows, columns, row, column, sizeLine);
    var matrix = SignatureMatrix.ofEntries(rows, columns, row, column, order);
    if (matrix.entries() < count) {
      throw firstRepetition(matrix);
    }
    return matrix;
  }

  /** The matrix has each row's columns in the order of their first appearance. */
  private ModelException firstRepetition(SignatureMatrix matrix) {
    int[] next = IntStream.range(0, matrix.rows()).map(matrix::start).toArray();
    int second = 0;
    while (next[row[second]] < matrix.start(row[second] + 1)
        && matrix.column(next[row[second]]) == column[second]) {
      next[row[second]]++;
      second++;
    }
    int first = 0;
    while (row[first] != row[second] || column[first] != column[second]) {
      first++;
    }
    String message =
        "row " + (row[second] + 1) + ", column " + (column[second] + 1) + " is given twice";
    return new ModelException(
        Diagnostic.error(Code.MATRIX_FORMAT, origin(second), message)
            .withNotes(List.of(new Diagnostic.Note(origin(first), "first given here")))
            .withHint("keep the higher order; a symmetric file holds one triangle only"));
  }

  private Origin origin(int entry) {
    return new Origin(file, line[entry], 1, "");
  }

  private void resize(int capacity) {
    if (capacity != row.length) {
      row = Arrays.copyOf(row, capacity);
      column = Arrays.copyOf(column, capacity);
      order = Arrays.copyOf(order, capacity);
      line = Arrays.copyOf(line, capacity);
    }
  }
}
