package org.sigmo.simulation;

/**
 * An instance for co-simulation. A call that the FMU refuses throws {@link IllegalStateException}.
 */
interface FmuInstance {
  void set(FmuPlan.Setting setting);

  void initialize(double start, double stop, double tolerance);

  /** Returns false if the model has ended the simulation. */
  boolean step(double time, double size);

  /** The values of variables of a numeric or Boolean type. */
  double[] get(String type, int[] references);

  void terminate();
}
