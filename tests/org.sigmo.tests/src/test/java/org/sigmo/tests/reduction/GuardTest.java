package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.tests.Fixtures;

/**
 * Impulses, and what index reduction cannot compute, are reported at the equation, on line 2 here.
 */
class GuardTest {
  private static Fixtures.Outcome run(String declarations, String equation) {
    Path file =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            "model M " + declarations + "\n" + equation + "; end M;");
    return Fixtures.cli("simulate", file, "--interval=0.125");
  }

  private static void assertReport(Fixtures.Outcome run, int exit, String words) {
    assertEquals(exit, run.exit(), run.err());
    assertTrue(
        run.err().lines().anyMatch(line -> line.contains("M.mo:2:") && line.contains(words)),
        run.err());
  }

  @Test
  void anImpulseOnAStateIsNoted() {
    assertReport(
        run(
            "Real u(start = 0, fixed = true), v, i; equation der(u) = i; der(v) = i;",
            "u + v = if time < 0.5 then 0 else 1"),
        0,
        "note[simulation]: an impulse at time 0.5 makes the equation u + v");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = if time < 0.5 then 0 else time - 0.5 | it has a kink",
        "x = abs(time - 0.45) | it has a kink",
        "x = noEvent(if time < 0.45 then 0 else 1) | it jumps",
        "x = mod(time, 0.3) | it jumps",
        "x = k | it jumps"
      })
  void anImpulseElsewhereIsAWarning(String equation, String words) {
    assertReport(
        run(
            "Real x, v = der(x), a = der(v), k(start = 0, fixed = true); equation when time > 0.4 then k = 1; end when;",
            equation),
        0,
        words);
  }

  @Test
  void aRampMayBeDifferentiatedOnceAndAStepThatIsPastAnyNumberOfTimes() {
    Fixtures.Outcome run =
        run(
            "Real x, v = der(x), y, w = der(y), b = der(w); equation y = if time < 0 then 0 else 1;",
            "x = if time < 0.3 then 0 else 1e6*(time - 0.3)");
    assertEquals("", run.err());
    assertEquals(
        1e6,
        Double.parseDouble(run.out().lines().reduce((a, b) -> b).orElseThrow().split(",", -1)[2]),
        1e-6);
  }

  @Test
  void theDerivativeOfAnInput() {
    assertReport(run("input Real u; Real x, v = der(x); equation", "x = 2*u"), 1, "the input u");
  }

  @Test
  void aFormWithOneStructureWarnsOfAModeThatChangesIt() {
    Path file =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            "model M Real b(start = 0.5, fixed = true); equation\n"
                + "if b > 0 then der(b) = -1; else b = 0; end if; end M;");
    assertReport(
        Fixtures.cli("export", file, "--form=residual", "--to=c", "-o", file.resolveSibling("c")),
        0,
        "structure changes with its mode");
  }

  @Test
  void aJacobianThatTurnsSingular() {
    assertReport(run("Real x(start = 1, fixed = true); equation", "x*der(x) = -1"), 1, "singular");
    assertReport(
        run("Real x(start = 1, fixed = true); equation", "(0.55 - time)*der(x) = -x"),
        0,
        "singular point");
    assertReport(
        run("Real x, y; equation", "x + y = 1; x + (0.45 + time)*y = 2"), 0, "singular point");
  }
}
