package org.sigmo.tests.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;

/** The integrators against closed forms, and the choice among them. */
class IntegratorsTest {
  /** x = cos(t), and y follows it at a rate that the model sets. */
  private static final String FOLLOWER =
      """
      model M Real x(start = 1, fixed = true), v(start = 0, fixed = true), y(start = 1, fixed = true);
        Integer k(start = 0, fixed = true);
      equation der(x) = v; der(v) = -x; der(y) = v + (%s)*(x - y);
        when sample(0, %s) then k = pre(k) + 1; end when;
      end M;
      """;

  private static Results run(String text, Simulation.Method method, double stop, double tolerance) {
    return new Sigmo(Fixtures.model(text))
        .simulate(
            Simulation.defaults().method(method).stop(stop).interval(stop).tolerance(tolerance));
  }

  private static long count(Results results, String name) {
    return results.counts().get(name);
  }

  private static long steps(Results results) {
    return count(results, "bdf steps") + count(results, "irk steps") + count(results, "erk steps");
  }

  @ParameterizedTest
  @EnumSource(names = {"BDF", "IRK", "ERK"})
  void theErrorFollowsTheToleranceAtAHighOrder(Simulation.Method method) {
    String logistic =
        "model M Real x(start = 0.01, fixed = true); equation der(x) = (1 + cos(time))*x*(1 - x); end M;";
    double exact = 1 / (1 + 99 * Math.exp(-6 - Math.sin(6)));
    Results loose = run(logistic, method, 6, 1e-6);
    Results tight = run(logistic, method, 6, 1e-10);
    assertEquals(exact, at(loose, "x", 6), 2e-5);
    assertEquals(exact, at(tight, "x", 6), 5e-9);
    assertEquals(steps(tight), count(tight, method.name().toLowerCase(Locale.ROOT) + " steps"));
    // An estimate of order 4 needs 10 times the steps, and one of order 3 would need 22 times.
    assertTrue(steps(tight) < 12 * steps(loose), steps(loose) + " and " + steps(tight));
  }

  @ParameterizedTest
  @EnumSource(names = {"BDF", "IRK", "ERK"})
  void eventsAreLocatedOnTheDenseOutput(Simulation.Method method) {
    Results run =
        run(
            """
            model M Real x(start = 1, fixed = true), v(start = 0, fixed = true), last(start = 0, fixed = true);
            equation der(x) = v; der(v) = -x; when x > 0.5 then last = time; end when; end M;
            """,
            method,
            20,
            1e-10);
    assertEquals(6 * Math.PI - Math.PI / 3, at(run, "last", 20), 1e-7);
    assertEquals(7, count(run, "events"));
  }

  @ParameterizedTest
  @EnumSource(names = {"BDF", "IRK"})
  void aJacobianFromAStifferModeIsNotTrusted(Simulation.Method method) {
    Results run =
        run(
            """
            model M Real i(start = 0, fixed = true), x(start = 0, fixed = true); Integer k(start = 0, fixed = true);
            equation der(i) = 1e-2*(time - 0.5) - (if time < 0.5 then 1e9 else 0)*i + 1e-9*x; der(x) = 100;
              when sample(0, 0.01) then k = pre(k) + 1; end when; end M;
            """,
            method,
            1,
            1e-8);
    assertEquals(1.25e-3 + 3.75e-8, at(run, "i", 1), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(names = {"BDF", "IRK"})
  void aSumThatCouplesAllStates(Simulation.Method method) {
    Results run =
        run(
            "model M Real x[150](each start = 1, each fixed = true), s = sum(x); equation der(x) = fill(sin(time) - 100*s, 150); end M;",
            method,
            2,
            1e-9);
    double rate = 15000;
    assertEquals((rate * Math.sin(2) - Math.cos(2)) / (rate * rate + 1), at(run, "x[7]", 2), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(names = {"BDF", "IRK"})
  void aSumInOneDerivativeAlone(Simulation.Method method) {
    Results run =
        run(
            """
            model M Real x[150](each start = 1, each fixed = true), y(start = 1, fixed = true), q[150];
            equation der(y) = 1e6*(cos(time) - y - sum(q)) - sin(time);
              for i in 1:150 loop q[i] = i*tanh(y - x[i]); der(x[i]) = 1e4*q[i] - sin(time); end for;
            end M;
            """,
            method,
            2,
            1e-8);
    assertEquals(Math.cos(2), at(run, "x[7]", 2), 1e-7);
    // Differences would take 150 evaluations, and a wrong Jacobian a million steps.
    assertTrue(count(run, "evaluations") < 20 * steps(run) && steps(run) < 500, run.counts() + "");
  }

  @Test
  void autoFollowsStiffnessAndTheRateOfEvents() {
    Map<String, Results> runs =
        Map.of(
            "erk steps", run(FOLLOWER.formatted(1, 100), Simulation.Method.AUTO, 20, 1e-8),
            "bdf steps", run(FOLLOWER.formatted(1e6, 100), Simulation.Method.AUTO, 20, 1e-8),
            "irk steps", run(FOLLOWER.formatted(1e6, 0.02), Simulation.Method.AUTO, 20, 1e-8));
    runs.forEach(
        (expected, run) -> {
          assertEquals(Math.cos(20), at(run, "y", 20), 1e-5, expected);
          assertTrue(count(run, expected) > 0.7 * steps(run), expected + ": " + run.counts());
        });
  }

  @Test
  void autoChangesDuringARun() {
    Results run =
        run(
            FOLLOWER.formatted("if time > 50 and time < 100 then 1e6 else 1", 1000),
            Simulation.Method.AUTO,
            300,
            1e-8);
    assertEquals(Math.cos(300), at(run, "y", 300), 1e-5);
    assertTrue(
        count(run, "erk steps") > 500 && count(run, "bdf steps") > 100 && steps(run) < 20_000,
        run.counts().toString());
  }

  @Test
  void debugPrintsTheCounts() {
    Path file = Fixtures.write(Fixtures.folder().resolve("M.mo"), FOLLOWER.formatted(1, 0.3));
    String said = Fixtures.cli("simulate", file, "--method", "irk", "--debug").err();
    assertTrue(
        said.matches(
            "bdf steps: 0, irk steps: \\d+, erk steps: 0, rejected steps: \\d+, evaluations: \\d+, Jacobians: \\d+, events: 3\\R"),
        said);
  }
}
