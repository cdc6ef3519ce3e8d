package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/**
 * Random DAEs in disguise give their solution, or a diagnostic. The properties sigmo.randomModels
 * and sigmo.firstSeed choose them, and those that are not right stay in target/random.
 */
class RandomModelsTest {
  private static final double ALLOWED_TOLERANCES = 100;
  private static final double ALLOWED_DIAGNOSTICS = 0.02;
  private static final Duration LIMIT = Duration.ofSeconds(30);

  private enum Kind {
    RIGHT,
    /** An error, or a warning even on a right result. */
    DIAGNOSTIC,
    /** Also an internal error. */
    WRONG,
    HUNG
  }

  private record Outcome(Kind kind, String detail) {}

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS) // Each model has its own limit.
  void giveTheirSolutions() {
    int models = Integer.getInteger("sigmo.randomModels", 48);
    int first = Integer.getInteger("sigmo.firstSeed", 1);
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    List.of(Kind.values()).forEach(kind -> counts.put(kind, 0));
    for (int seed = first; seed < first + models; seed++) {
      var model = new RandomModel(seed);
      Path file = Path.of("target/random/Seed" + seed + ".mo").toAbsolutePath();
      Outcome outcome = run(model, Input.of(file).text(file, model.text));
      counts.merge(outcome.kind, 1, Integer::sum);
      if (outcome.kind != Kind.RIGHT) {
        Fixtures.write(file, model.text);
        System.out.println("seed " + seed + ": " + outcome.kind + ": " + outcome.detail);
      }
    }
    System.out.println(models + " random models from seed " + first + ": " + counts);
    assertEquals(0, counts.get(Kind.WRONG), counts.toString());
    assertEquals(0, counts.get(Kind.HUNG), counts.toString());
    assertTrue(
        counts.getOrDefault(Kind.DIAGNOSTIC, 0) <= ALLOWED_DIAGNOSTICS * models, counts.toString());
  }

  private static Outcome run(RandomModel model, Input input) {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    List<Diagnostic> warnings = new ArrayList<>();
    var listener =
        new Listener() {
          @Override
          public void message(Diagnostic diagnostic) {
            warnings.add(diagnostic);
          }

          @Override
          public boolean isCancelled() {
            return System.nanoTime() - deadline > 0;
          }
        };
    try {
      Results results =
          new Sigmo(input.simplify(!model.has(RandomModel.Disguise.NO_SIMPLIFY)), listener)
              .simulate(Simulation.defaults());
      double error = error(model, results) / model.tolerance;
      String detail = "off by %.3g tolerances".formatted(error);
      return warnings.isEmpty()
          ? new Outcome(error <= ALLOWED_TOLERANCES ? Kind.RIGHT : Kind.WRONG, detail)
          : new Outcome(Kind.DIAGNOSTIC, detail + ", " + warnings.get(0).message());
    } catch (ModelException e) {
      return new Outcome(Kind.DIAGNOSTIC, e.diagnostics().get(0).message());
    } catch (CancellationException e) {
      return new Outcome(Kind.HUNG, "no end within " + LIMIT);
    } catch (RuntimeException e) {
      return new Outcome(Kind.WRONG, e.toString());
    }
  }

  /** The largest error in any row, relative to each variable's size. */
  private static double error(RandomModel model, Results results) {
    double[] times = results.times();
    double worst = times[times.length - 1] == RandomModel.STOP ? 0 : Double.POSITIVE_INFINITY;
    for (int k = 0; k < model.dae.size(); k++) {
      double[] values = results.values(RandomModel.name(k));
      double size = model.unit(k);
      double error = 0;
      for (int row = 0; row < times.length; row++) {
        double exact = model.solution(times[row])[k];
        size = Math.max(size, Math.abs(exact));
        error = Math.max(error, Math.abs(values[row] - exact));
      }
      worst = Math.max(worst, error / size);
    }
    return worst;
  }
}
