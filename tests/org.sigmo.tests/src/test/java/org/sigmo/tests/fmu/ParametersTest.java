package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/** Which parameters an FMU leaves to its user, and what it takes from annotations. */
class ParametersTest {
  private static final String MODEL =
      """
      package P
        type Difference = Real(unit = "K", displayUnit = "degC") annotation(absoluteValue = false);
        type Rise = Difference;
        model M
          parameter Integer n = 2;
          parameter Real gain = 2, mass = 0, limit = 0;
          parameter Boolean swapped = false annotation(Evaluate = false);
          parameter Boolean evaluated = true annotation(Evaluate = true);
          parameter Boolean checks = false;
          Real x(start = 1, fixed = true), lag, a, b, z[n] = ones(n), last, chosen;
          Rise rise = time;
          Difference level = 2*time annotation(absoluteValue = true);
        protected
          parameter Boolean isOff = abs(gain) < 1e-15;
        equation
          der(x) = if isOff then 0 else -gain*x;
          if mass > 0 then mass*der(lag) = x - lag; else lag = x; end if;
          a + b = 3;
          if swapped then a = 1; else b = 1; end if;
          if limit > 0 then last = z[n + 1]; else last = z[n]; end if;
          chosen = if evaluated then x else a;
          if checks then assert(x > 0.5, "x is low"); end if;
        end M;
        annotation(version = "1.2", author = "A. Person", license = "BSD-3-Clause");
      end P;""";

  private static Results run(Path fmu, String name, String value) {
    return new Sigmo(Input.of(fmu).set(name, value)).simulate(Simulation.defaults());
  }

  @Test
  void onlyWhatDecidesTheStructureIsFrozenAndTheExportSaysWhy() {
    Path file = Fixtures.write(Fixtures.folder().resolve("P.mo"), MODEL);
    Path fmu = file.resolveSibling("M.fmu");
    Fixtures.Outcome export =
        Fixtures.cli("export", file, "--model", "P.M", "--fmi", "3", "-o", fmu);
    assertEquals(
        Set.of(
            "an array's size: n",
            "Evaluate = true: evaluated",
            "an if-equation whose branches differ: mass, limit"),
        export
            .err()
            .lines()
            .filter(line -> line.contains("because of "))
            .map(line -> line.substring(line.indexOf("because of ") + 11))
            .collect(Collectors.toSet()));
    assertEquals(Math.exp(-3), Fixtures.at(run(fmu, "gain", "3"), "lag", 1), 1e-5);
    assertEquals(1, Fixtures.at(run(fmu, "gain", "0"), "x", 1));
    assertEquals(2, Fixtures.at(run(fmu, "swapped", "true"), "b", 1), 1e-12);
    String failure =
        assertThrows(ModelException.class, () -> run(fmu, "checks", "true")).getMessage();
    assertTrue(failure.contains("x is low"), failure);
  }

  @Test
  void onlyZerosThatCannotBeSetAreLeftOutOfTheCode() throws Exception {
    Input model =
        Fixtures.model(
            """
            model M
              parameter Real free = 0;
              final parameter Real zero = 0, bound = free + zero;
              Real none = zero*sinh(x), x(start = 1, fixed = true);
            equation
              der(x) = none*cosh(x) - bound*x;
            end M;""");
    Unpacked fmu = Unpacked.of(model, 2);
    String code = Files.readString(fmu.folder().resolve("sources/model.c"));
    assertFalse(code.matches("(?s).*void dynamics_\\d+\\([^;]*\\{[^}]*(sinh|cosh).*"));
    assertEquals(Math.exp(-2), Fixtures.at(run(fmu.file(), "free", "2"), "x", 1), 1e-5);
  }

  @Test
  void aLongEvaluationInStraightLineCodeFollowsItsParameters() throws Exception {
    Input model =
        Fixtures.model(
            """
            model M
              parameter Real gain = 1;
              parameter Real late(fixed = false);
              Real x[500](each start = 1, each fixed = true);
            initial equation
              late = gain*x[1];
            equation
              for k in 1:500 loop
                der(x[k]) = if time < 0.5 then -k/500*gain^2*x[k] else sqrt(late)*(sin(x[k])^2 + cos(x[k])^2);
              end for;
            end M;""");
    Unpacked fmu = Unpacked.of(model, 2);
    assertTrue(
        Files.readString(fmu.folder().resolve("sources/model.c")).contains("void dynamics_"));
    Results results = run(fmu.file(), "gain", "2");
    assertEquals(Math.exp(-1) + Math.sqrt(0.5), Fixtures.at(results, "x[250]", 1), 1e-5);
    assertEquals(Math.exp(-2) + Math.sqrt(0.5), Fixtures.at(results, "x[500]", 1), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void annotationsGiveCreditsAndRelativeQuantities(int fmi) throws Exception {
    Unpacked fmu =
        Unpacked.of(Fixtures.model(MODEL).model("P.M"), Export.fmu().version("2.0"), fmi);
    assertEquals(
        "A. Person 2.0 BSD-3-Clause",
        fmu.text("concat(/*/@author, ' ', /*/@version, ' ', /*/@license)"));
    assertEquals("true", fmu.attribute("rise", "relativeQuantity"));
    assertEquals("", fmu.attribute("level", "relativeQuantity"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Real x, y; equation y = if on then x else 0; y = 2*time + 1; | true | 3",
        "Real x(start = 1, fixed = true), y; equation y = if on then x else time; der(x) = der(y) + 1; | false | 3",
        "Real x, y; equation y = if on then x else 2; x = y + time; | false | 3"
      })
  void anOpenConditionChangesNoResult(String body, boolean on, double x) throws Exception {
    Input model = Fixtures.model("model M parameter Boolean on = " + on + "; " + body + " end M;");
    Results results =
        new Sigmo(Input.of(Unpacked.of(model, 3).file())).simulate(Simulation.defaults());
    assertEquals(x, Fixtures.at(results, "x", 1), 1e-6);
  }
}
