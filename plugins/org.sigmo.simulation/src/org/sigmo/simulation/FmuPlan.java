package org.sigmo.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@link FmuRun} asks of its child process.
 *
 * @param library for FMI 3, the path of the unpacked binary; empty for FMI 2
 * @param settings the variables to set before initialization, with the text of their values
 * @param recorded the value references of each type, in the order of a row of results
 * @param time the value reference of the independent variable, if there is one
 */
record FmuPlan(
    String library,
    String token,
    List<FmuPlan.Setting> settings,
    Map<String, int[]> recorded,
    @Nullable Integer time)
    implements Serializable {
  static final String FILE = "plan.bin";

  /** Its type is the name of the variable's element. */
  record Setting(String name, String type, int reference, String value) implements Serializable {}
}
