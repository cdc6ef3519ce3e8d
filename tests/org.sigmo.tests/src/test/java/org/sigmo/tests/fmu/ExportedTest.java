package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** What the descriptions in Exported.mo say, and its like, for both versions. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(ints = {2, 3})
class ExportedTest {
  private static final String START = "stop 1000; new cs; enter; exit;";

  private final int fmi;

  ExportedTest(int fmi) {
    this.fmi = fmi;
  }

  /** As a model M, since the runtime is compiled once for each name. */
  static Input exported(String name) throws IOException {
    String all = Files.readString(Tools.resource("Exported.mo", Fixtures.folder()));
    String end = "end " + name + ";";
    return Fixtures.model(
        "model M "
            + all.substring(all.indexOf("model " + name) + 6 + name.length(), all.indexOf(end))
            + "end M;");
  }

  private Probe probe(Input input) throws Exception {
    return new Probe(Unpacked.of(input, fmi));
  }

  @ParameterizedTest
  @ValueSource(strings = {"AUTO", "BDF"})
  void aChangingInputDampsNothing(Export.Solver solver) throws Exception {
    var probe = new Probe(Unpacked.of(exported("Oscillator"), Export.fmu().solver(solver), fmi));
    assertEquals(
        1,
        probe.values("tolerance 0;" + START + "drive @u 0 100000 1e-3 1e-9; ?get @amplitude")[0],
        1e-3);
  }

  @Test
  void aDelayIsRightWhateverStepsTheImporterWouldTake() throws Exception {
    Probe probe = probe(exported("Delayed"));
    for (String step : List.of("10", "0.3", "0.004")) {
      assertEquals(
          Math.pow(9.99, 3) / 3,
          probe.values("tolerance 0; new me; enter; exit; integrate 2 " + step + " 10; ?get @z")[0],
          1e-3);
    }
  }

  @Test
  void aDelayedSignalIsRecordedFinelyThoughNothingElseMoves() throws Exception {
    Probe probe =
        probe(
            Fixtures.model(
                "model M output Real z(start = 0, fixed = true); equation der(z) = delay(sin(20*time), 1); end M;"));
    assertEquals(
        (1 - Math.cos(40)) / 20,
        probe.values("tolerance 0; new me; enter; exit; integrate 1 10 3; ?get @z")[0],
        1e-5);
  }

  @Test
  void parametersThatDecideNoStructureCanBeSet() throws Exception {
    Probe probe = probe(exported("Settable"));
    String read = "enter; set @u 3; exit; ?get @heat; ?get @slope";
    assertArrayEquals(new double[] {3, 30}, probe.values("new cs;" + read), 1e-12);
    assertArrayEquals(
        new double[] {0, 0}, probe.values("new cs; set-boolean @heaterOn 0; set @d 0;" + read));
  }

  @Test
  void aDiscreteStartValueIsThatOfPre() throws Exception {
    Probe probe = probe(exported("Counted"));
    assertEquals("calculated", probe.fmu().attribute("n", "initial"));
    assertTrue(probe.fmu().depends(true, "n", "u"));
    assertEquals(1 + 3, probe.values("new cs; enter; set @u 3.5; ?get-integer @n")[0]);
  }

  @Test
  void preAndReinitFeedThrough() throws Exception {
    Probe probe = probe(exported("FeedThrough"));
    assertArrayEquals(
        new double[] {1, 7},
        probe.values(START + "set @u 1; ?get @flag; set @v 7; set-boolean @b 1; ?get @x"));
    Unpacked fmu = probe.fmu();
    assertTrue(fmu.depends(false, "flag", "u"));
    assertTrue(fmu.depends(false, "x", "v") && fmu.depends(false, "x", "b"));
    assertFalse(fmu.depends(false, "flag", "v") || fmu.depends(false, "x", "u"));
  }

  @Test
  void anUnsetInputBlocksOnlyWhatDependsOnIt() throws Exception {
    List<Probe.Answer> answers =
        probe(exported("Unset"))
            .run(
                "new cs; enter; set @u2 4; ?get @y2; ?get @u1; ?get @y1; set @u1 5; ?get @y1; exit");
    assertEquals(new Probe.Answer(0, List.of(8.0, 0.0, 0.0, 0.0), ""), answers.get(0));
    assertEquals(0, answers.get(1).value());
    assertEquals(3, answers.get(2).status());
    assertEquals(0.2, answers.get(3).value());
  }

  @Test
  void anFmuThatEndsItselfGivesItsResults() throws Exception {
    Results results =
        new Sigmo(Input.of(Unpacked.of(exported("Ending"), fmi).file()))
            .simulate(Simulation.defaults().interval(0.1));
    assertArrayEquals(new double[] {0, 0.1, 0.2, 0.25}, results.times(), 1e-12);
    assertArrayEquals(results.times(), results.values("y"), 1e-12);
  }

  @Test
  void stringsAreFreedAndHaveAPoint() throws Exception {
    Probe probe = probe(exported("Labelled"));
    List<Probe.Answer> answers =
        probe.run(
            START
                + "save; ?drive @u 0 1000 1e-3 1; save; ?size; ?drive @u 1 499000 1e-3 1; save; ?size;"
                + "?get-string @text; set @u 9; ?get-string @text; restore; ?get-string @text");
    // Up to a few dozen texts wait for the next collection, each with a place in the state.
    assertEquals(answers.get(0).values().get(1), answers.get(2).values().get(1), 1000);
    assertEquals(answers.get(1).value(), answers.get(3).value(), 300);
    assertEquals("u = 9.25", answers.get(5).text());
    assertEquals(answers.get(4).text(), answers.get(6).text());
    Prerequisites.require(Files.exists(Path.of("/usr/share/i18n/locales/de_DE")), "locales");
    Tools.run(probe.folder(), "localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma");
    assertEquals(
        "u = 1.25",
        probe.run("locale comma;" + START + "set @u 1; ?get-string @text; locale C").get(0).text());
  }

  @Test
  void nominalsToleranceLogAndStatesFollowTheStandard() throws Exception {
    Probe probe =
        probe(
            Fixtures.model(
                """
                model M
                  parameter Real size = 2;
                  Real x(start = 1, fixed = true, nominal = size);
                equation
                  der(x) = -size*x;
                  annotation(experiment(Tolerance = 1e-12));
                end M;"""));
    assertEquals(
        Math.exp(-2), probe.values("tolerance 0;" + START + "step 0 1; ?get @x")[0], 1e-11);
    List<Probe.Answer> answers =
        probe.run("new me; enter; exit; ?update; set @size 50; ?update; ?nominal; ?update");
    assertEquals(
        List.of(0.0, 1.0, 0.0),
        Stream.of(0, 1, 3).map(i -> answers.get(i).values().get(1)).toList());
    assertEquals(50, answers.get(2).value());
    if (fmi == 3) {
      assertEquals(
          -6, probe.values("new me; enter; exit; update; set-state 0 3; update; ?rates 1")[0]);
      Probe.Answer refused = probe.run("new quiet; ?step 0 1").get(0);
      assertEquals(List.of(3, ""), List.of(refused.status(), refused.text()));
    }
  }

  @Test
  void inputsMoveWithinAStep() throws Exception {
    Probe probe =
        probe(
            Fixtures.model(
                """
                model M
                  input Real u;
                  output Real x(start = 0, fixed = true), crossed(start = 0, fixed = true);
                equation
                  der(x) = u;
                  when u > 2 then
                    crossed = time;
                  end when;
                end M;"""));
    assertArrayEquals(
        new double[] {2.5, 1 / 3.0, 4, 2.5 + 3},
        probe.values(
            "new ramps; enter; exit; ramp @u 0 1 3; step 0 1; ?get @x; ?get @crossed; ?get @u;"
                + "ramp @u 1 4 -2; step 1 1; ?get @x"),
        1e-8);
  }

  @Test
  void aModelMayNeedTheDerivativeOfAnInput() throws Exception {
    Probe probe =
        probe(
            Fixtures.model(
                """
                model M
                  input Real u;
                  Real v;
                  output Real i, charge(start = 0, fixed = true);
                equation
                  v = u*u; i = 2*der(v); der(charge) = i;
                end M;"""));
    assertEquals("input", probe.fmu().attribute("der(u)", "causality"));
    assertTrue(probe.fmu().depends(false, "i", "der(u)"));
    assertArrayEquals(
        new double[] {2 * 2 * 3 * 3, 2 * 3 * 3},
        probe.values(START + "set @der(u) 3; step 0 1; ?get @i; ?get @charge"),
        1e-7);
    String logged = probe.run(START + "log logAll; set @u 1; ?step 0 1").get(0).text();
    assertTrue(logged.contains("u changes, but its derivative"), logged);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noOutputMovesWithoutADeclaredDependency(int seed) throws Exception {
    var random = new Random(10L * seed + fmi);
    Probe probe = probe(Fixtures.model(RandomFeedThrough.model(random)));
    List<String> outputs = RandomFeedThrough.OUTPUTS;
    String read = outputs.stream().map(name -> "?get @" + name + ";").collect(Collectors.joining());
    int moved = 0;
    int independent = 0;
    for (String input : RandomFeedThrough.INPUTS) {
      var script = new StringBuilder(START + "step 0 0.1; save;" + read);
      for (int trial = 0; trial < 6; trial++) {
        script.append("restore; set @" + input + " " + random.nextDouble(-3, 3) + ";" + read);
      }
      double[] values = probe.values(script.toString());
      for (int i = outputs.size(); i < values.length; i++) {
        String output = outputs.get(i % outputs.size());
        // A loop that is solved again may differ by rounding.
        boolean moves = Math.abs(values[i] - values[i % outputs.size()]) > 1e-12;
        boolean isDeclared = probe.fmu().depends(false, output, input);
        assertTrue(isDeclared || !moves, output + " moves with " + input);
        moved += moves ? 1 : 0;
        independent += isDeclared ? 0 : 1;
      }
    }
    assertTrue(moved > 20 && independent > 20, moved + " moved, " + independent + " independent");
  }
}
