package org.sigmo.export.fmu;

/**
 * What an export decides beyond the model.
 *
 * @param solver the runtime's name of the co-simulation's method, such as SG_AUTO or SG_RK4
 * @param step the fixed step; 0 for a method that chooses its own
 * @param hides whether only inputs, outputs and top-level parameters keep their names
 * @param hasDaeMode whether an FMU of FMI 3 has the mode of fmi-ls-dae
 */
public record FmuOptions(
    String solver, double step, boolean hides, boolean hasDaeMode, Credits credits) {
  /** The attributes of modelDescription.xml with these names; empty where there is none. */
  public record Credits(String author, String version, String license) {}
}
