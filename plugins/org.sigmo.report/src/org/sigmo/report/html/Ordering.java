package org.sigmo.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * A matrix in upper block triangular form, as the paper draws it: the under-determined part, the
 * square blocks with the last to be solved first, then the over-determined part.
 *
 * @param top the place of the square blocks' first row
 * @param left the place of their first column
 * @param transversal each row's column in the square blocks, or {@link Matching#NONE}
 */
record Ordering(
    List<Integer> rows,
    List<Integer> columns,
    List<Integer> blockSizes,
    int top,
    int left,
    List<Integer> transversal) {
  static Ordering of(SignatureMatrix matrix, Blocks blocks, @Nullable DulmageMendelsohn parts) {
    List<Integer> rows = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    if (parts != null) {
      Arrays.stream(parts.underdeterminedRows()).forEach(rows::add);
      Arrays.stream(parts.underdeterminedColumns()).forEach(columns::add);
    }
    var ordering =
        new Ordering(
            rows,
            columns,
            new ArrayList<>(),
            rows.size(),
            columns.size(),
            new ArrayList<>(Collections.nCopies(matrix.rows(), Matching.NONE)));
    for (int block = blocks.count() - 1; block >= 0; block--) {
      ordering.add(blocks.rows(block), blocks.columns(block));
    }
    if (parts != null) {
      Arrays.stream(parts.overdeterminedRows()).forEach(rows::add);
      Arrays.stream(parts.overdeterminedColumns()).forEach(columns::add);
    }
    return ordering;
  }

  private void add(int[] blockRows, int[] blockColumns) {
    blockSizes.add(blockRows.length);
    for (int k = 0; k < blockRows.length; k++) {
      rows.add(blockRows[k]);
      columns.add(blockColumns[k]);
      transversal.set(blockRows[k], blockColumns[k]);
    }
  }
}
