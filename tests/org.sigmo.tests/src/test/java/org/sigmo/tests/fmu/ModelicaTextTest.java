package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;

/**
 * Flat and reduced Modelica read back to the results that closed forms and the reference cases
 * give.
 */
class ModelicaTextTest {
  private static final String EVERYTHING =
      """
      model M
        type Mode = enumeration(off, 'half on', on);
        class Counter
          extends ExternalObject;
          function constructor
            input Integer first;
            output Counter counter;
          external "C" counter = make(first) annotation(Include = "#include <stdlib.h>
      static void *make(int first) { int *p = malloc(sizeof *p); *p = first; return p; }");
          end constructor;
          function destructor
            input Counter counter;
          external "C" free(counter) annotation(Include = "#include <stdlib.h>");
          end destructor;
        end Counter;
        impure function next
          input Counter counter;
          output Integer number;
        external "C" number = count(counter) annotation(Include = "static int count(void *p) { return ++*(int *)p; }");
        end next;
        function moments
          input Real x[:];
          output Real m[2];
        external "C" moments(x, size(x, 1), m) annotation(Include = "static void moments(const double *x, size_t n, double *m) {
          m[0] = m[1] = 0; while (n--) { m[0] += x[n]; m[1] += x[n] * x[n]; } }");
        end moments;
        function cube
          input Real x;
          output Real y;
        external "C" y = cube(x) annotation(Include = "static double cube(double x) { return x * x * x; }");
          annotation(derivative = cubeRate);
        end cube;
        function cubeRate
          input Real x, dx;
          output Real dy = 3*x^2*dx;
        algorithm
        end cubeRate;
        function root "Heron's method, until it has converged"
          input Real a;
          output Real x = a;
        algorithm
          while abs(x*x - a) > 1e-13*a loop
            x := (x + a/x)/2;
          end while;
        end root;
        function halved "Written out as a tree, its result has 2^60 leaves"
          input Real a;
          output Real x = a;
        algorithm
          for i in 1:60 loop
            x := (x + a/x)/2;
          end for;
        end halved;
        function isZero
          input Real x;
          output Boolean y = x == 0;
        algorithm
        end isZero;
        model Part
          Real v[2];
        end Part;
        Part part(v = {time, 2*time});
        parameter Counter counter = Counter(10);
        parameter Mode last = Mode.on;
        Mode mode(start = Mode.off, fixed = true);
        Real sin = 1 + time, 'a*/b"' = root(sin), heron = halved(sin), m[2] = moments(part.v), slope, cubed = cube(sin);
        Real saw(start = 0, fixed = true), gate = if isZero(if time > 0.45 then 1 else 0) then 1 else 2;
        Real picked = part.v[if mode == Mode.on then 2 else 1], late = delay(sin, 0.25);
        discrete Real held;
        Integer ticket(start = 0, fixed = true), twice(start = 0, fixed = true), up(start = 0, fixed = true), after, stairs = integer(3.9*time);
        String label = "n = " + String(up) + " " + String(mode);
      equation
        slope = der(cubed);
        der(saw) = 1;
        when saw > 0.35 then
          reinit(saw, 0);
        end when;
        when time > 0.25 then
          mode = Mode.'half on';
        elsewhen time > 0.65 then
          mode = last;
        end when;
        when {initial(), sample(0.15, 0.5)} then
          held = 1 + time;
        end when;
        when sample(0.05, 0.3) then
          ticket = next(counter);
          twice = 2*ticket;
        end when;
        assert(saw < 1, label);
      algorithm
        when time > 0.15 then
          up := up + 1;
        end when;
        when time > 0.15 then
          up := up + 10;
        end when;
        when time > 0.55 then
          up := up + 100;
        end when;
        after := up + 1;
      end M;
      """;

  private static Path rewritten(Input input, boolean reduced) {
    Path file = Fixtures.folder().resolve("Text.mo");
    if (reduced) {
      new Sigmo(input).export(Export.modelica().to(file));
    } else {
      new Sigmo(input).flatten(file);
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyKindOfClauseAndFunctionReadsBack(boolean reduced) throws IOException {
    Path file = rewritten(Fixtures.model(EVERYTHING), reduced);
    assertTrue(Files.size(file) < 20_000, "shared parts are written once");
    Results results =
        new Sigmo(Input.of(file))
            .simulate(Simulation.defaults().stop(1).interval(0.1).tolerance(1e-10));
    Map<String, Double> atEnd =
        Map.ofEntries(
            Map.entry("'part.v[2]'", 2.0),
            Map.entry("'sin'", 2.0),
            Map.entry("'a*/b\"'", Math.sqrt(2)),
            Map.entry("heron", Math.sqrt(2)),
            Map.entry("'m[1]'", 3.0),
            Map.entry("'m[2]'", 5.0),
            Map.entry("slope", 12.0),
            Map.entry("saw", 0.3),
            Map.entry("gate", 2.0),
            Map.entry("picked", 2.0),
            Map.entry("late", 1.75),
            Map.entry("held", 1.65),
            Map.entry("mode", 3.0),
            Map.entry("ticket", 14.0),
            Map.entry("twice", 28.0),
            Map.entry("up", 111.0),
            Map.entry("after", 112.0),
            Map.entry("stairs", 3.0));
    atEnd.forEach((name, value) -> assertEquals(value, Fixtures.at(results, name, 1), 1e-7, name));
    assertEquals(1, Fixtures.at(results, "held", 0.1), 1e-12);
    assertEquals(2, Fixtures.at(results, "mode", 0.3));
    assertEquals(
        2,
        Arrays.stream(results.times()).filter(time -> Math.abs(time - 0.45) < 1e-9).count(),
        "the event within a function's argument");
  }

  static List<Case> cases() {
    return Case.all().stream().filter(one -> one.result() != null).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reducedModelHasIndexOneAndTheReferenceResult(Case one) {
    Path file = Fixtures.folder().resolve("Reduced.mo");
    Fixtures.Outcome export = Fixtures.cli(one.command("export", "--to", "modelica", "-o", file));
    assertEquals(0, export.exit(), export.err());
    var sigmo = new Sigmo(Input.of(file));
    assertTrue(sigmo.analyze().structure().index() <= 1);
    Results results =
        sigmo.simulate(Simulation.defaults().interval(one.times()[1]).tolerance(1e-10));
    for (int row = 0; row < one.times().length; row++) {
      double time = one.times()[row];
      one.assertRow(
          row, name -> Fixtures.at(results, name.matches("\\w+") ? name : "'" + name + "'", time));
    }
  }

  @Test
  void flatteningTwiceChangesNothing() throws IOException {
    Path once =
        rewritten(
            Input.of(Fixtures.example("Circuits.mo")).model("Circuits.ParallelCapacitors"), false);
    assertEquals(Files.readString(once), Files.readString(rewritten(Input.of(once), false)));
  }
}
