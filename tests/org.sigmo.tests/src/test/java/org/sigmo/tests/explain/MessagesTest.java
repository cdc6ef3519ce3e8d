package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/** What diagnostics, the text of analyze and its explanations say. */
class MessagesTest {
  private static final Path PENDULUM = Fixtures.example("Pendulum.mo");

  private static Fixtures.Outcome analyze(String text, String... options) {
    Path file = Fixtures.write(Fixtures.folder().resolve("M.mo"), text);
    Fixtures.Outcome run =
        Fixtures.cli(Stream.concat(Stream.of("analyze", file), Stream.of(options)).toArray());
    return new Fixtures.Outcome(
        run.exit(),
        run.out().replace(file.toString(), "M.mo"),
        run.err().replace(file.toString(), "M.mo"));
  }

  private static void assertHolds(String text, String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(text.contains(part), part + " is not in " + text));
  }

  @Test
  void anErrorHasItsLineAMarkAndAHintAlsoInJson() {
    Fixtures.Outcome run =
        analyze("model M\n\tReal speed;\nequation\n\tder(speed) = -sped;\nend M;", "--json");
    assertEquals(1, run.exit());
    assertEquals(
        List.of(
            "M.mo:4:16: error[unknown-name]: unknown name sped; did you mean speed?",
            "  4 | \tder(speed) = -sped;",
            "    | \t              ^",
            "  hint: check the spelling, or declare or import it"),
        run.err().lines().toList());
    JsonObject error =
        JsonParser.parseString(run.out())
            .getAsJsonObject()
            .getAsJsonArray("diagnostics")
            .get(0)
            .getAsJsonObject();
    assertEquals("unknown-name", error.get("code").getAsString());
    assertEquals(16, error.get("column").getAsInt());
    assertEquals("\tder(speed) = -sped;", error.get("excerpt").getAsString());
  }

  @Test
  void aWarningIsInTheJson() {
    assertHolds(
        analyze("model M parameter Real p; Real x = p; end M;", "--json").out(),
        "\"diagnostics\":[{\"severity\":\"warning\",\"code\":\"missing-value\"");
  }

  @Test
  void severalErrorsComeInOneRun() {
    assertEquals(
        List.of(3, 5, 6),
        Fixtures.errors(
                "model M\n  Real x\n  Real y;\nequation\n  x = * 2;\n  y = (1;\n  x = y;\nend M;")
            .stream()
            .map(error -> error.origin().line())
            .toList());
    assertEquals(
        List.of(Code.UNKNOWN_NAME, Code.TYPE),
        Fixtures.errors("model M Real x, y, z; equation x = q; y = true; z = q; end M;").stream()
            .map(Diagnostic::code)
            .toList());
    Path folder = Fixtures.folder();
    String both =
        Fixtures.cli(
                "analyze",
                Fixtures.write(folder.resolve("A.mo"), "model A"),
                Fixtures.write(folder.resolve("B.mo"), "model B"))
            .err();
    assertHolds(both, "A.mo:1:", "B.mo:1:");
  }

  @Test
  void aCircuitWithoutGroundIsToldSo() {
    assertHolds(
        Fixtures.cli("analyze", Fixtures.example("Circuits.mo"), "--model=Circuits.NoGround").err(),
        "the potential source.p.v has no reference",
        "Circuits.mo:74:5: source.p.i + load.p.i = 0  (connect)");
  }

  @Test
  void anInputThatIsNotConnectedIsNamed() {
    String err =
        analyze(
                """
      model M
        connector In = input Real;
        connector Out = output Real;
        block Gain In u; Out y; equation y = 2*u; end Gain;
        Gain second, first;
      equation
        connect(first.y, second.u);
      end M;""")
            .err();
    assertHolds(
        err,
        "M.mo:5:16: error[unbalanced]: the input u of first is not connected",
        "hint: connect first.u or give it a value");
  }

  @Test
  void aLongArrayDoesNotHideTheCulprit() {
    String err =
        analyze(
                "model M Real x[500], u; equation der(x[1]) = u; der(x[2:end]) = x[1:end - 1]; end M;")
            .err();
    assertHolds(err, "only 500 equations for u, x[", " and 485 more");
    assertTrue(err.lines().count() < 20, err);
  }

  @Test
  void theInitializationIsBlamedWhenItIsAtFault() {
    Fixtures.Outcome run =
        analyze(
            "model M Real a(start = 1, fixed = true), b(start = 2, fixed = true); equation der(a) = 1; a = -b; end M;");
    assertEquals(1, run.exit());
    assertHolds(
        run.err(),
        "error[initialization]: the initialization is over-determined, not the model",
        "a(start = 1, fixed = true)",
        "b(start = 2, fixed = true)");
    assertHolds(
        analyze(
                "model M Real a(start = 1, fixed = true), b(start = -1, fixed = true); equation der(a) = 1; a = -b; end M;")
            .out(),
        "1 needed",
        "redundant");
  }

  @Test
  void theTextTellsWhichInitialValuesAreNeeded() {
    String out =
        analyze(
                "model M Real x(start = 3, fixed = true), v; equation der(x) = v; der(v) = -x; end M;")
            .out();
    assertHolds(out.replaceAll(" +", " "), "Initial values: 2 needed", "given x = 3", "missing v ");
  }

  @Test
  void theConstraintIsExplainedByItsChain() {
    for (String name : List.of("f5", "5", "Pendulum.mo:10", "y")) {
      String out = Fixtures.cli("analyze", PENDULUM, "--explain", name).out();
      String chain =
          "(?s).*f5: x\\^2 \\+ y\\^2 = L\\^2 .*is differentiated twice, because\\s+f[34]: .*needs der\\(v(.)\\)\\s+f[12]: der\\(\\1\\) = v\\1 .*"
              + "differentiated once, and then needs der\\(der\\(\\1\\)\\)\\s+f5: .*determines \\1, so it is differentiated twice.*";
      assertTrue(out.matches(chain), out);
    }
    assertHolds(Fixtures.cli("analyze", PENDULUM, "--explain=f3").out(), "is not differentiated");
    assertHolds(Fixtures.cli("analyze", PENDULUM, "--explain=lamda").err(), "did you mean lambda?");
    assertHolds(
        Fixtures.cli("analyze", Fixtures.example("crane.mtx"), "--explain=f7").out(),
        "is differentiated 4 times");
    assertHolds(
        Fixtures.cli(
                "analyze",
                Fixtures.example("Circuits.mo"),
                "--model=Circuits.ParallelCapacitors",
                "--explain=c2.p.v")
            .out(),
        "replaces c2.p.v by");
  }

  @Test
  void everyCodeIsDocumented() throws IOException {
    String manual = Files.readString(Fixtures.ROOT.resolve("docs/diagnostics.md"));
    Stream.of(Code.values())
        .forEach(code -> assertTrue(manual.contains("| `" + code.id() + "` |"), code.id()));
  }
}
