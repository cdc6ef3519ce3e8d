package org.sigmo.simulation.taylor;

import java.util.Arrays;

/** The Taylor coefficients of all unknowns at one time. */
final class Jet {
  /** The largest number whose factorial is a double. */
  static final int MAX_ORDER = 170;

  private static final double[] FACTORIALS = new double[MAX_ORDER + 1];

  static {
    FACTORIALS[0] = 1;
    for (int k = 1; k <= MAX_ORDER; k++) {
      FACTORIALS[k] = k * FACTORIALS[k - 1];
    }
  }

  /** By column, then order. */
  final double[][] coefficients;

  double time;

  Jet(double time, double[][] coefficients) {
    this.time = time;
    this.coefficients = coefficients;
  }

  static double factorial(int k) {
    return FACTORIALS[k];
  }

  Jet copy() {
    return new Jet(time, Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new));
  }

  /** A coefficient of the series of an unknown's derivative. */
  double coefficient(int column, int derivative, int order) {
    return coefficients[column][order + derivative]
        * (FACTORIALS[order + derivative] / FACTORIALS[order]);
  }

  double get(int column, int derivative) {
    return coefficient(column, derivative, 0);
  }

  void set(int column, int derivative, double value) {
    coefficients[column][derivative] = value / FACTORIALS[derivative];
  }

  /** The sum of a derivative's series, a step later. */
  double sum(int column, int derivative, double step) {
    double sum = 0;
    for (int order = coefficients[column].length - 1 - derivative; order >= 0; order--) {
      sum = sum * step + coefficient(column, derivative, order);
    }
    return sum;
  }
}
