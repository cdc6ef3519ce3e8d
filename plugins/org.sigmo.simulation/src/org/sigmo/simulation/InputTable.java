package org.sigmo.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Inputs over time. A continuous one is linear between two rows, and any other keeps its value; a
 * repeated time is a jump. Before the first row and after the last, their values hold.
 */
final class InputTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The values that an input can take. */
  enum Kind {
    CONTINUOUS,
    DISCRETE,
    WHOLE,
    BOOLEAN
  }

  /** An input; those that are whole lie from {@code min} to {@code max}. */
  record Column(String name, Kind kind, double min, double max) implements Serializable {}

  private final Column[] columns;
  private final double[][] rows;
  private final int[] lines;

  /** Each row is a time and the columns' values, and has its line in the file. */
  InputTable(List<Column> columns, List<double[]> rows, int[] lines) {
    this.columns = columns.toArray(Column[]::new);
    this.rows = rows.toArray(double[][]::new);
    this.lines = lines;
  }

  List<Column> columns() {
    return List.of(columns);
  }

  List<double[]> rows() {
    return List.of(rows);
  }

  /** The number of rows that are not after a time. */
  private int passed(double time) {
    int low = 0;
    for (int high = rows.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (rows[middle][0] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The first row's time after this one, or infinity. */
  double next(double time) {
    int row = passed(time);
    return row < rows.length ? rows[row][0] : Double.POSITIVE_INFINITY;
  }

  /** The slope just after a time. */
  double slope(int column, double time) {
    int row = passed(time);
    return row == 0 || row == rows.length || columns[column].kind != Kind.CONTINUOUS
        ? 0
        : (rows[row][column + 1] - rows[row - 1][column + 1]) / (rows[row][0] - rows[row - 1][0]);
  }

  /** The value at a time, on the piece that begins at {@code since} or before. */
  double value(int column, double since, double time) {
    double[] left = rows[Math.max(0, passed(since) - 1)];
    return left[column + 1] + slope(column, since) * (time - left[0]);
  }

  private boolean jumps(int column, int row) {
    return rows[row][column + 1] != rows[row - 1][column + 1]
        && (columns[column].kind != Kind.CONTINUOUS || rows[row][0] == rows[row - 1][0]);
  }

  /** Whether an input jumps at this very time. */
  boolean jumpsAt(double time) {
    for (int row = passed(time) - 1; row > 0 && rows[row][0] == time; row--) {
      int at = row;
      if (IntStream.range(0, columns.length).anyMatch(column -> jumps(column, at))) {
        return true;
      }
    }
    return false;
  }

  /** The line of an input's first jump; 0 without one. */
  int firstJump(int column) {
    return IntStream.range(1, rows.length)
        .filter(row -> jumps(column, row))
        .map(row -> lines[row])
        .findFirst()
        .orElse(0);
  }
}
