package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/**
 * Models on which structural analysis alone fails or is hard pressed, against independent values.
 */
class RepairTest {
  private static Results run(Input input, Simulation.Method method, double stop) {
    return new Sigmo(input)
        .simulate(
            Simulation.defaults().method(method).stop(stop).interval(stop / 10).tolerance(1e-10));
  }

  private static Input example(String name) {
    return Input.of(Fixtures.example(name + ".mo"));
  }

  /**
   * A balanced delta is a star with a third of its impedance; without inductance its Jacobian is
   * singular.
   */
  @ParameterizedTest
  @ValueSource(doubles = {3, 0})
  void coilsInADelta(double inductance) {
    Input delta = example("Delta").set("L", "" + inductance);
    assertEquals(inductance > 0 ? 3 : 2, new Sigmo(delta).analyze().structure().degreesOfFreedom());
    double l = 1 + inductance / 3;
    double r = 0.5;
    double expected =
        (r * Math.cos(10) + l * Math.sin(10) - r * Math.exp(-10 * r / l)) / (r * r + l * l);
    assertEquals(expected, at(run(delta, Simulation.Method.AUTO, 10), "line[1].i", 10), 1e-7);
  }

  /** The path gives x1 and x3 in closed form; SymPy differentiated these for the rest. */
  @ParameterizedTest
  @EnumSource
  void robotArm(Simulation.Method method) {
    Results arm = run(example("RobotArm"), method, 1.3);
    assertEquals(1 - Math.exp(1.3), at(arm, "x1", 1.3), 1e-9);
    assertEquals(2.65785332758054, at(arm, "x2", 1.3), 1e-9);
    assertEquals(21.507094761478953, at(arm, "u1", 1.3), 1e-8);
    assertEquals(22.15831907693442, at(arm, "u2", 1.3), 1e-8);
  }

  @Test
  void theReportTellsWhatWasDone() {
    JsonObject arm =
        JsonParser.parseString(
                Fixtures.cli("analyze", Fixtures.example("RobotArm.mo"), "--json").out())
            .getAsJsonObject();
    assertEquals(
        List.of(3, 2, 5, 0),
        Stream.of(
                "structuralIndexBeforeRepair",
                "degreesOfFreedomBeforeRepair",
                "structuralIndex",
                "degreesOfFreedom")
            .map(key -> arm.get(key).getAsInt())
            .toList());
    assertEquals(
        "substitution",
        arm.getAsJsonArray("repairs").get(0).getAsJsonObject().get("kind").getAsString());
    String text = Fixtures.cli("analyze", Fixtures.example("HiddenConstraint.mo")).out();
    for (String part :
        List.of(
            "2 before, 1 after",
            "combined 2 equations",
            "HiddenConstraint.mo:4",
            "HiddenConstraint.mo:5")) {
      assertTrue(text.contains(part), text);
    }
  }

  /**
   * The values are from Radau IIA on the unreduced equations; 4000 and 8000 steps agree to 6
   * digits.
   */
  @Test
  void ringModulator() {
    assertEquals(10, new Sigmo(example("RingModulator")).analyze().structure().degreesOfFreedom());
    Results ring = run(example("RingModulator"), Simulation.Method.AUTO, 2.2e-4);
    assertEquals(0.3700212, at(ring, "u[1]", 2.2e-4), 2e-6);
    assertEquals(-0.3853282, at(ring, "u[2]", 2.2e-4), 2e-6);
    // Two diodes block here, so this voltage follows from the last digits of the currents.
    assertEquals(0.5064493, at(ring, "u[3]", 2.2e-4), 2e-4);
    assertEquals(-0.005876318, at(ring, "i[3]", 2.2e-4), 2e-8);
  }

  /** The values are from SciPy's DOP853 at 1e-13, with the multipliers eliminated. */
  @ParameterizedTest
  @EnumSource
  void carAxis(Simulation.Method method) {
    Results axis = run(example("CarAxis"), method, 3);
    assertEquals(0.04934557842753, at(axis, "xl", 3), 1e-7);
    assertEquals(0.49698946023001, at(axis, "yl", 3), 1e-7);
    assertEquals(1.04174252488547, at(axis, "xr", 3), 1e-7);
    assertEquals(0.37391102726533, at(axis, "yr", 3), 1e-7);
  }

  @ParameterizedTest
  @EnumSource
  void pendulumInOtherVariables(Simulation.Method method) {
    Results skew = run(example("SkewPendulum"), method, 5);
    assertEquals(Math.sin(Swing.looping(5)), at(skew, "z1", 5) + at(skew, "z2", 5), 1e-5);
    assertEquals(-Math.cos(Swing.looping(5)), at(skew, "z2", 5) + at(skew, "z3", 5), 1e-5);
  }

  @Test
  void weightsThatDependOnTheState() {
    Results results =
        Fixtures.simulate(
            """
        model M Real x(start = 1, fixed = true), y;
        equation der(x) + time*der(y) = 1; x*der(x) + x*time*der(y) + y = x + sin(time); end M;""",
            1);
    assertEquals(Math.sin(1), at(results, "y", 1), 1e-8);
    assertEquals(3 - Math.sin(1) - Math.cos(1), at(results, "x", 1), 1e-8);
  }

  @Test
  void weightsThatDependOnParametersLeaveThemFree() {
    String text =
        """
        model M parameter Real a = 2, b = 3; Real x, y(start = 1, fixed = true);
        equation a*(der(x) + der(y)) + x = 0; b*(der(x) + der(y)) + y = 0; end M;""";
    assertTrue(
        new Sigmo(Fixtures.model(text))
            .analyze().graph().getVariables().stream().noneMatch(Variable::isStructural));
    assertEquals(Math.exp(-0.2), at(Fixtures.simulate(text, 1), "y", 1), 1e-8);
  }

  @Test
  void aDependenceThatIsNonlinearInTheDerivatives() {
    Results results =
        Fixtures.simulate(
            """
        model M Real x, y(start = 0, fixed = true);
        equation exp(der(x)) + exp(der(y)) = 2; (exp(der(x)) + exp(der(y)))^2 + x = 2 - time; end M;""",
            1);
    assertEquals(-3, at(results, "x", 1), 1e-8);
    assertEquals(Math.log(2 - Math.exp(-1)), at(results, "y", 1), 1e-8);
  }

  @Test
  void aZeroInductanceBecomesStructural() {
    String text =
        "model M parameter Real k = 0, L = 2*k, R = 2; Real i; equation L*der(i) + R*i = sin(time); end M;";
    assertEquals(
        List.of("k", "L"),
        new Sigmo(Fixtures.model(text))
            .analyze().graph().getVariables().stream()
                .filter(Variable::isStructural)
                .map(Variable::getName)
                .toList());
    assertEquals(Math.sin(1) / 2, at(Fixtures.simulate(text, 1), "i", 1), 1e-12);
  }

  /** With s = i1 + 2 i2 the equations are i1 = 1 − s' and i2 = −2 s', so 5 s' + s = 1. */
  @Test
  void perfectCouplingLosesAState() {
    Results results =
        Fixtures.simulate(
            """
        model M parameter Real L1 = 1, L2 = 4, K = 2; Real i1, i2;
        initial equation i1 + 2*i2 = 0;
        equation L1*der(i1) + K*der(i2) + i1 = 1; K*der(i1) + L2*der(i2) + i2 = 0; end M;""",
            1);
    assertEquals(-0.4 * Math.exp(-0.2), at(results, "i2", 1), 1e-8);
  }

  @Test
  void whatIsRegularIsLeftAlone() {
    for (String equations :
        List.of(
            "x + y = 1; x + (1 + 1e-10)*y = 2;",
            "max(x - 5, 0)*der(y) = 1; der(x) = 1;",
            "x*y = 1; x = 2*y;")) {
      String out =
          Fixtures.cli(
                  "analyze",
                  Fixtures.write(
                      Fixtures.folder().resolve("M.mo"),
                      "model M Real x, y; equation " + equations + " end M;"),
                  "--json")
              .out();
      JsonObject analysis = JsonParser.parseString(out).getAsJsonObject();
      assertEquals(0, analysis.getAsJsonArray("repairs").size(), equations);
      assertEquals(
          equations.startsWith("x + y") ? "regular" : "singular-at-start",
          analysis.get("jacobian").getAsString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.3", "0.4"})
  void redundancyAndContradictionAreNamed(String right) {
    Diagnostic error =
        Fixtures.errors(
                "model M Real x, y, z; equation\n der(z) = -z;\n der(x) + y = 0.1;\n 3*der(x) + 3*y = "
                    + right
                    + "; end M;")
            .get(0);
    assertEquals(Code.SINGULAR_JACOBIAN, error.code());
    assertTrue(
        error.message().contains(right.equals("0.3") ? "0 = 0" : "contradict"), error.message());
    assertTrue(error.message().endsWith("determine x, y"), error.message());
    assertEquals(
        List.of(3, 4), error.notes().stream().map(note -> note.origin().line()).sorted().toList());
  }

  /**
   * Mixing the equations z' = −z, w = sin t, v = w' and their variables by regular matrices hides
   * the structure, and changes neither the degrees of freedom nor the solution.
   */
  @Test
  void linearMixturesKeepTheirSolution() {
    var random = new Random(5);
    for (int trial = 0; trial < 25; trial++) {
      String[] variables = mixed(new String[] {"a", "b", "c"}, random);
      String[] residuals =
          mixed(
              new String[] {
                "der(%1$s) + %1$s".formatted(variables[0]),
                variables[1] + " - sin(time)",
                variables[2] + " - der(" + variables[1] + ")"
              },
              random);
      String text =
          "model M Real a, b, c, z = %s, v = %s; initial equation z = 1; equation %s = 0; end M;"
              .formatted(variables[0], variables[2], String.join(" = 0; ", residuals));
      assertEquals(
          1, new Sigmo(Fixtures.model(text)).analyze().structure().degreesOfFreedom(), text);
      Results results = run(Fixtures.model(text), Simulation.Method.TAYLOR, 1);
      assertEquals(Math.exp(-1), at(results, "z", 1), 1e-8, text);
      assertEquals(Math.cos(1), at(results, "v", 1), 1e-8, text);
    }
  }

  private static String[] mixed(String[] terms, Random random) {
    for (int step = 0; step < 4; step++) {
      int to = random.nextInt(3);
      terms[to] =
          "("
              + terms[to]
              + " + "
              + (1 + random.nextInt(19)) / 10.0
              + "*("
              + terms[(to + 1 + random.nextInt(2)) % 3]
              + "))";
    }
    return terms;
  }

  @Test
  void aCapacitanceThatIsAVariableButAlwaysZero() {
    String text =
        """
        model M parameter Real C0 = %s; Real v, junction, c;
        equation junction = C0*(1 + v^2); c = 2*junction; c*der(v) = sin(time) - v; end M;
        """;
    assertEquals(
        1, new Sigmo(Fixtures.model(text.formatted(1))).analyze().structure().degreesOfFreedom());
    assertEquals(Math.sin(1), at(Fixtures.simulate(text.formatted(0), 1), "v", 1), 1e-9);
  }
}
