package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/** The problems of the Bari Test Set for IVP Solvers end at their published values, and quietly. */
class PublishedValuesTest {
  /** Each value must have the given number of correct digits; a zero, of decimals. */
  @ParameterizedTest
  @CsvSource({
    "AkzoNobel, 1e-10, 7",
    "Amplifier, 1e-10, 6",
    "Andrews, 1e-11, 5",
    "CarAxis, 1e-10, 6",
    "ChargePump, 1e-9, 5",
    "Fekete, 1e-9, 6",
    "MosGates.NandGate, 1e-9, 6",
    "RingModulator, 1e-10, 4",
    "SliderCrank, 1e-9, 5",
    "WaterTubes, 1e-10, 5",
    "Wheelset, 1e-9, 4",
    "MosGates.TwoBitAdder, 1e-5, 4"
  })
  void endsAtThem(String model, double tolerance, int digits) throws IOException {
    String name = model.replaceFirst("\\..*", "") + ".mo";
    Path file = Fixtures.example("bari/" + name);
    Input input = Input.of(Files.exists(file) ? file : Fixtures.example(name)).model(model);
    List<Diagnostic> warnings = new ArrayList<>();
    var listener =
        new Listener() {
          @Override
          public void message(Diagnostic diagnostic) {
            warnings.add(diagnostic);
          }
        };
    Results results =
        new Sigmo(model.equals("RingModulator") ? input.set("Cs", "2e-12") : input, listener)
            .simulate(Simulation.defaults().tolerance(tolerance));
    assertEquals(List.of(), warnings);
    List<String[]> published =
        Files.readAllLines(Fixtures.example("bari/published.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(fields -> fields[0].equals(model))
            .toList();
    assertFalse(published.isEmpty());
    int end = rowBeforeFinalEvents(results.times());
    for (String[] fields : published) {
      double value = Double.parseDouble(fields[2]);
      double allowed = Math.pow(10, -digits) * (value == 0 ? 1 : Math.abs(value));
      assertEquals(value, results.values(fields[1])[end], allowed, model + ": " + fields[1]);
    }
  }

  private static int rowBeforeFinalEvents(double[] times) {
    return IntStream.range(0, times.length)
        .filter(row -> times[row] >= times[times.length - 1] * (1 - 1e-12))
        .findFirst()
        .orElseThrow();
  }
}
