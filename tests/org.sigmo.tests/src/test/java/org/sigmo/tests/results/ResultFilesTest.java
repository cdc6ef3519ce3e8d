package org.sigmo.tests.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Fixtures.Outcome;

/** Chosen signals, MAT files, and what a failed run leaves. */
class ResultFilesTest {
  private static final String RAMP =
      """
      model M
        parameter Real k(unit = "m/s") = 2 "Speed, ±";
        parameter Real twice = 2*k, end_ = 9;
        constant Integer n = 3;
        Real x(start = 1, fixed = true), y = -x, z[2] = {time, twice*time}, c = twice;
      equation
        der(x) = k;
        assert(time < end_, "too late");
      end M;
      """;

  private final Path folder = Fixtures.folder();
  private final Path model = Fixtures.write(folder.resolve("M.mo"), RAMP);

  private static Outcome simulate(Path input, String options, Object... more) {
    return Fixtures.cli(
        Stream.of(new Object[] {"simulate", input, "--interval", "0.5"}, options.split(" "), more)
            .flatMap(Stream::of)
            .toArray());
  }

  private static void assertLastRow(String csv, double... expected) {
    String last = csv.lines().reduce("", (earlier, later) -> later);
    assertArrayEquals(
        expected, Stream.of(last.split(",")).mapToDouble(Double::parseDouble).toArray(), 1e-9);
  }

  @Test
  void recordsTheChosenSignalsInTheirOrder() {
    for (String method : List.of("auto", "taylor")) {
      String out =
          simulate(
                  model,
                  "--start 1 --stop 2 --variable z --variable der(y) --variable tw* --variable n --variable y --variable c --method",
                  method)
              .out();
      assertEquals("time,z[1],z[2],der(y),twice,n,y,c", out.lines().findFirst().orElseThrow());
      assertLastRow(out, 2, 2, 8, -2, 4, 3, -3, 4);
    }
  }

  @Test
  void choosesAmongTheSignalsOfAnFmu() {
    Path fmu = new Sigmo(Input.of(model)).export(Export.fmu().to(folder.resolve("M.fmu")));
    String out = simulate(fmu, "--start 1 --stop 2 --variable twice --variable x --set k=5").out();
    assertEquals("time,twice,x", out.lines().findFirst().orElseThrow());
    assertLastRow(out, 2, 10, 6);
  }

  @Test
  void namesAPatternThatMatchesNothing() {
    Outcome outcome = simulate(model, "--variable twise");
    assertEquals(1, outcome.exit());
    assertTrue(outcome.err().contains("did you mean twice?"), outcome.err());
  }

  @Test
  void aMatFileHoldsParametersAliasesAndDescriptions() throws IOException {
    assertEquals(0, simulate(model, "-o", folder.resolve("r.mat")).exit());
    var mat = new MatReader(folder.resolve("r.mat"));
    assertEquals(
        List.of("Aclass", "name", "description", "dataInfo", "data_1", "data_2"), mat.matrices());
    assertEquals("Speed, ± [m/s]", mat.texts("description").get(mat.texts("name").indexOf("k")));
    assertArrayEquals(new double[] {0, 0.5, 1}, mat.values("time"));
    assertArrayEquals(new double[] {4, 4}, mat.values("twice"));
    assertArrayEquals(new double[] {-1, -2, -3}, mat.values("y"), 1e-9);
    assertArrayEquals(new double[] {2, 2, 2}, mat.values("der(x)"));
  }

  @Test
  void aFailedRunLeavesItsRowsAndTheEarlierFile() throws IOException {
    Path csv = Fixtures.write(folder.resolve("r.csv"), "earlier");
    Outcome outcome = simulate(model, "--set end_=0.7 --variable x -o", csv);
    assertEquals(1, outcome.exit());
    assertTrue(outcome.err().contains("r.partial.csv"), outcome.err());
    assertEquals("earlier", Files.readString(csv));
    assertLastRow(Files.readString(folder.resolve("r.partial.csv")), 0.5, 2);
    simulate(model, "--set end_=0.7 -o", folder.resolve("r.mat"));
    assertFalse(Files.exists(folder.resolve("r.mat")));
    assertArrayEquals(
        new double[] {1, 2}, new MatReader(folder.resolve("r.partial.mat")).values("x"), 1e-9);
  }

  @Test
  void readsLargeResultsFromTheDisk() {
    var sigmo =
        new Sigmo(
            Fixtures.model("model M parameter Real k = 7; Real y[600] = (1:600)*time; end M;"));
    Results wide = sigmo.simulate(Simulation.defaults().interval(1e-3).variable("*"));
    assertEquals(300, wide.values("y[600]")[500], 1e-9);
    assertEquals(7, wide.values("k")[1000]);
    Results narrow = sigmo.simulate(Simulation.defaults().interval(1e-4).variable("y[5*]"));
    assertEquals(599, narrow.values("y[599]")[10_000], 1e-9);
  }
}
