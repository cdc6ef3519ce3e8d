package org.sigmo.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sigmo.tests.Fixtures;

/** Each kind of statement and rule comes back from a saved graph and from Modelica text. */
class StoredFunctionsTest {
  static Stream<Arguments> forms() {
    return Stream.of(
            "ArraysOfRun",
            "MergeSort",
            "SecondOrderAnnotation",
            "Inverse",
            "EffectsInFunctions",
            "AssertionInLargeFunction")
        .flatMap(
            probe ->
                Stream.of(
                    Arguments.of(probe, "flatten", ".xmi"),
                    Arguments.of(probe, "flatten", ".mo"),
                    Arguments.of(probe, "export", ".mo")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesWhatTheSourceStates(String probe, String command, String extension) throws IOException {
    Path source = Path.of("src/test/resources/probes/functions", probe + ".mo").toAbsolutePath();
    Path stored = Fixtures.folder().resolve(probe + extension);
    Fixtures.Outcome outcome =
        command.equals("export")
            ? Fixtures.cli(command, source, "--to", "modelica", "-o", stored)
            : Fixtures.cli(command, source, "-o", stored);
    assertEquals(0, outcome.exit(), outcome.err());
    ModelFiles.check(probe + " by " + command + extension, source, stored);
  }
}
