package org.sigmo.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.tests.Fixtures;

/** Clocks come back from a saved graph and from Modelica text, before and after their inference. */
class StoredClocksTest {
  @ParameterizedTest
  @CsvSource({
    "Conversions, flatten, .xmi",
    "Conversions, flatten, .mo",
    "Sampling, flatten, .xmi",
    "GeneralEquations, flatten, .mo",
    "GeneralEquations, export, .mo",
    "VaryingIntervals, flatten, .mo",
    "VaryingIntervals, export, .mo",
    "EventClocks, flatten, .xmi",
    "EventClocks, flatten, .mo",
    "EventClocks, export, .mo",
    "SolverMethods, flatten, .xmi",
    "Discretized, flatten, .mo"
  })
  void givesWhatTheSourceStates(String model, String command, String extension) throws IOException {
    Path source = Path.of("src/test/resources/corpus/16-clocks", model + ".mo").toAbsolutePath();
    Path stored = Fixtures.folder().resolve(model + extension);
    Fixtures.Outcome outcome =
        command.equals("export")
            ? Fixtures.cli(command, source, "--to", "modelica", "-o", stored)
            : Fixtures.cli(command, source, "-o", stored);
    assertEquals(0, outcome.exit(), outcome.err());
    ModelFiles.check(model + " by " + command + extension, source, stored);
  }
}
