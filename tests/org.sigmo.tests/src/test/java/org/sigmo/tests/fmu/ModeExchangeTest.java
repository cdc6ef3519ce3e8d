package org.sigmo.tests.fmu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import no.ntnu.ihb.fmi4j.importer.fmi2.ModelExchangeInstance;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;

/** Models whose index changes, as model exchange FMUs in FMI4j. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class ModeExchangeTest {
  private static final int STEPS_PER_ROW = 300;
  private static final int BISECTIONS = 45;

  private ModelExchangeInstance model;
  private double time;
  private double nextEvent;
  private double[] states;
  private int indicators;

  @ParameterizedTest
  @ValueSource(strings = {"Clutch", "Overflow", "Rectifier", "Snap"})
  void givesTheReference(String name) throws IOException {
    Case one = Case.named(name);
    Path fmu =
        new Sigmo(Input.of(Fixtures.example(one.file())).model(one.model()))
            .export(Export.fmu().to(Fixtures.folder().resolve(name + ".fmu")));
    try (var archive = Fmu.from(fmu.toFile())) {
      model = archive.asModelExchangeFmu().newInstance(name);
      states = new double[model.getModelDescription().getNumberOfContinuousStates()];
      indicators = model.getModelDescription().getNumberOfEventIndicators();
      model.setupExperiment(0, 10, 0);
      model.enterInitializationMode();
      model.exitInitializationMode();
      iterate();
      for (int row = 0; row < one.times().length; row++) {
        while (time < one.times()[row]) {
          step(
              Math.min(
                  Math.min(time + one.times()[1] / STEPS_PER_ROW, nextEvent), one.times()[row]));
        }
        one.assertRow(row, this::value);
      }
      model.terminate();
    }
  }

  private double value(String name) {
    var value = new double[1];
    model.readReal(new long[] {model.getModelDescription().getValueReference(name)}, value);
    return value[0];
  }

  private void iterate() {
    model.newDiscreteStates();
    var info = model.getEventInfo$fmi_import();
    nextEvent = info.getNextEventTimeDefined() ? info.getNextEventTime() : Double.POSITIVE_INFINITY;
    model.enterContinuousTimeMode();
    model.getContinuousStates(states);
  }

  /** Goes to a time, or to just after the first change of an indicator's sign. */
  private void step(double until) {
    List<Boolean> signs = signsAt(time);
    boolean crosses = !signsAt(until).equals(signs);
    double right = until;
    double left = time;
    for (int k = 0; crosses && k < BISECTIONS; k++) {
      double middle = (left + right) / 2;
      if (signsAt(middle).equals(signs)) {
        left = middle;
      } else {
        right = middle;
      }
    }
    signsAt(right);
    time = right;
    model.getContinuousStates(states);
    if (model.completedIntegratorStep().getEnterEventMode() || crosses || time == nextEvent) {
      model.enterEventMode();
      iterate();
    }
  }

  /** Moves the model by the midpoint rule. */
  private List<Boolean> signsAt(double end) {
    var slopes = new double[states.length];
    for (double part : new double[] {0, 0.5, 1}) {
      double h = part * (end - time);
      model.setTime(part == 1 ? end : time + h);
      model.setContinuousStates(
          IntStream.range(0, states.length).mapToDouble(i -> states[i] + h * slopes[i]).toArray());
      model.getDerivatives(slopes);
    }
    var values = new double[indicators];
    model.getEventIndicators(values);
    return Arrays.stream(values).mapToObj(z -> z > 0).toList();
  }
}
