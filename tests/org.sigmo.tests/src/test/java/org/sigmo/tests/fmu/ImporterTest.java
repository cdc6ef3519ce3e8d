package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToLongFunction;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;

/** The pendulum's FMU in two importers that others wrote, with v0 set in the FMU. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class ImporterTest {
  private static final Case SWING = Case.named("SmallSwing");
  private static Path fmu;

  @BeforeAll
  static void export() {
    fmu =
        new Sigmo(Input.of(Fixtures.example("Pendulum.mo")))
            .export(Export.fmu().to(Fixtures.folder().resolve("Pendulum.fmu")));
  }

  @Test
  void coSimulationInJavaFmi() {
    Fixtures.Outcome run =
        Fixtures.cli("simulate", fmu, "--set=v0=2", "--tolerance=1e-9", "--interval=0.5");
    assertEquals(0, run.exit(), run.err());
    SWING.assertCsv(run.out());
  }

  @Test
  void modelExchangeInFmi4j() throws IOException {
    try (var archive = Fmu.from(fmu.toFile())) {
      var model = archive.asModelExchangeFmu().newInstance("pendulum");
      ToLongFunction<String> reference =
          name -> model.getModelDescription().getValueReference(name);
      model.writeReal(new long[] {reference.applyAsLong("v0")}, new double[] {2});
      model.setupExperiment(0, 5, 0);
      model.enterInitializationMode();
      model.exitInitializationMode();
      model.newDiscreteStates();
      model.enterContinuousTimeMode();
      var x = new double[2];
      int stepsPerRow = 2000;
      double h = SWING.times()[1] / stepsPerRow;
      for (int row = 0; row < SWING.times().length; row++) {
        SWING.assertRow(
            row,
            name -> {
              var value = new double[1];
              model.readReal(new long[] {reference.applyAsLong(name)}, value);
              return value[0];
            });
        for (int step = row * stepsPerRow; step < (row + 1) * stepsPerRow; step++) {
          // The midpoint rule.
          model.getContinuousStates(x);
          for (double part : new double[] {0.5, 1}) {
            var slope = new double[2];
            model.getDerivatives(slope);
            model.setTime((step + part) * h);
            model.setContinuousStates(
                new double[] {x[0] + part * h * slope[0], x[1] + part * h * slope[1]});
          }
          if (model.completedIntegratorStep().getEnterEventMode()) {
            model.enterEventMode();
            model.newDiscreteStates();
            model.enterContinuousTimeMode();
          }
        }
      }
      model.terminate();
    }
  }
}
