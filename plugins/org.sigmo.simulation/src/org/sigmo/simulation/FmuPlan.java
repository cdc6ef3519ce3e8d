package org.sigmo.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@link FmuRun} asks of its child process.
 *
 * @param library for FMI 3, the path of the unpacked binary; empty for FMI 2
 * @param settings the variables to set before initialization
 * @param constants the variables of each type that are read once
 * @param recorded the variables of each type, in the order of a row of results
 * @param time the independent variable, if there is one
 */
record FmuPlan(
    String library,
    String token,
    List<FmuPlan.Setting> settings,
    Map<String, List<FmuVariable>> constants,
    Map<String, List<FmuVariable>> recorded,
    @Nullable FmuVariable time,
    @Nullable FmuInputs inputs)
    implements Serializable {
  static final String FILE = "plan.bin";

  /** A variable with the text of each of its elements. */
  record Setting(FmuVariable variable, List<String> values) implements Serializable {}

  /** The number of values that some variables have. */
  static int width(Map<String, List<FmuVariable>> variables) {
    return variables.values().stream().flatMap(List::stream).mapToInt(FmuVariable::count).sum();
  }
}
