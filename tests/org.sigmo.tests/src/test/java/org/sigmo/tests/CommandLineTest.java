package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;

/** Exit codes, and what becomes of output files. */
class CommandLineTest {
  private static final Path CRANE = Fixtures.example("Crane.mo");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model M Real x equation x = 1; end M;|1:16: error[syntax]",
        "model M Real x; equation x = y; end M;|1:30: error[unknown-name]",
        "model M Real x; equation x = true; end M;|1:26: error[type]",
        "model M Real x[2]; equation x = {1, 2, 3}; end M;|1:29: error[size]",
        "model M Real x, y; equation x = 1; end M;|1:17: error[unbalanced]"
      })
  void badInputLeavesAnEarlierOutputWhole(String text, String message) throws IOException {
    Path folder = Fixtures.folder();
    Path source = Fixtures.write(folder.resolve("M.mo"), text);
    Path output = Fixtures.write(folder.resolve("out"), "earlier");
    for (String verb : List.of("export", "simulate")) {
      Fixtures.Outcome run = Fixtures.cli(verb, source, "-o", output);
      assertEquals(1, run.exit());
      assertTrue(run.err().startsWith(source + ":" + message), run.err());
      assertFalse(run.err().contains("\tat "));
    }
    assertEquals("earlier", Files.readString(output));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void aMissingFileIsTheInputsFault() {
    Fixtures.Outcome run = Fixtures.cli("analyze", "nowhere.mo");
    assertEquals(1, run.exit());
    assertTrue(run.err().startsWith("nowhere.mo: error[file]"), run.err());
  }

  @Test
  void aWrongCallGivesExitTwo() {
    assertEquals(2, Fixtures.cli().exit());
    assertEquals(2, Fixtures.cli("analyze").exit());
    assertEquals(2, Fixtures.cli("simulate", CRANE, "--interval=-1").exit());
    assertEquals(2, Fixtures.cli("flatten", CRANE, "-o", CRANE).exit());
  }

  @Test
  void aSavedGraphSimulatesLikeItsSource() {
    Case swing = Case.named("SmallSwing");
    Path graph = Fixtures.folder().resolve("Pendulum.xmi");
    assertEquals(0, Fixtures.cli("flatten", Fixtures.example("Pendulum.mo"), "-o", graph).exit());
    swing.assertCsv(
        Fixtures.cli("simulate", graph, "--set=v0=2", "--tolerance=1e-9", "--interval=0.5").out());
  }

  @Test
  void aGraphOfAnotherVersionIsRefused() throws IOException {
    Path graph = Fixtures.folder().resolve("Crane.xmi");
    Fixtures.cli("flatten", CRANE, "-o", graph);
    Files.writeString(
        graph, Files.readString(graph).replace("urn:sigmo:graph:2", "urn:sigmo:graph:99"));
    assertTrue(
        Fixtures.cli("analyze", graph)
            .err()
            .contains(
                "error[graph-format]: cannot load the graph: its format is urn:sigmo:graph:99"));
  }

  @Test
  void withoutACompilerExportGivesSourcesAndSimulateAdvice() throws IOException {
    List<Diagnostic> messages = new ArrayList<>();
    var sigmo =
        new Sigmo(
            Input.of(CRANE).compiler("no-such-compiler"),
            new Listener() {
              @Override
              public void message(Diagnostic diagnostic) {
                messages.add(diagnostic);
              }
            });
    try (var fmu =
        new ZipFile(
            sigmo.export(Export.fmu().to(Fixtures.folder().resolve("Crane.fmu"))).toFile())) {
      assertNotNull(fmu.getEntry("sources/model.c"));
      assertTrue(fmu.stream().noneMatch(entry -> entry.getName().startsWith("binaries")));
    }
    assertEquals(List.of(Code.NO_COMPILER), messages.stream().map(Diagnostic::code).toList());
    assertTrue(
        assertThrows(ModelException.class, () -> sigmo.simulate(Simulation.defaults()))
            .getMessage()
            .contains("install GCC"));
  }
}
