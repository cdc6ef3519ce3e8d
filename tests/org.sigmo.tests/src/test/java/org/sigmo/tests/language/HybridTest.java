package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;
import static org.sigmo.tests.Fixtures.simulate;

import org.junit.jupiter.api.Test;
import org.sigmo.api.Results;
import org.sigmo.graph.diagnostics.ModelException;

/** Events, against closed forms. */
class HybridTest {
  @Test
  void whenClausesSamplesAndDelays() {
    Results run =
        simulate(
            """
        model M
          Integer ticks(start = 0, fixed = true), changes(start = 0, fixed = true), mode(start = 0, fixed = true);
          parameter Real none = 0;
          Real late = delay(sin(time), 0.3), now = delay(sin(time), none);
        equation
          when sample(0.05, 0.2) then ticks = pre(ticks) + 1; end when;
          when change(ticks) then changes = pre(changes) + 1; end when;
          when time > 0.25 then mode = 1; elsewhen time > 0.25 or time > 0.65 then mode = 2; elsewhen time > 0.65 then mode = 3; end when;
        end M;
        """,
            1);
    assertEquals(5, at(run, "ticks", 1));
    assertEquals(5, at(run, "changes", 1));
    assertEquals(1, at(run, "mode", 0.5));
    assertEquals(3, at(run, "mode", 1));
    assertEquals(Math.sin(0.7), at(run, "late", 1), 1e-4);
    assertEquals(Math.sin(1), at(run, "now", 1), 1e-12);
  }

  @Test
  void anIdealDiodeSwitchesWithinItsLoop() {
    Results run =
        simulate(
            """
        model M Real s, v, i, charge(start = 0, fixed = true); Boolean off;
        equation off = s < 0; v = if off then s else 0; i = if off then 0 else s; sin(time) = v + 2*i; der(charge) = i; end M;
        """,
            5);
    assertEquals(1, at(run, "charge", 5), 1e-7);
    assertEquals(Math.sin(5), at(run, "v", 5), 1e-9);
  }

  @Test
  void onlyInitialItselfActivatesAClauseAtTheStart() {
    Results run =
        simulate(
            """
        function same input Boolean a; output Boolean b = a; end same;
        model M Integer x(start = 0, fixed = true), y(start = 0, fixed = true);
        equation when {same(initial()), time > 2} then x = 1; end when; when {initial(), time > 2} then y = 1; end when; end M;
        """,
            1);
    assertEquals(0, at(run, "x", 1));
    assertEquals(1, at(run, "y", 1));
  }

  @Test
  void roundingNoiseAroundZeroCausesNoEvents() {
    Results run =
        simulate(
            """
        model M Real w = max(0, 1 - 4*time) + (sin(50*time)^2 + cos(50*time)^2 - 1), x(start = 0, fixed = true);
          Integer signs(start = 0, fixed = true);
        equation der(x) = cos(50*time); when {w > 0, w < 0} then signs = pre(signs) + 1; end when; end M;
        """,
            1);
    assertTrue(at(run, "signs", 1) <= 1, "the sign changed " + at(run, "signs", 1) + " times");
  }

  @Test
  void terminateEndsTheRunAtItsEvent() {
    double[] times =
        simulate(
                "model M Real x(start = 1, fixed = true); equation der(x) = -x; when x < 0.5 then terminate(\"half\"); end when; end M;",
                1)
            .times();
    assertEquals(Math.log(2), times[times.length - 1], 1e-7);
  }

  @Test
  void chatteringNamesItsCondition() {
    String message =
        assertThrows(
                ModelException.class,
                () ->
                    simulate(
                        "model M Real x(start = 0.5, fixed = true); equation der(x) = if x > 0 then -1 else 1; end M;",
                        1))
            .getMessage();
    assertTrue(message.contains("chattering") && message.contains("0 < x"), message);
  }
}
