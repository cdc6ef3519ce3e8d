package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;

/** The Taylor method, which is given no C compiler here. */
class TaylorTest {
  private static Results run(Input input, double stop, double interval) {
    return new Sigmo(input.compiler("no-such-compiler"))
        .simulate(
            Simulation.defaults()
                .method(Simulation.Method.TAYLOR)
                .stop(stop)
                .interval(interval)
                .tolerance(1e-12));
  }

  private static Results run(String text) {
    return run(Fixtures.model("model M " + text + " end M;"), 1, 0.5);
  }

  /** The load's path gives the rope's direction and tension, and these give the trolley's force. */
  @Test
  void crane() {
    Results crane = run(Input.of(Fixtures.example("Crane.mo")), 6, 0.5);
    for (double t : crane.times()) {
      double sin = Math.sin(t);
      double cos = Math.cos(t);
      double down = 9.81 + 0.5 * cos;
      assertEquals(Math.atan2(sin, down), at(crane, "theta", t), 1e-10);
      assertEquals(100 * Math.hypot(sin, down), at(crane, "tau", t), 1e-10);
      // d = sin t − z tan θ = 5.81 sin t / down.
      double n = 9.81 * cos + 0.5;
      double speed = 5.81 * n / (down * down);
      double acceleration = 5.81 * sin * (n - 9.81 * down) / (down * down * down);
      assertEquals(20 * acceleration + 0.5 * speed - 100 * sin, at(crane, "u1", t), 1e-10);
    }
  }

  @Test
  void loopingPendulum() {
    Results pendulum = run(Input.of(Fixtures.example("Pendulum.mo")), 5, 0.5);
    assertEquals(11, pendulum.times().length);
    for (double t : pendulum.times()) {
      assertEquals(Math.sin(Swing.looping(t)), at(pendulum, "x", t), 1e-10);
      assertEquals(-Math.cos(Swing.looping(t)), at(pendulum, "y", t), 1e-10);
    }
  }

  @Test
  void chainOfIndex47() {
    Input input =
        Input.of(Fixtures.example("GentleChain.mo"), Fixtures.example("PendulumChain.mo"))
            .model("GentleChain");
    assertEquals(47, new Sigmo(input).analyze().structure().index());
    Results chain = run(input, 10, 0.1);
    for (double t = 0; t <= 10; t++) {
      assertEquals(
          3.4 * Math.sin(Swing.angle(9.8 / 3.4, Math.asin(0.05 / 3.4), 0, t)),
          at(chain, "x[1]", t),
          1e-10);
      assertEquals(
          3.4 + 0.1 * at(chain, "lambda[22]", t),
          Math.hypot(at(chain, "x[23]", t), at(chain, "y[23]", t)),
          1e-10);
    }
    // From series of the angles, pendulum by pendulum, with 60 digits in mpmath.
    assertEquals(0.0493335869260277, at(chain, "x[23]", 0.1), 1e-10);
    assertEquals(2.67185709141958, at(chain, "lambda[23]", 0.1), 1e-10);
  }

  /** A function's derivative is integrated, so its whole series counts. */
  @Test
  void everyFunction() {
    double u = 0.7;
    Map<String, Double> values =
        Map.of(
            "sin(u)*cos(u) + tan(u)", Math.sin(u) * Math.cos(u) + Math.tan(u),
            "asin(u)/acos(u) + atan(u)", Math.asin(u) / Math.acos(u) + Math.atan(u),
            "sinh(u) - cosh(u)*tanh(2*u)", Math.sinh(u) - Math.cosh(u) * Math.tanh(2 * u),
            "exp(u)*log(u) + log10(u)", Math.exp(u) * Math.log(u) + Math.log10(u),
            "sqrt(u) + u^2.5 + u^(-3) + 2^u + u^u",
                Math.sqrt(u) + Math.pow(u, 2.5) + Math.pow(u, -3) + Math.pow(2, u) + Math.pow(u, u),
            "atan2(u, 1 - u) + atan2(u*u, u)", Math.atan2(u, 1 - u) + Math.atan(u));
    values.forEach(
        (f, value) ->
            assertEquals(
                value,
                at(
                    run(
                        "Real u = 0.2 + time/2, f = "
                            + f
                            + ", y; initial equation y = f; equation der(y) = der(f);"),
                    "y",
                    1),
                1e-10,
                f));
  }

  @Test
  void aSeriesThatStartsLateIsNotTakenForZero() {
    assertEquals(
        1, at(run("Real x(start = 0, fixed = true); equation der(x) = 41*time^40;"), "x", 1), 1e-9);
  }

  @Test
  void initialEquationsAndFarStartValues() {
    assertEquals(
        2,
        at(
            run("Real x(start = 5); initial equation der(x) = 0; equation der(x) = 8 - x^3;"),
            "x",
            1),
        1e-10);
    // Newton's method overshoots by so much that damping does not help.
    assertEquals(
        Math.tan(1), at(run("Real x(start = 1e9); equation atan(x) = time;"), "x", 1), 1e-10);
    assertEquals(2, Math.abs(at(run("Real x; equation x^2 = 3 + time;"), "x", 1)), 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Real x; equation der(x) = if time < 0.5 then 1 else 0; | causes events",
        "Real x; equation der(x) = abs(x - 1); | not smooth",
        "Real x; equation der(x) = 1; when x > 0.5 then reinit(x, 0); end when; | needs events",
        "Real x(start = 1); equation (x - 1 + 2*time)*(x - time) = 0; | at time 0.33",
        "Real x(start = 1, fixed = true); equation x*der(x) = -1; | singular",
        "Real x(start = 1, fixed = true); initial equation x = 2; equation der(x) = 1; | initial condition",
        "Real x; equation x^2 = -1 - time; | no consistent point",
        "Real x = time; equation assert(x < 0.7, \"too late\"); | too late"
      })
  void whatItCannotDoIsAnError(String text, String words) {
    String message = assertThrows(ModelException.class, () -> run(text)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void theCommandLineChoosesTheMethod() {
    Case hidden = Case.named("HiddenConstraint");
    hidden.assertCsv(
        Fixtures.cli(hidden.command("simulate", "--method=taylor", "--interval=0.4")).out());
    assertEquals(
        1,
        Fixtures.cli("simulate", Fixtures.example("BouncingBall.mo"), "--method", "taylor").exit());
    assertEquals(
        2, Fixtures.cli("simulate", Fixtures.example("Crane.mo"), "--method", "euler").exit());
  }
}
