package org.sigmo.tests.scale;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/** The ways that only large models take give the results of mathematics. */
class LargeModelsTest {
  /** Finite elements for a rod: the mass matrix makes each derivative depend on all states. */
  private static final String ROD =
      """
      model M
        parameter Integer n = 400;
        constant Real pi = 3.141592653589793;
        Real x[n](start = {sin(pi*i/(n + 1)) + sin(n*pi*i/(n + 1)) for i in 1:n}, each fixed = true);
        Real rate[n] = der(x), left[n] = cat(1, {0}, x[1:n - 1]), right[n] = cat(1, x[2:n], {0});
      equation
        for i in 1:n loop
          ((if i > 1 then rate[i - 1] else 0) + 4*rate[i] + (if i < n then rate[i + 1] else 0))/6
            = (n + 1)^2*(left[i] - 2*x[i] + right[i]);
        end for;
      end M;
      """;

  private static double rod(int i, double time) {
    double angle = Math.PI / 401;
    double decay = 401 * 401 * (2 - 2 * Math.cos(angle)) / ((4 + 2 * Math.cos(angle)) / 6);
    return Math.sin(angle * i) * Math.exp(-decay * time);
  }

  @Test
  void aStiffModelWithADenseJacobianFollowsItsSlowMode() {
    Results results = Fixtures.simulate(ROD, 0.2);
    for (int i : new int[] {1, 133, 400}) {
      assertEquals(rod(i, 0.2), Fixtures.at(results, "x[" + i + "]", 0.2), 1e-8);
    }
  }

  @Test
  void soDoesItsFmu() {
    Path fmu = Fixtures.folder().resolve("M.fmu");
    new Sigmo(Fixtures.model(ROD)).export(Export.fmu().to(fmu));
    Results results =
        new Sigmo(Input.of(fmu))
            .simulate(Simulation.defaults().stop(0.2).interval(0.1).tolerance(1e-9));
    assertEquals(rod(133, 0.2), Fixtures.at(results, "x[133]", 0.2), 1e-7);
  }

  @Test
  void statesTooManyForADenseJacobianRun() {
    Results results =
        Fixtures.simulate(
            """
            model M
              parameter Integer n = 17000;
              Real x[n](start = {i/n for i in 1:n}, each fixed = true), mean = sum(x)/n;
            equation
              der(x) = 1e6*(fill(mean, n) - x) - x;
            end M;
            """,
            1);
    assertEquals(17001 / 34000.0 * Math.exp(-1), Fixtures.at(results, "x[5]", 1), 1e-7);
  }

  @Test
  void anInfiniteSlopeInADenseJacobianIsGotOver() {
    Results results =
        Fixtures.simulate(
            """
            model M
              Real x[120](each start = 1, each fixed = true), level(start = 0, fixed = true), z(start = 0, fixed = true);
            equation
              der(x) = -x;
              der(level) = 0*time;
              der(z) = sqrt(level) + sum(x);
            end M;
            """,
            1);
    assertEquals(120 * (1 - Math.exp(-1)), Fixtures.at(results, "z", 1), 1e-6);
  }

  @Test
  void aLoopIsSolvedWhileItsPivotsAndZerosChange() {
    Results results =
        Fixtures.simulate(
            """
            model M
              function rotation
                input Real angle;
                input Integer i, j;
                output Real r[4, 4] = identity(4);
              algorithm
                r[{i, j}, {i, j}] := [cos(angle), -sin(angle); sin(angle), cos(angle)];
              end rotation;
              Real q[4, 4] = rotation(3*time, 1, 2)*rotation(max(0, 5*(time - 2)), 2, 3)*rotation(if time < 4 then 0 else time, 1, 4);
              Real x[4], error[4] = x - transpose(q)*{1, 2, 3, 4};
            equation
              q*x = {1, 2, 3, 4};
            end M;
            """,
            7);
    for (int i = 1; i <= 4; i++) {
      for (double error : results.values("error[" + i + "]")) {
        assertEquals(0, error, 1e-12);
      }
    }
  }

  @Test
  void aLoopInAFunctionSearchesALongTable() {
    Results results =
        Fixtures.simulate(
            """
            model M
              function firstAbove
                input Real table[:, 2], x;
                output Real y;
              protected
                Integer i = 1;
              algorithm
                while table[i, 1] < x loop
                  i := i + 1;
                end while;
                y := table[i, 2];
              end firstAbove;
              parameter Real table[3000, 2] = {{i, i^2} for i in 1:3000};
              Real y = firstAbove(table, 2500*time + 0.5), z = firstAbove(table, 100*time + 0.5);
            end M;
            """,
            1);
    assertEquals(2501.0 * 2501, Fixtures.at(results, "y", 1));
    assertEquals(101.0 * 101, Fixtures.at(results, "z", 1));
  }

  private static final String COSTLY =
      """
      function costly
        input Real x;
        output Real y = x;
      algorithm
        assert(x < 2, "too large");
        for i in 1:400 loop
          y := sin(y);
        end for;
      end costly;
      """;

  @Test
  void aRepeatedCallKeepsItsValueAndItsAssertion() {
    String model =
        "model M "
            + COSTLY
            + """
              function same
                input Real x;
                output Real y = x;
                annotation(derivative = rate);
              end same;
              function rate
                input Real x, der_x;
                output Real y = der_x + 0*costly(x);
              end rate;
              Real a = costly(time/10), b = same(time), c = costly(time);
            end M;
            """;
    double expected = 1;
    for (int i = 0; i < 400; i++) {
      expected = Math.sin(expected);
    }
    assertEquals(expected, Fixtures.at(Fixtures.simulate(model, 1), "c", 1), 1e-14);
    ModelException failure = assertThrows(ModelException.class, () -> Fixtures.simulate(model, 3));
    assertTrue(failure.getMessage().contains("too large"), failure.getMessage());
  }

  @Test
  void aCostlyCallWithEffectsIsMadeEachTime() {
    Results results =
        Fixtures.simulate(
            "model M "
                + COSTLY
                + """
                  impure function next
                    output Integer count;
                    external "C" count = next() annotation(Include = "static int next(void) { static int n; return ++n; }");
                  end next;
                  impure function counted
                    input Real x;
                    output Real y;
                  algorithm
                    y := next() + 0*costly(x);
                  end counted;
                  discrete Real a(start = 0, fixed = true), b(start = 0, fixed = true), c(start = 0, fixed = true);
                equation
                  when time > 0.5 then
                    a = counted(time);
                    b = counted(time);
                    c = counted(time);
                  end when;
                end M;
                """,
            1);
    assertEquals(
        Set.of(1.0, 2.0, 3.0),
        Stream.of("a", "b", "c")
            .map(name -> Fixtures.at(results, name, 1))
            .collect(Collectors.toSet()));
  }
}
