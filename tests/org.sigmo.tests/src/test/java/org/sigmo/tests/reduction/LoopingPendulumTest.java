package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;

/** No fixed choice of states holds for a pendulum that loops. */
class LoopingPendulumTest {
  private final Sigmo pendulum = new Sigmo(Input.of(Fixtures.example("Pendulum.mo")));

  @Test
  void itsLengthDoesNotDrift() {
    Results results = pendulum.simulate(Simulation.defaults().stop(100).interval(0.01));
    double[] x = results.values("x");
    double[] y = results.values("y");
    assertEquals(100, results.times()[x.length - 1]);
    assertEquals(
        0,
        IntStream.range(0, x.length)
            .mapToDouble(i -> Math.abs(x[i] * x[i] + y[i] * y[i] - 1))
            .max()
            .orElseThrow(),
        1e-9);
    assertTrue(Arrays.stream(y, y.length - 200, y.length).anyMatch(height -> height > 0.99));
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void itsFmuChangesStatesUnderModelExchange() throws IOException {
    Path fmu = pendulum.export(Export.fmu().to(Fixtures.folder().resolve("Pendulum.fmu")));
    try (var archive = Fmu.from(fmu.toFile())) {
      var model = archive.asModelExchangeFmu().newInstance("loop");
      ToDoubleFunction<String> read =
          name -> {
            var value = new double[1];
            model.readReal(new long[] {model.getModelDescription().getValueReference(name)}, value);
            return value[0];
          };
      model.setupExperiment(0, 5, 0);
      model.enterInitializationMode();
      model.exitInitializationMode();
      model.newDiscreteStates();
      model.enterContinuousTimeMode();
      double h = 1e-3;
      int changes = 0;
      var x = new double[2];
      model.getContinuousStates(x);
      for (int step = 0; step < 5000; step++) {
        // The classical Runge–Kutta method.
        var mean = new double[2];
        for (int stage = 0; stage < 4; stage++) {
          var slope = new double[2];
          model.getDerivatives(slope);
          double weight = stage % 3 == 0 ? 1 / 6.0 : 1 / 3.0;
          Arrays.setAll(mean, i -> mean[i] + weight * slope[i]);
          double part = stage < 2 ? 0.5 : 1;
          double[] rate = stage < 3 ? slope : mean;
          model.setTime((step + part) * h);
          model.setContinuousStates(
              new double[] {x[0] + part * h * rate[0], x[1] + part * h * rate[1]});
        }
        Arrays.setAll(x, i -> x[i] + h * mean[i]);
        if (model.completedIntegratorStep().getEnterEventMode()) {

          model.enterEventMode();
          model.newDiscreteStates();
          model.enterContinuousTimeMode();
          if (model.getEventInfo$fmi_import().getValuesOfContinuousStatesChanged()) {
            model.getContinuousStates(x);
            changes++;
          }
        }
      }
      assertEquals(Math.sin(Swing.looping(5)), read.applyAsDouble("x"), 1e-6);
      assertEquals(-Math.cos(Swing.looping(5)), read.applyAsDouble("y"), 1e-6);
      // It turns by 1377°, and the states change at 63° (tan = 2) and every 90° after.
      assertTrue(changes >= 15, "four changes in each turn, not " + changes + " in all");
      model.terminate();
    }
  }

  @Test
  void aRodWhoseConstraintNamesNoState() {
    Results rod =
        Fixtures.simulate(
            """
        model M Real x(start = 1, fixed = true), y(start = 1), vx(start = 7, fixed = true) = der(x), vy = der(y);
          Real dx = x - 1, dy(start = -1) = y - 2, f;
        equation dx^2 + dy^2 = 1; der(vx) = -f*dx; der(vy) = -f*dy - 9.81; end M;
        """,
            5);
    assertEquals(Math.sin(Swing.looping(5)), Fixtures.at(rod, "dx", 5), 1e-6);
  }

  /** Without gravity, a straight chain that turns about its end stays straight. */
  @Test
  void aLongChainChoosesItsStatesLinkByLink() {
    Results chain =
        Fixtures.simulate(
            """
        model M parameter Integer n = 20;
          Real x[n](start = 1:n), y[n](each start = 0, each fixed = true), vx[n] = der(x), vy[n](start = 1:n, each fixed = true) = der(y);
          Real dx[n](each start = 1) = x - cat(1, {0}, x[1:n - 1]), dy[n] = y - cat(1, {0}, y[1:n - 1]), f[n];
        equation
          dx.^2 + dy.^2 = ones(n);
          der(vx) = cat(1, f[2:n].*dx[2:n], {0}) - f.*dx;
          der(vy) = cat(1, f[2:n].*dy[2:n], {0}) - f.*dy;
        end M;
        """,
            4);
    assertEquals(20 * Math.cos(4), Fixtures.at(chain, "x[20]", 4), 1e-5);
    assertEquals(20 * Math.sin(4), Fixtures.at(chain, "y[20]", 4), 1e-5);
  }
}
