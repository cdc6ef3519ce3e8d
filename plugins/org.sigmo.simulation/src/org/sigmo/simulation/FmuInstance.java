package org.sigmo.simulation;

import java.util.List;

/**
 * An instance for co-simulation. A call that the FMU refuses throws {@link IllegalStateException}.
 */
interface FmuInstance {
  void set(FmuPlan.Setting setting);

  /** Sets an input's first derivative, where the version of FMI has that. */
  void setSlope(FmuVariable input, double slope);

  void enterInitialization(double start, double stop, double tolerance);

  void exitInitialization();

  /** Returns false if the model has ended the simulation. */
  boolean step(double time, double size);

  /** The values of variables that have one numeric or Boolean type. */
  double[] get(List<FmuVariable> variables);

  void terminate();
}
