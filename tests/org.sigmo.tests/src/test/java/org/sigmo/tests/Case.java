package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * An acceptance case of cases.json. Its values come from closed forms or an independent
 * integration.
 */
public record Case(
    String name,
    String group,
    String file,
    String model,
    Map<String, String> set,
    JsonObject analysis,
    Map<String, double[]> result,
    Map<String, List<String>> error) {
  /** Of a signal's largest reference value. */
  private static final double TOLERANCE = 1e-4;

  public static List<Case> all() {
    try (Reader reader =
        new InputStreamReader(
            Case.class.getResourceAsStream("/cases.json"), StandardCharsets.UTF_8)) {
      return List.of(new Gson().fromJson(reader, Case[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Case named(String name) {
    return all().stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
  }

  /** The command line for a verb. */
  public Object[] command(String verb, Object... more) {
    List<Object> words = new ArrayList<>(List.of(verb, Fixtures.example(file), "--model", model));
    if (set != null) {
      set.forEach((parameter, value) -> words.add("--set=" + parameter + "=" + value));
    }
    words.addAll(List.of(more));
    return words.toArray();
  }

  public double[] times() {
    return result.get("time");
  }

  /** Checks every signal at the row-th reference time. */
  public void assertRow(int row, ToDoubleFunction<String> actual) {
    result.forEach(
        (signal, values) -> {
          if (!signal.equals("time")) {
            double allowed = TOLERANCE * Arrays.stream(values).map(Math::abs).max().orElseThrow();
            assertEquals(
                values[row], actual.applyAsDouble(signal), allowed, signal + " at " + times()[row]);
          }
        });
  }

  /** Checks a result file whose names hold no comma. */
  public void assertCsv(String csv) {
    List<List<String>> rows = csv.lines().map(line -> List.of(line.split(",", -1))).toList();
    for (int i = 0; i < times().length; i++) {
      double time = times()[i];
      List<String> row =
          rows.stream()
              .skip(1)
              .filter(one -> Math.abs(Double.parseDouble(one.get(0)) - time) < 1e-9)
              .reduce((a, b) -> b)
              .orElseThrow();
      assertRow(i, signal -> Double.parseDouble(row.get(rows.get(0).indexOf(signal))));
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
