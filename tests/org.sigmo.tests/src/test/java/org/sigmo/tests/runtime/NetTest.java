package org.sigmo.tests.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.tests.Fixtures;

/** An inverse annotation that is true only up to 2 stands for a transformation that goes wrong. */
class NetTest {
  private static Path model(String scale, String target) {
    return Fixtures.write(
        Fixtures.folder().resolve("M.mo"),
        """
        model M
          function cube input Real x; output Real y = x^3; annotation(inverse(x = root(y)), Inline = false); end cube;
          function root input Real y; output Real x = min(y, 2)^(1/3); end root;
          model Part
            Real x(start = 1);
          equation
            %1$s*cube(x) = %1$s*(%2$s);
          end Part;
          Part part;
        end M;
        """
            .formatted(scale, target));
  }

  private static void assertViolated(Fixtures.Outcome run, String time) {
    assertEquals(1, run.exit(), run.err());
    assertTrue(
        run.err()
            .matches(
                "(?s).*M.mo:7:5: error\\S* in part, at time "
                    + time
                    + " the results violate the equation .*cube.*"),
        run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-12", "1", "1e12"})
  void aViolationInPassingIsFoundAtAnyScale(String scale) {
    assertViolated(
        Fixtures.cli("simulate", model(scale, "1 + 2*sin(3*time)"), "--model", "M"), "0\\.\\d+");
  }

  @Test
  void atTheStartAndAfterAnEvent() {
    assertViolated(Fixtures.cli("simulate", model("1", "3 + time"), "--model", "M"), "0");
    assertViolated(
        Fixtures.cli(
            "simulate", model("1", "if time < 0.7 or time > 0.7001 then 1 else 3"), "--model", "M"),
        "0.7");
  }

  @Test
  void inAnFmu() {
    Path fmu = Fixtures.folder().resolve("M.fmu");
    assertEquals(
        0, Fixtures.cli("export", model("1", "1 + 2*time"), "--model", "M", "-o", fmu).exit());
    assertViolated(Fixtures.cli("simulate", fmu), "[0-9.]+");
  }

  @Test
  void aTrueInversePasses() {
    Fixtures.Outcome run = Fixtures.cli("simulate", model("1", "1 + time/2"), "--model", "M");
    assertEquals("0 ", run.exit() + " " + run.err());
  }
}
