package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.tests.Fixtures;

/** The solvers for real time. */
@EnabledOnOs(OS.LINUX)
class FixedStepTest {
  private static final String START = "stop 1000; new cs; enter; exit;";

  /** With a loop, a delay, and events of both kinds. */
  private static final String BUSY =
      """
      model M
        input Real u;
        Real x(start = 1, fixed = true), echo(start = 0, fixed = true), a(start = 1), b;
        Real h(start = 0.1, fixed = true), v(start = 0, fixed = true), root(start = 0, fixed = true);
        Real ticked(start = 0, fixed = true);
      equation
        der(x) = -3*x;
        a^3 + b = u; b - a = -3*a + x;
        der(echo) = delay(a, 0.05) - echo;
        der(h) = v; der(v) = -9.81;
        der(root) = if x > 0.5 then sqrt(x - 0.5) else 0;
        when h < 0 then reinit(v, 1); end when;
        when sample(0.3, 0.3) then ticked = time; end when;
      end M;""";

  private static Probe probe(String model, Export.Solver solver, double step) throws Exception {
    return new Probe(Unpacked.of(Fixtures.model(model), Export.fmu().solver(solver, step), 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"EULER", "RK4", "IMPLICIT_EULER"})
  void stepsAreTheMethodsAndAllocateNothing(Export.Solver solver) throws Exception {
    Probe probe = probe(BUSY, solver, 0.01);
    double z = -3 * 0.01;
    double factor =
        switch (solver) {
          case EULER -> 1 + z;
          case RK4 -> 1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24;
          default -> 1 / (1 - z);
        };
    double[] values =
        probe.values(
            START
                + "?drive @u 0 5 0.02 1; ?get @x; ?drive @u 0.1 500 0.02 1; ?get @ticked; ?get @root");
    assertEquals(Math.pow(factor, 10), values[1], 1e-10);
    assertEquals(List.of(0.0, 0.0), List.of(values[0], values[2]), "allocations");
    assertEquals(9.9, values[3], 1e-12);
    // The integral of sqrt(x - 1/2)/(3 x) from 1/2 to 1.
    assertEquals(Math.sqrt(2) * (1 - Math.PI / 4) / 3, values[4], 0.006);
    assertEquals("0.01", probe.fmu().text("//CoSimulation/@fixedInternalStepSize"));
  }

  @Test
  void theImplicitMethodSolvesAStiffStep() throws Exception {
    Probe probe =
        probe(
            "model M Real x(start = 2, fixed = true); equation der(x) = -1000*x^3; end M;",
            Export.Solver.IMPLICIT_EULER,
            0.001);
    Probe.Answer step = probe.run(START + "log logAll; ?step 0 0.001").get(0);
    assertEquals("", step.text());
    assertEquals(1, probe.values(START + "step 0 0.001; ?get @x")[0], 1e-9, "x + x^3 = 2");
  }

  @ParameterizedTest
  @CsvSource({
    "--solver rk4, needs a step",
    "--step 0.1, take a step",
    "--solver implicit-euler --step 0, must be positive",
    "--solver heun, implicit-euler",
    "--to c --solver erk, only an FMU"
  })
  void optionsThatDoNotFitAreRefused(String options, String reason) {
    Fixtures.Outcome run =
        Fixtures.cli(
            Stream.concat(
                    Stream.of("export", Fixtures.example("Pendulum.mo")),
                    Stream.of(options.split(" ")))
                .toArray());
    assertEquals(2, run.exit());
    assertTrue(run.err().contains(reason), run.err());
  }
}
