package org.sigmo.simulation;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Diagnostic;

/**
 * Gives an FMU the inputs of a table.
 *
 * @param interpolates whether the FMU takes slopes, or asks for values within a step
 * @param showsJumps whether its outputs may be read again after the inputs are set
 */
record FmuInputs(
    InputTable table, List<FmuInputs.Driven> driven, boolean interpolates, boolean showsJumps)
    implements Serializable {

  /** An input with the table's column for each element, and the input that is its derivative. */
  record Driven(FmuVariable variable, List<Integer> columns, @Nullable FmuVariable rate)
      implements Serializable {}

  static FmuInputs read(
      Path file, FmuContents fmu, List<FmuVariable> variables, Consumer<Diagnostic> warnings) {
    Map<String, FmuVariable> rates = new HashMap<>();
    List<FmuVariable> inputs = new ArrayList<>();
    for (FmuVariable one : variables) {
      if (one.causality().equals("input") && fmu.isOurs() && one.name().startsWith("der(")) {
        rates.put(one.name(), one);
      } else if (one.causality().equals("input") && !one.type().equals("String")) {
        inputs.add(one);
      }
    }
    InputTable table =
        InputCsv.read(
            file,
            inputs.stream().flatMap(input -> input.columns(fmu.fmi()).stream()).toList(),
            warnings);
    Map<String, Integer> places = new HashMap<>();
    table.columns().forEach(column -> places.put(column.name(), places.size()));
    List<Driven> driven = new ArrayList<>();
    for (FmuVariable input : inputs) {
      List<Integer> columns =
          input.elements().stream().filter(places::containsKey).map(places::get).toList();
      if (columns.isEmpty()) {
        continue;
      }
      if (columns.size() < input.count()) {
        throw fmu.fault("the inputs must give all elements of " + input.name() + ", or none");
      }
      if (rates.containsKey("der(" + input.name() + ",2)")
          || rates.containsKey("der(" + input.name() + ",3)")) {
        throw fmu.fault("it needs higher derivatives of " + input.name() + " than a table has");
      }
      FmuVariable rate = rates.get("der(" + input.name() + ")");
      if (rate != null) {
        ModelInputs.requireNoJump(table, columns.get(0), file);
      }
      driven.add(new Driven(input, columns, rate));
    }
    return new FmuInputs(table, driven, fmu.interpolates(), fmu.isOurs());
  }

  /** Sets the inputs for a step that begins at a time. */
  void set(FmuInstance fmu, double time) {
    for (Driven input : driven) {
      set(fmu, input.variable, input, column -> table.value(column, time, time));
      if (input.rate != null) {
        set(fmu, input.rate, input, column -> table.slope(column, time));
      } else if (interpolates && input.variable.isContinuous()) {
        fmu.setSlope(input.variable, table.slope(input.columns.get(0), time));
      }
    }
  }

  /** The inputs that an FMI 3 FMU may ask for within a step. */
  List<Driven> intermediates() {
    return driven.stream()
        .filter(one -> interpolates && one.variable.isContinuous() && one.variable.isIntermediate())
        .toList();
  }

  /** Sets those, within the step that began at {@code since}. */
  void setWithin(FmuInstance fmu, double since, double time) {
    intermediates()
        .forEach(
            input -> set(fmu, input.variable, input, column -> table.value(column, since, time)));
  }

  private static void set(
      FmuInstance fmu, FmuVariable variable, Driven input, IntToDoubleFunction value) {
    fmu.set(
        new FmuPlan.Setting(
            variable,
            input.columns.stream()
                .map(column -> text(variable, value.applyAsDouble(column)))
                .toList()));
  }

  private static String text(FmuVariable variable, double value) {
    return variable.isReal()
        ? Double.toString(value)
        : variable.type().equals("Boolean")
            ? Boolean.toString(value != 0)
            : Long.toString((long) value);
  }
}
