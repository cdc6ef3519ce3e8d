package org.sigmo.tests.reduction;

/** The reference for pendulums: θ'' = −(g/L) sin θ by the classical Runge–Kutta method. */
final class Swing {
  private static final double STEP = 1e-4;

  private Swing() {}

  /** The angle from the lowest point at a time. */
  static double angle(double gravityByLength, double firstAngle, double firstRate, double time) {
    double angle = firstAngle;
    double rate = firstRate;
    for (long step = Math.round(time / STEP); step > 0; step--) {
      double a1 = -gravityByLength * Math.sin(angle);
      double a2 = -gravityByLength * Math.sin(angle + STEP / 2 * rate);
      double a3 = -gravityByLength * Math.sin(angle + STEP / 2 * (rate + STEP / 2 * a1));
      double a4 = -gravityByLength * Math.sin(angle + STEP * (rate + STEP / 2 * a2));
      angle += STEP * (rate + STEP / 6 * (a1 + a2 + a3));
      rate += STEP / 6 * (a1 + 2 * a2 + 2 * a3 + a4);
    }
    return angle;
  }

  /** The angle of the looping pendulum of the examples. */
  static double looping(double time) {
    return angle(9.81, 0, 7, time);
  }
}
