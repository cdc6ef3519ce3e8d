package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Fixtures.Outcome;

/** Text for an older version of a library, and versions that cannot be met. */
class VersionsTest {
  private static final String LIBRARY =
      """
      package Lib
        package Units
          package SI type Length = Real(unit = "m"); end SI;
          package Conversions
            function scaled input Real x, factor; output Real y = factor*x; algorithm end scaled;
          end Conversions;
        end Units;
        type Mode = enumeration(Off, On);
        model Wave
          parameter Real f = 1, offset = 0, gain = 1;
          parameter Boolean heated = false;
          Real v = offset + gain*f*time + (if heated then 100 else 0);
          Real y = -1 "Once the name of v";
        end Wave;
        annotation(version = "3.0", conversion(noneFromVersion = "2.9",
          from(version = {"2.0"}, change = {convertElement("Lib.Wave", "freq", "f")}),
          from(version = {"1.0", "1.1"}, to = "2.0", script = "modelica://Lib/convert.mos")));
      end Lib;
      """;

  private static final String SCRIPT =
      """
      // convertClass("Lib.Mode", "Lib.Nothing")
      convertClass("Lib.SIunits", "Lib.Units.SI")
      convertClass("Lib.SIunits.Conversions", "Lib.Units.Conversions");
      convertClass({"Lib.Temporary.Sine", "Lib.Temporary.Heated"}, "Lib.Wave")
      convertClass("Lib.Mode.Active", "Lib.Mode.On")
      convertElement("Lib.Temporary.Sine", {"freqHz", "y"}, {"freq", "v"})
      convertElement("Lib.SIunits.Conversions.scaled", "k", "factor")
      convertModifiers("Lib.Temporary.Heated", fill("", 0), {"heated=true"})
      convertModifiers("Lib.Temporary.Sine", {"half", "shift=1"}, {"gain=2*%half%", "offset=%shift%"}, true)
      convertModifiers("Lib.Temporary.Sine", {"colour"}, fill("", 0))
      convertMessage("Lib.Internal", "It has no successor.")
      """;

  private final Path folder = Fixtures.folder();

  private Input user(String version, String body) {
    Fixtures.write(folder.resolve("Lib/package.mo"), LIBRARY);
    Fixtures.write(folder.resolve("Lib/convert.mos"), SCRIPT);
    String text =
        "model M %s annotation(uses(Lib(version = \"%s\"))); end M;".formatted(body, version);
    return Input.of(Fixtures.write(folder.resolve("user/M.mo"), text)).library(folder);
  }

  private Outcome analyze(String version, String body) {
    user(version, body);
    return Fixtures.cli("analyze", folder.resolve("user/M.mo"), "--lib", folder);
  }

  @Test
  void convertsClassesElementsAndModifiersThroughTwoVersions() {
    String body =
        """
        import SI = Lib.SIunits;
        import Lib.Temporary.*;
        model Derived extends Sine(freqHz = 5); Real seen = y + freqHz; end Derived;
        SI.Length a = SI.Conversions.scaled(2, k = 3);
        Lib.Temporary.Sine s[2](freqHz = {2, 3}, each half = 1 + 2, each colour = 7);
        Heated h;
        Derived d;
        Real b = s[2].y, c = h.v, e = Integer(Lib.Mode.Active);
        """;
    Results results = new Sigmo(user("1.1", body)).simulate(Simulation.defaults());
    Map.of("a", 6, "b", 19, "c", 101, "d.seen", 10, "e", 2)
        .forEach((name, value) -> assertEquals(value, Fixtures.at(results, name, 1), 1e-12, name));
  }

  @Test
  void givesTheScriptsReasonForAClassThatIsGone() {
    assertTrue(analyze("1.0", "Lib.Internal x;").err().contains("It has no successor."));
  }

  @Test
  void namesBothVersionsOnce() {
    String said = analyze("4.0", "Lib.Wav a; Lib.Wave b(gains = 1); Lib.Units.SI.Lenght c;").err();
    assertEquals(
        1, said.lines().filter(line -> line.matches(".*(error|warning)\\[.*")).count(), said);
    assertTrue(said.matches("(?s).*M asks for Lib 4.0, but .* has 3.0.*"), said);
    assertFalse(said.contains("did you mean"), said);
  }

  @Test
  void warnsOnlyOfAVersionThatIsNotMet() {
    assertTrue(analyze("4.0", "Lib.Wave w;").err().contains("warning[version]"));
    assertFalse(analyze("2.9", "Lib.Wave w;").err().contains("version"));
  }

  @Test
  void ignoresAValueThatALibraryGivesToAClass() {
    Fixtures.write(
        folder.resolve("Lax.mo"),
        "package Lax package Base record R Real a = 1; end R; end Base; package P extends Base(R = 5); end P; end Lax;");
    Outcome outcome = analyze("3.0", "Lax.P.R r;");
    assertEquals(0, outcome.exit());
    assertTrue(outcome.err().contains("that is ignored"), outcome.err());
  }

  @Test
  void appliesAValueThatALibraryGivesToAProtectedParameter() {
    Fixtures.write(
        folder.resolve("Lax.mo"),
        "package Lax model A Real y = p*time; protected parameter Real p = 1; end A; model B A a(p = 2); end B; end Lax;");
    assertTrue(analyze("3.0", "Lax.B b;").err().contains("warning[access]"));
    var sigmo = new Sigmo(user("3.0", "Lax.B b;"));
    assertEquals(2, Fixtures.at(sigmo.simulate(Simulation.defaults()), "b.a.y", 1));
  }

  @Test
  void assumesAnEachThatALibraryLeavesOut() {
    Fixtures.write(
        folder.resolve("Lax.mo"),
        """
        package Lax
          model A parameter Real k = 1; Real x[2](start = 3, each fixed = true); equation der(x) = {k, -k}; end A;
          model B A a[2](k = 2); end B;
        end Lax;
        """);
    String said = analyze("3.0", "Lax.B b;").err();
    assertEquals(2, said.lines().filter(line -> line.contains("warning[size]")).count(), said);
    var sigmo = new Sigmo(user("3.0", "Lax.B b;"));
    assertEquals(1, Fixtures.at(sigmo.simulate(Simulation.defaults()), "b.a[2].x[2]", 1), 1e-9);
  }

  @Test
  void prefersTheFolderWithTheVersionThatIsAskedFor() {
    Fixtures.write(
        folder.resolve("old/Lib.mo"),
        "package Lib constant Real k = 7; annotation(version = \"1.0\"); end Lib;");
    var sigmo = new Sigmo(user("1.0", "Real y = Lib.k;").library(folder.resolve("old")));
    assertEquals(7, sigmo.simulate(Simulation.defaults()).values("y")[0]);
  }
}
