package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/** Each model computes a value that shows how its language feature was read. */
class FlatteningTest {
  private static void assertY(double expected, String text) {
    assertEquals(expected, at(Fixtures.simulate(text, 1), "y", 1), 1e-8);
  }

  @Test
  void redeclarationsKeepTheConstrainingModifiers() {
    assertY(
        3 * 5 + 7 + 100,
        """
        partial model Base parameter Real k = 1; Real y; end Base;
        model Twice extends Base; equation y = 2*k; end Twice;
        model Thrice extends Base; equation y = 3*k; end Thrice;
        package Plain constant Real c = 1; replaceable function f input Real u; output Real v = u; end f; end Plain;
        package Rich extends Plain(c = 7); redeclare function extends f algorithm v := 100*u; end f; end Rich;
        model Holder
          replaceable Twice part constrainedby Base(k = 5);
          replaceable package P = Plain;
          Real y = part.y + P.c + P.f(time);
        end Holder;
        model M extends Holder(redeclare Thrice part, redeclare package P = Rich); end M;
        """);
  }

  @Test
  void typesAreLookedUpForEachInstance() {
    assertY(
        21,
        """
        model Part replaceable type T = Real(start = 1); T x(fixed = true); equation der(x) = 0; end Part;
        model M Part a; Part b(redeclare type T = Real(start = 20)); Real y = a.x + b.x; end M;
        """);
  }

  @Test
  void outerFindsTheNearestInner() {
    assertY(
        2 + 30,
        """
        model Reader outer parameter Real g; Real y = g; end Reader;
        model Room inner parameter Real g = 30; Reader reader; end Room;
        model M inner parameter Real g = 2; Reader reader; Room room; Real y = reader.y + room.reader.y; end M;
        """);
  }

  @Test
  void anAbsentComponentTakesItsConnectionsAlong() {
    assertY(
        -1,
        """
        connector Port Real e; flow Real f; end Port;
        model Sink parameter Real f; Port p; equation p.f = f; end Sink;
        model Level Port p; equation p.e = 0; end Level;
        model M parameter Boolean more = false; Level level; Sink a(f = 1); Sink b(f = 10) if more; Real y = level.p.f;
        equation connect(level.p, a.p); connect(level.p, b.p); end M;
        """);
  }

  @Test
  void recordsEnumerationsAndArrays() {
    assertY(
        17 * 5 + 39 * 6 + 20 + 14,
        """
        type Gear = enumeration(low, high);
        record Data Real a[2, 2] = [1, 2; 3, 4]; Real b[:] = {5, 6}; end Data;
        model M parameter Data d = Data(); parameter Real ratio[Gear] = {10, 20};
          Real y = (d.a*d.b)*d.b*time + ratio[Gear.high] + sum(i^2 for i in 1:size(d.a, 1) + 1);
        end M;
        """);
  }

  @Test
  void anExpandableConnectorGainsWhatIsConnected() {
    assertY(
        4,
        """
        connector In = input Real; connector Out = output Real; expandable connector Bus end Bus;
        model Sender Bus bus; Out s = 2*time; equation connect(s, bus.speed); end Sender;
        block Gain In u; Real y = 2*u; end Gain;
        model Receiver Bus bus; Gain gain; equation connect(bus.speed, gain.u); end Receiver;
        model M Sender a; Receiver b; Real y = b.gain.y; equation connect(a.bus, b.bus); end M;
        """);
  }

  @Test
  void streamsMixByTheirFlows() {
    assertY(
        (1 * 10 + 3 * 50) / 4.0,
        """
        connector Port Real p; flow Real m; stream Real h; end Port;
        model Feed parameter Real m, h; Port port; equation port.m = -m; port.h = h; end Feed;
        model Tank Port port; Real h = inStream(port.h); equation port.p = 1; port.h = 0; end Tank;
        model M Feed a(m = 1, h = 10), b(m = 3, h = 50); Tank tank; Real y = tank.h;
        equation connect(a.port, tank.port); connect(b.port, tank.port); end M;
        """);
  }

  @Test
  void anIdleSemiLinearEquatesItsSlopes() {
    assertY(7, "model M Real m, H, y; equation m = 0; H = 0; H = semiLinear(m, y, 7*time); end M;");
  }

  @Test
  void functionsWithLoopsAndSeveralOutputs() {
    assertY(
        Math.sqrt(2) + 10,
        """
        function heron input Real a; output Real root = a; output Integer sum = 0;
        algorithm
          while abs(root^2 - a) > 1e-13 loop root := (root + a/root)/2; end while;
          for i in 1:9 loop if i > 4 then break; end if; sum := sum + i; end for;
        end heron;
        model M Real root, y; Integer sum; equation (root, sum) = heron(1 + time); y = root + sum; end M;
        """);
  }

  @Test
  void functionsAreDifferentiatedThroughTheirAlgorithms() {
    assertY(
        3 + 0.5 / Math.sqrt(2),
        """
        function cube input Real u; output Real v = 1; algorithm for i in 1:3 loop v := v*u; end for; end cube;
        function heron input Real a; output Real root = a;
        algorithm while abs(root^2 - a) > 1e-14 loop root := (root + a/root)/2; end while; end heron;
        model M Real x = cube(time) + heron(1 + time), y = der(x); end M;
        """);
  }

  @Test
  void externalFunctionsAndObjects() {
    assertY(
        42 + 2,
        """
        class Box extends ExternalObject;
          function constructor input Real v; output Box box; external "C" box = make(v)
            annotation(Include = "#include <stdlib.h>\\nvoid *make(double v) { double *p = malloc(sizeof v); *p = v; return p; }"); end constructor;
          function destructor input Box box; external "C" drop(box)
            annotation(Include = "#include <stdlib.h>\\nvoid drop(void *p) { free(p); }"); end destructor;
        end Box;
        function scaled input Box box; input Real u; output Real v; external "C" v = scale(box, u)
          annotation(Include = "double scale(void *p, double u) { return *(double *)p * u; }"); annotation(derivative = rate); end scaled;
        function rate input Box box; input Real u, du; output Real dv = scaled(box, du); end rate;
        model M Box a = Box(42), b = Box(1); Real x = scaled(b, time^2), y = scaled(a, time) + der(x); end M;
        """);
  }

  @Test
  void operatorRecords() {
    assertY(
        -5,
        """
        operator record Z Real re, im;
          encapsulated operator function '*' import Z; input Z a, b; output Z c = Z(a.re*b.re - a.im*b.im, a.re*b.im + a.im*b.re); end '*';
        end Z;
        model M Z z = Z(time, 2)*Z(3, 4); Real y = z.re; end M;
        """);
  }

  @Test
  void aVersionedLibraryIsChosenByUses() {
    Path folder = Fixtures.folder();
    for (int version = 1; version <= 2; version++) {
      Path library = folder.resolve("Lib " + version + ".0");
      Fixtures.write(library.resolve("package.mo"), "package Lib end Lib;");
      Fixtures.write(library.resolve("Sub/package.mo"), "within Lib; package Sub end Sub;");
      Fixtures.write(
          library.resolve("Sub/Part.mo"),
          "within Lib.Sub; model Part Real y = " + version + "*time; end Part;");
    }
    Input input =
        Fixtures.model(
            "model M import Lib.Sub.*; Part part; annotation(uses(Lib(version = \"1.0\"))); end M;");
    assertEquals(
        1, at(new Sigmo(input.library(folder)).simulate(Simulation.defaults()), "part.y", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MISSING_LIBRARY | model M Modelica.Blocks.Sources.Step s; end M;",
        "MODIFIER | model A final parameter Real k = 1; end A; model M A a(k = 2); end M;",
        "ACCESS | model A protected Real x = 1; end A; model M A a; Real y = a.x; end M;",
        "RESTRICTION | partial model A end A; model M A a; end M;",
        "TYPE | model A Real x = 1; end A; model B end B; model H replaceable A a; end H; model M H h(redeclare B a); end M;",
        "VARIABILITY | model M parameter Real k = time; end M;",
        "SIZE | model M Real x[2] = {1, 2, 3}; end M;",
        "UNSUPPORTED | model M equation initialState(1); end M;"
      })
  void illegalModelsAreRejected(Code code, String text) {
    assertEquals(List.of(code), Fixtures.errors(text).stream().map(Diagnostic::code).toList());
  }

  @Test
  void aCharacterThatDoesNotBelongIsNamed() {
    String hint = Fixtures.errors("model M Real" + (char) 0xA0 + "x = 1; end M;").get(0).hint();
    assertTrue(hint.contains("U+00A0"), hint);
  }
}
