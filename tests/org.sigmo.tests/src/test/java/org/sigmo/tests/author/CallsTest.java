package org.sigmo.tests.author;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;

/** Calls that a newcomer makes, and the advice that they get. */
class CallsTest {
  private final Path model =
      Fixtures.write(
          Fixtures.folder().resolve("M.mo"),
          """
      model M
        model Part parameter Real d = 1; parameter Real e[2] = {1, 1}; end Part;
        parameter Real a = 1, b = 3, k[3] = {1, 2, 3}, A[2, 2] = identity(2);
        parameter Integer n[2] = {1, 1};
        final parameter Real fixed[1] = {1};
        Part part[2];
        Real x[n[2]] = fill(a + 10*sum(k) + 1000*A[1, 2] + 1e4*part[2].d + 1e5*part[1].e[2], n[2]);
      end M;
      """);

  private Results run(String name, String value) {
    return new Sigmo(Input.of(model).set(name, value))
        .simulate(Simulation.defaults().method(Simulation.Method.TAYLOR));
  }

  @Test
  void setTakesElementsAndOtherParameters() {
    double plain = 1 + 60 + 1e4 + 1e5;
    assertEquals(plain + 30, run("k[2]", "5").values("x[1]")[0]);
    assertEquals(plain + 5, run("a", "2*b").values("x[1]")[0]);
    assertEquals(plain + 10, run("k[1]", "k[2]").values("x[1]")[0]);
    assertEquals(plain + 3000, run("A[1, 2]", "b").values("x[1]")[0]);
    assertEquals(plain + 1e4, run("part[2].d", "2").values("x[1]")[0]);
    assertEquals(plain, run("part[1].d", "2").values("x[1]")[0]);
    assertEquals(plain + 2e5, run("part[1].e", "{2, 3}").values("x[1]")[0]);
    assertEquals(List.of("x[1]", "x[2]"), run("n[2]", "2").names());
  }

  @Test
  void aBadSettingHasNoLine() {
    Map.of(
            "k[4]=1",
            "no variable k[4]",
            "k[2]=true",
            "its value is Boolean",
            "a=1+",
            "one Modelica expression",
            "a=1,b=2",
            "one expression",
            "a=c",
            "unknown name c",
            "fixed[1]=2",
            "is final",
            "aa=1",
            "has no element aa")
        .forEach(
            (setting, message) -> {
              Fixtures.Outcome outcome = Fixtures.cli("flatten", model, "--set", setting);
              assertEquals(1, outcome.exit(), setting);
              assertTrue(
                  outcome.err().startsWith("--set " + setting.split("=", -1)[0] + ": error"),
                  outcome.err());
              assertTrue(outcome.err().contains(message), outcome.err());
            });
  }

  @Test
  void aHintFitsOrIsLeftOut() {
    String err = Fixtures.cli("simulate", model, "--stop", "-1").err();
    assertTrue(err.contains("lies before the start time") && !err.contains("hint"), err);
    assertTrue(
        Fixtures.errors("model M Real\u00a0x = 1; end M;")
            .get(0)
            .hint()
            .contains("no-break space"));
    assertTrue(
        Fixtures.cli("analyze", "Modelica.Blocks.Examples.PID_Controller")
            .err()
            .contains("--model Modelica.Blocks.Examples.PID_Controller"));
    assertFalse(Fixtures.cli("analyze", "Absent.mo").err().contains("--model"));
  }

  @Test
  void theListenerHearsTheSimulatedTime() {
    List<Double> times = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void time(double simulated) {
            times.add(simulated);
          }

          @Override
          public boolean isCancelled() {
            return times.stream().anyMatch(time -> time > 0);
          }
        };
    var endless =
        new Sigmo(
            Fixtures.model(
                "model M Real x(start = 0, fixed = true); equation der(x) = sin(1e3*time); end M;"),
            listener);
    assertThrows(
        CancellationException.class,
        () -> endless.simulate(Simulation.defaults().stop(1e6).interval(1)));
    double last = times.get(times.size() - 1);
    assertTrue(last > 0 && last < 1e6 && last == Math.rint(last), times.toString());
  }

  @Test
  void helpIsACommand() {
    assertTrue(Fixtures.cli("help").out().contains("library"));
    assertTrue(Fixtures.cli("help", "simulate").out().contains("--stop"));
  }
}
