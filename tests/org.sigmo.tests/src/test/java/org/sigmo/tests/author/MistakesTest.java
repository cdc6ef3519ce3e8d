package org.sigmo.tests.author;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/** What beginners write, on the components of Parts.mo, and what they are told. */
class MistakesTest {
  private static final Path PARTS = Path.of("src/test/resources/author/Parts.mo").toAbsolutePath();

  /** The body's first line is line 2 of M.mo. */
  private static Path file(String body) {
    return Fixtures.write(
        Fixtures.folder().resolve("M.mo"), "model M import Parts.*;\n" + body + "\nend M;");
  }

  /** The line and message of each warning and error. All must be in the author's file. */
  private static List<String> told(String body) {
    List<Diagnostic> found = new ArrayList<>();
    Path file = file(body);
    try {
      new Sigmo(
              Input.of(file).library(PARTS),
              new Listener() {
                @Override
                public void message(Diagnostic diagnostic) {
                  found.add(diagnostic);
                }
              })
          .analyze();
    } catch (ModelException e) {
      found.addAll(e.diagnostics());
    }
    found.forEach(
        diagnostic ->
            assertEquals(file.toString(), diagnostic.origin().file(), diagnostic.toString()));
    return found.stream()
        .map(diagnostic -> diagnostic.origin().line() + ": " + diagnostic.message())
        .toList();
  }

  @Test
  void notInner() {
    assertEquals(
        List.of("3: world lacks the prefix inner, so the components that use it cannot find it"),
        told("Body a, b;\nWorld world(g = 1.62);"));
  }

  @Test
  void openPin() {
    assertEquals(
        List.of("3: r.n and c.p are unconnected, so no current flows through r and c"),
        told(
            "Source s; Ground ground;\nResistor r;\nCapacitor c;\nequation connect(s.p, r.p); connect(c.n, s.n); connect(s.n, ground.p);"));
  }

  @Test
  void aFreeEndIsNoFault() {
    assertEquals(
        List.of(),
        told(
            "Pump s; Node node; Ground ground; equation connect(s.p, node.p); connect(s.n, ground.p);"));
    assertEquals(
        List.of(),
        told(
            "Resistor r; Ground ground; equation connect(r.p, ground.p); if false then connect(r.n, r.p); end if;"));
  }

  @Test
  void openInput() {
    assertEquals(List.of("3: the input u of lag is not connected"), told("Step step;\nLag lag;"));
    assertEquals(List.of("2: the input u of twice is not connected"), told("Twice twice;"));
    assertEquals(
        List.of("2: the input u of a[2] is not connected", "3: the input u of b is not connected"),
        told("Lag a[2];\nLag b; Lag c, d(u = 1); equation a[1].u = time; connect(b.y, c.u);"));
  }

  @Test
  void twoSources() {
    String around =
        " Resistor r; Ground ground; equation connect(a.p, r.p); connect(r.n, a.n); connect(a.n, ground.p); ";
    assertEquals(
        List.of("3: a and b both fix the same voltage"),
        told(
            "Source a(V = 10);\nSource b(V = 5);"
                + around
                + "connect(b.p, a.p); connect(b.n, a.n);"));
    assertEquals(
        List.of("2: a, b and c together fix the same voltage"),
        told(
            "Source a, b, c;"
                + around
                + "connect(b.p, a.p); connect(b.n, c.p); connect(c.n, a.n);"));
    assertEquals(
        List.of("2: a and b both fix the same current"),
        told("Pump a, b; Ground ground; equation connect(a.p, b.n); connect(b.p, a.n); connect(a.n, ground.p);")
            .subList(0, 1));
    assertEquals(
        List.of(
            "2: a.y and b.y are two sources of one signal", "2: a and b both fix the same value"),
        told("Step a, b; equation connect(a.y, b.y);"));
  }

  private static List<String> units(String equation) {
    return told(
        "parameter Mass m = 2; parameter Real k = 3; Length x; Velocity v; Force f;\nequation der(x) = v; m*der(v) = f;\n"
            + equation);
  }

  @Test
  void wrongUnits() {
    assertEquals(List.of("4: a length (m) and a mass (kg) are added"), units("f = -x + m;"));
    assertEquals(
        List.of("4: the left side is a force (N), but the right side is a value in kg.(m/s)"),
        units("f = m*abs(v);"));
    assertEquals(
        List.of("4: a length (m) and a velocity (m/s) are compared"),
        units("f = if x > v then 1 else 0;"));
    assertEquals(
        List.of("4: the left side is a force (N), but the right side is an acceleration (m/s2)"),
        units("f = Parts.g;"));
    assertEquals(
        List.of("3: s.V is a voltage (V), but its value is a mass (kg)"),
        told(
            "parameter Mass m = 2; Resistor r; Ground ground;\nSource s(V = m); equation connect(s.p, r.p); connect(r.n, s.n); connect(s.n, ground.p);"));
  }

  @Test
  void unitsThatMayBeRightPass() {
    for (String equation :
        List.of(
            "f = -k*x;",
            "f = -2*x + 1;",
            "f = m*Parts.g;",
            "f = m*v/second;",
            "f = m*v^2/(1 + x);",
            "f = sin(time) + sum(m*x*k for m in 1:2);",
            "for m in 1:1 loop f = m; end for;")) {
      assertEquals(List.of(), units(equation), equation);
    }
  }

  @Test
  void runsDry() throws IOException {
    Path model =
        file(
            "Real level(start = 1, fixed = true); equation der(level) = -1;\nassert(level > 0.2, \"the tank is empty\");");
    Fixtures.Outcome outcome =
        Fixtures.cli("simulate", model, "--lib", PARTS, "-o", model.resolveSibling("dry.csv"));
    assertEquals(1, outcome.exit());
    assertTrue(
        outcome.err().contains("M.mo:3:1: error[simulation]: at time 0.8: the tank is empty"),
        outcome.err());
    assertTrue(outcome.err().contains("dry.partial.csv"), outcome.err());
    assertFalse(outcome.err().contains("start values"), outcome.err());
    List<String> rows = Files.readAllLines(model.resolveSibling("dry.partial.csv"));
    assertEquals(0.8, Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[0]), 0.003);
  }
}
