package org.sigmo.simulation.results;

import java.io.IOException;
import java.util.List;

/** A run's rows, each the time and the values that vary. */
interface Rows {
  /** Takes a row, which it must not keep. */
  interface Visitor {
    void visit(double[] row) throws IOException;
  }

  int count();

  void forEach(Visitor visitor) throws IOException;

  /** The value at a position of each row. */
  double[] column(int position);

  static Rows of(List<double[]> rows) {
    return new Rows() {
      @Override
      public int count() {
        return rows.size();
      }

      @Override
      public void forEach(Visitor visitor) throws IOException {
        for (double[] row : rows) {
          visitor.visit(row);
        }
      }

      @Override
      public double[] column(int position) {
        return rows.stream().mapToDouble(row -> row[position]).toArray();
      }
    };
  }
}
