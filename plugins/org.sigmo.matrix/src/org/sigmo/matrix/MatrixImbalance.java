package org.sigmo.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.structure.DulmageMendelsohn;

/** Explains a matrix without a transversal. Rows and columns count from 1, as in its file. */
public final class MatrixImbalance {
  private static final int MAX_LISTED = 12;

  /** With more empty rows or columns than this, the parts are not worth their memory. */
  private static final int MAX_EMPTY = 1 << 16;

  private final int rows;
  private final int columns;
  private final Origin sizeLine;

  private MatrixImbalance(int rows, int columns, Origin sizeLine) {
    this.rows = rows;
    this.columns = columns;
    this.sizeLine = sizeLine;
  }

  /** The error that names the over- and the under-determined part. */
  public static ModelException explain(MatrixMarket.Contents contents, DulmageMendelsohn parts) {
    var imbalance =
        new MatrixImbalance(
            contents.matrix().rows(), contents.matrix().columns(), contents.sizeLine());
    List<Diagnostic> errors = new ArrayList<>();
    if (parts.overdeterminedRows().length > 0) {
      errors.add(imbalance.tooMany(parts.overdeterminedRows(), parts.overdeterminedColumns()));
    }
    if (parts.underdeterminedColumns().length > 0) {
      errors.add(imbalance.tooFew(parts.underdeterminedRows(), parts.underdeterminedColumns()));
    }
    return new ModelException(errors);
  }

  /** Refuses a size far beyond what the entries can fill, before anything of that size is made. */
  static void requireProportion(int rows, int columns, int[] row, int[] column, Origin sizeLine) {
    if (Math.max(rows, columns) - row.length > MAX_EMPTY) {
      boolean byRow = rows >= columns;
      var used = new BitSet();
      Arrays.stream(byRow ? row : column)
          .filter(k -> k < row.length + MAX_LISTED)
          .forEach(used::set);
      int[] empty =
          IntStream.iterate(used.nextClearBit(0), k -> used.nextClearBit(k + 1))
              .limit(MAX_LISTED)
              .toArray();
      throw new ModelException(
          new MatrixImbalance(rows, columns, sizeLine)
              .error(
                  "no entry in " + named(byRow ? "row" : "column", empty) + " and many more",
                  "check the size that this line gives"));
    }
  }

  private Diagnostic tooMany(int[] overRows, int[] overColumns) {
    return error(
        overColumns.length == 0
            ? "no entry in " + named("row", overRows)
            : named("row", overRows) + " compete for " + named("column", overColumns),
        "remove "
            + (overRows.length - overColumns.length)
            + " of these rows, or give them other entries");
  }

  private Diagnostic tooFew(int[] underRows, int[] underColumns) {
    return error(
        underRows.length == 0
            ? "no entry in " + named("column", underColumns)
            : "only " + named("row", underRows) + " for " + named("column", underColumns),
        "these columns need " + Wording.count(underColumns.length - underRows.length, "more row"));
  }

  private Diagnostic error(String what, String hint) {
    String counts =
        rows == columns
            ? "the matrix is structurally singular"
            : "the matrix has "
                + Wording.count(rows, "row")
                + " for "
                + Wording.count(columns, "column");
    return Diagnostic.error(
            rows == columns ? Code.STRUCTURALLY_SINGULAR : Code.UNBALANCED,
            sizeLine,
            counts + ": " + what)
        .withHint(hint);
  }

  private static String named(String noun, int[] indices) {
    return noun
        + (indices.length == 1 ? " " : "s ")
        + Wording.list(Arrays.stream(indices).mapToObj(k -> k + 1).toList(), MAX_LISTED);
  }
}
