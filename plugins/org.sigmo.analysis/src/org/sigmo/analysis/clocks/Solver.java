package org.sigmo.analysis.clocks;

import java.util.Optional;
import java.util.stream.Stream;

/** The methods that integrate a clocked partition (section 16.8.2 of the specification). */
enum Solver {
  EXTERNAL("External"),
  EXPLICIT_EULER("ExplicitEuler"),
  MID_POINT("ExplicitMidPoint2"),
  RUNGE_KUTTA("ExplicitRungeKutta4"),
  IMPLICIT_EULER("ImplicitEuler"),
  TRAPEZOID("ImplicitTrapezoid");

  private final String spelling;

  Solver(String spelling) {
    this.spelling = spelling;
  }

  static Optional<Solver> named(String name) {
    return Stream.of(values()).filter(solver -> solver.spelling.equals(name)).findFirst();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
