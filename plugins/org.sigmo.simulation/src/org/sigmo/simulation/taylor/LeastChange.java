package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The shortest solution of linear equations that need not be square, by Gram–Schmidt on the rows. A
 * row that depends on earlier ones is left out.
 */
final class LeastChange {
  private final List<double[]> basis = new ArrayList<>();

  /** Each row that was taken, in the basis: a triangle. */
  private final List<double[]> triangle = new ArrayList<>();

  private final BitSet taken = new BitSet();
  private final int columns;

  /** A row is left out if at most the part {@code threshold} of it is new. */
  LeastChange(double[][] rows, int columns, double threshold) {
    this.columns = columns;
    for (int i = 0; i < rows.length; i++) {
      double[] rest = rows[i].clone();
      double length = Math.sqrt(dot(rest, rest));
      var parts = new double[basis.size() + 1];
      // Twice, to keep the basis orthogonal.
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < basis.size(); k++) {
          double part = dot(rest, basis.get(k));
          parts[k] += part;
          addMultiple(rest, -part, basis.get(k));
        }
      }
      double news = Math.sqrt(dot(rest, rest));
      if (news > threshold * length) {
        Arrays.setAll(rest, j -> rest[j] / news);
        parts[basis.size()] = news;
        basis.add(rest);
        triangle.add(parts);
        taken.set(i);
      }
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static void addMultiple(double[] to, double factor, double[] vector) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * vector[j];
    }
  }

  boolean isTaken(int row) {
    return taken.get(row);
  }

  int rank() {
    return basis.size();
  }

  /** The shortest vector for which the rows that were taken give these values. */
  double[] solve(double[] values) {
    var solution = new double[columns];
    var parts = new double[basis.size()];
    for (int k = 0, row = taken.nextSetBit(0); row >= 0; k++, row = taken.nextSetBit(row + 1)) {
      parts[k] = (values[row] - dot(triangle.get(k), parts)) / triangle.get(k)[k];
      addMultiple(solution, parts[k], basis.get(k));
    }
    return solution;
  }

  /** The sign of a square matrix's determinant; 0 if it is singular. */
  int sign() {
    if (rank() < columns) {
      return 0;
    }
    // The triangle's diagonal is positive, so the basis decides.
    double[][] a = basis.stream().map(double[]::clone).toArray(double[][]::new);
    int sign = 1;
    for (int k = 0; k < columns; k++) {
      int pivot = k;
      for (int i = k + 1; i < columns; i++) {
        pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
      }
      double[] row = a[pivot];
      a[pivot] = a[k];
      sign *= (pivot == k) == (row[k] > 0) ? 1 : -1;
      for (int i = k + 1; i < columns; i++) {
        addMultiple(a[i], -a[i][k] / row[k], row);
      }
    }
    return sign;
  }
}
