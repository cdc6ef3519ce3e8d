package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.tests.Fixtures;

/** A clutch that an input engages, in FMUs of both versions. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(ints = {2, 3})
class SwitchedFmuTest {
  private static final String CLUTCH =
      """
      model M
        input Boolean locked(start = false);
        input Real drive(start = 0);
        output Real w1(start = 4, fixed = true), w2(start = 0, fixed = true), tau;
      equation
        der(w1) = drive - tau;
        3*der(w2) = tau;
        0 = if locked then w1 - w2 else tau;
      end M;
      """;

  private static final Map<Integer, Probe> PROBES = new HashMap<>();

  private final Probe probe;

  SwitchedFmuTest(int fmi) throws Exception {
    if (!PROBES.containsKey(fmi)) {
      PROBES.put(fmi, new Probe(Unpacked.of(Fixtures.model(CLUTCH), fmi)));
    }
    probe = PROBES.get(fmi);
  }

  @Test
  void aStateOfOneModeIsRestoredInAnother() {
    String onward =
        "step 2 1; ?get @w1; ?get @tau; set-boolean @locked 0; step 3 1; ?get @w1; ?get @w2;";
    double[] twice =
        probe.values(
            "new cs; enter; exit; step 0 1; set-boolean @locked 1; set @drive 8; step 1 1; save; write m.bin;"
                + (onward + "restore;" + onward));
    double[] first = Arrays.copyOf(twice, 4);
    assertArrayEquals(new double[] {5, 6, 13, 5}, first, 1e-8);
    assertArrayEquals(first, Arrays.copyOfRange(twice, 4, 8));
    assertArrayEquals(first, probe.values("new cs; read m.bin; restore;" + onward));
  }

  @Test
  void theStartMayBeLocked() {
    assertArrayEquals(
        new double[] {1, 1},
        probe.values("new cs; set-boolean @locked 1; enter; exit; step 0 1; ?get @w1; ?get @w2"),
        1e-9);
  }

  @Test
  void partialDerivativesFollowTheMode() {
    String slope = "?derivative @tau @drive;";
    assertArrayEquals(
        new double[] {0, 0.75},
        probe.values(
            "new me; enter; exit; update; continuous;"
                + (slope + "event; set-boolean @locked 1; update; continuous;" + slope)),
        1e-7);
  }

  @Test
  void theSpeedsDependOnTheInputThatMakesThemJump() throws Exception {
    assertTrue(probe.fmu().depends(false, "w2", "locked"));
  }
}
