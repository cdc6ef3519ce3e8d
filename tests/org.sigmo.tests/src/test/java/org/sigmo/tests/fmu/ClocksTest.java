package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.tests.Fixtures;

/** Clocks in FMUs of both versions. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(ints = {2, 3})
class ClocksTest {
  private static final String CONTROLLER =
      """
      model M
        parameter Real period = 0.25;
        input Real u(start = 0);
        output Real count = hold(n), third = hold(slow), sum = hold(s), x(start = 0, fixed = true);
        Integer n(start = 0), slow = subSample(n, 3);
        Real s(start = 0) = previous(s) + interval()*sample(u, Clock(period));
      equation
        when Clock(1, 10) then
          n = previous(n) + 1;
        end when;
        der(x) = count;
      end M;
      """;

  private static final Map<Integer, Probe> PROBES = new HashMap<>();

  private final Probe probe;

  ClocksTest(int fmi) throws Exception {
    if (!PROBES.containsKey(fmi)) {
      PROBES.put(fmi, new Probe(Unpacked.of(Fixtures.model(CONTROLLER), fmi)));
    }
    probe = PROBES.get(fmi);
  }

  @Test
  void savedStateHoldsTheClocks() {
    String onward = "step 0.45 0.4; ?get @count; ?get @third; ?get @sum; ?get @x;";
    double[] twice =
        probe.values(
            "new cs; set @u 2; enter; exit; step 0 0.45; save; write clocks.bin;"
                + (onward + "restore;" + onward));
    double[] first = Arrays.copyOf(twice, 4);
    assertArrayEquals(new double[] {9, 7, 2, 3.6 + 0.45}, first, 1e-9);
    assertArrayEquals(first, Arrays.copyOfRange(twice, 4, 8));
    assertArrayEquals(first, probe.values("new cs; read clocks.bin; restore;" + onward));
  }

  @Test
  void periodCanBeSetBeforeTheStart() {
    assertArrayEquals(
        new double[] {2 * 3 * 0.4},
        probe.values("new cs; set @u 2; set @period 0.4; enter; exit; step 0 0.85; ?get @sum"),
        1e-12);
  }

  @Test
  void ticksAreTimeEvents() {
    List<Probe.Answer> answers =
        probe.run(
            "new me; enter; exit; ?update; continuous; time 0.1; event; ?update; continuous;"
                + "time 0.2; event; ?update; continuous; time 0.25; event; ?update");
    assertEquals(List.of(0.1, 0.2, 0.25, 0.3), answers.stream().map(Probe.Answer::value).toList());
  }
}
