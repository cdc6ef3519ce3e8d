package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Input;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;

/** The FMI functions of both versions, call by call and under the sanitizers. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(ints = {2, 3})
class InstanceTest {
  private static final String PLANT =
      """
      model M
        type Mode = enumeration(off, on);
        parameter Real gain = 2, T0 = 0, period = 0.3;
        parameter Real twice = 2*gain;
        parameter Mode mode = Mode.on;
        parameter String name = "plant";
        input Real u(start = 0), limit(start = 100);
        input Boolean button;
        output Real q = u - T, z, shown = twice, scaled = twice*T*(if mode == Mode.on then 1 else 0);
        output Integer presses(start = 0, fixed = true), ticks(start = 0, fixed = true);
        output String label = name + " " + String(ticks);
        Real T(start = T0, fixed = true), s(start = 0.25, fixed = true), w(start = 1);
      equation
        der(T) = u;
        w^3 + z = s + gain*u;
        z - w = s*s;
        der(s) = sqrt(limit - 50) - 10*s - w;
        when button then
          presses = pre(presses) + 1;
        end when;
        when sample(period, period) then
          ticks = pre(ticks) + 1;
        end when;
        when T < -1 then
          terminate("too cold");
        end when;
        assert(T < 20, "100% #hot");
        assert(gain > 0, "the gain must be positive");
      end M;
      """;

  /**
   * It has all that a state must hold: solver history, events, chosen states, a delay and strings.
   */
  private static final String BUSY =
      """
      model M
        Real x(start = 0, fixed = true), y(start = -1), vx(start = 7, fixed = true), vy, lambda;
        Real h(start = 1, fixed = true), v(start = 0, fixed = true), echo(start = 0, fixed = true);
        String note(start = "", fixed = true);
      equation
        der(x) = vx; der(y) = vy; der(vx) = -lambda*x; der(vy) = -lambda*y - 9.81; x^2 + y^2 = 1;
        der(h) = v; der(v) = -9.81;
        der(echo) = delay(x + h, 0.3) - echo;
        when h < 0 then
          reinit(v, -0.9*pre(v));
          note = pre(note) + String(time) + ",";
        end when;
      end M;
      """;

  private static final String START = "enter; exit;";
  private static final Map<List<Object>, Probe> PROBES = new HashMap<>();

  private final int fmi;

  InstanceTest(int fmi) {
    this.fmi = fmi;
  }

  private Probe probe(String model) throws Exception {
    List<Object> key = List.of(model, fmi);
    if (!PROBES.containsKey(key)) {
      PROBES.put(key, new Probe(Unpacked.of(Fixtures.model(model), fmi)));
    }
    return PROBES.get(key);
  }

  @Test
  void restoredStateRepeatsBitForBitAlsoInAnotherProcess() throws Exception {
    String onward =
        "step 0.75 0.5; step 1.25 0.75; ?get @x; ?get @lambda; ?get @h; ?get @echo; ?get-string @note;";
    Probe probe = probe(BUSY);
    List<Probe.Answer> first =
        probe.run(
            "new cs;"
                + START
                + "step 0 0.75; save; write state.bin;"
                + onward
                + "restore;"
                + onward);
    assertEquals(first.subList(0, 5), first.subList(5, 10));
    assertEquals(first.subList(0, 5), probe.run("new cs; read state.bin; restore;" + onward));
    assertEquals(
        first.subList(0, 5),
        probe.run("new cs;" + START + "step 0 0.75;" + onward),
        "saving changes nothing");
    // The ball lands at sqrt(2/g), and 1.8 and 1.62 times that later.
    assertEquals("0.451524,1.26427,1.99573,", first.get(4).text());
  }

  /**
   * Reads a state by the table in docs/fmu.md. A change that fails here needs a new format version.
   */
  @Test
  void serializedStateHasFormatOne() throws Exception {
    Probe probe = probe(BUSY);
    String script = "new cs;" + START + "step 0 0.75; save; write ";
    probe.run(script + "one.bin");
    probe.run(script + "two.bin");
    byte[] bytes = Files.readAllBytes(probe.folder().resolve("one.bin"));
    assertArrayEquals(
        bytes,
        Files.readAllBytes(probe.folder().resolve("two.bin")),
        "an address would differ between processes");
    ByteBuffer state = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    assertEquals("sigmoFMU", new String(bytes, 0, 8, StandardCharsets.US_ASCII));
    assertEquals(1, state.getInt(8), "version");
    assertEquals(1, state.getInt(12), "co-simulation");
    assertEquals(bytes.length, state.getLong(16));
    assertEquals(fnv1a(Arrays.copyOfRange(bytes, 32, bytes.length)), state.getLong(24));
    assertEquals(fnv1a(probe.token().getBytes(StandardCharsets.US_ASCII)), state.getLong(32));
    assertEquals(0, state.getLong(40), "external objects");
    byte[] section = {};
    for (state.position(48); state.hasRemaining(); state.get(section)) {
      section = new byte[Math.toIntExact(state.getLong())];
    }
    assertEquals(
        "0.451524,\0", new String(section, StandardCharsets.UTF_8), "the newest string comes last");
  }

  private static long fnv1a(byte[] bytes) {
    long hash = 0xcbf29ce484222325L;
    for (byte one : bytes) {
      hash = (hash ^ (one & 0xff)) * 0x100000001b3L;
    }
    return hash;
  }

  @Test
  void damagedOrForeignStateIsRefused() throws Exception {
    Probe probe = probe(BUSY);
    probe.run("new cs;" + START + "save; write good.bin");
    byte[] good = Files.readAllBytes(probe.folder().resolve("good.bin"));
    for (int place : new int[] {0, 8, good.length / 2}) {
      byte[] bad = good.clone();
      bad[place] ^= 2;
      Files.write(probe.folder().resolve("bad" + Math.min(place, 9)), bad);
    }
    Files.write(probe.folder().resolve("short"), Arrays.copyOf(good, good.length - 1));
    Files.write(probe(PLANT).folder().resolve("other"), good);
    List<Probe.Answer> answers =
        probe.run("new cs; ?read bad0; ?read bad8; ?read bad9; ?read short; ?restore");
    answers.get(0).assertFailed("not a saved state");
    answers.get(1).assertFailed("format version 3");
    answers.get(2).assertFailed("damaged");
    answers.get(3).assertFailed("cut short");
    answers.get(4).assertFailed("not a saved state");
    probe.run("new me; ?read good.bin").get(0).assertFailed("other kind");
    probe(PLANT).run("new cs; ?read other").get(0).assertFailed("another FMU");
  }

  @Test
  void outputFollowsItsInputAtOnce() throws Exception {
    double[] q =
        probe(PLANT)
            .values(
                "new cs; set @T0 1; enter; set @u 2; ?get @q; exit; step 0 1; ?get @q; set @u 5; ?get @q; step 1 0.5; ?get @q");
    assertArrayEquals(new double[] {2 - 1, 2 - 3, 5 - 3, 5 - 5.5}, q, 1e-9);
  }

  @Test
  void discreteInputCausesEvents() throws Exception {
    String press = "set-boolean @button 1; ?get-integer @presses;";
    assertArrayEquals(
        new double[] {1, 1, 2},
        probe(PLANT)
            .values(
                "new cs;"
                    + START
                    + "step 0 1;"
                    + press
                    + "step 1 1;"
                    + press
                    + "set-boolean @button 0; step 2 1;"
                    + press));
    // In event mode the outputs can be read before the event is committed, and the input taken
    // back.
    assertArrayEquals(
        new double[] {1, 0, 1, 1},
        probe(PLANT)
            .values(
                "new me;"
                    + START
                    + "update; continuous; time 0.1; event;"
                    + press
                    + "set-boolean @button 0; update; ?get-integer @presses;"
                    + press
                    + "update; continuous; ?get-integer @presses"));
  }

  @Test
  void tunableParameterTakesEffect() throws Exception {
    List<Probe.Answer> answers =
        probe(PLANT)
            .run(
                """
        new cs; set @u 1; set-string @name pump; enter; exit; step 0 1
        set @gain 5; ?get @scaled; ?get @shown; ?get @twice; ?get-string @label; set-enumeration @mode 1; ?get @scaled
        ?set @period 1; ?set @T0 1; ?set-enumeration @mode 3; set @gain -1; ?step 1 1""");
    assertArrayEquals(
        new double[] {10, 10, 10},
        answers.stream().limit(3).mapToDouble(Probe.Answer::value).toArray(),
        1e-9);
    assertEquals("pump 3", answers.get(3).text());
    assertEquals(0, answers.get(4).value());
    answers.get(5).assertFailed("period cannot be set after initialization");
    answers.get(6).assertFailed("T0 cannot be set after initialization");
    answers.get(7).assertFailed("no literal");
    answers.get(8).assertFailed("the gain must be positive");
  }

  @Test
  void directionalDerivativesAreExact() throws Exception {
    double[] got =
        probe(PLANT)
            .values(
                "new me; set @u 0.7;"
                    + START
                    + """
        update; continuous; ?get @w; ?derivative @z @s; ?derivative @z @u; ?derivative @der(s) @s; ?derivative @q @T; ?derivative @q @s
        ?derivative @der(s) @limit; ?derivative @z @gain; ?derivative @w @u""");
    // From w^3 + w + s^2 = s + gain*u at s = 1/4.
    double w = got[0];
    double byU = 2 / (3 * w * w + 1);
    assertEquals(0.25 - 0.0625 + 1.4, w * w * w + w, 1e-12);
    assertArrayEquals(
        new double[] {byU / 4 + 0.5, byU, -10 - byU / 4, -1, 0, 0.5 / Math.sqrt(50)},
        Arrays.copyOfRange(got, 1, 7),
        1e-13);
    assertArrayEquals(
        new double[] {0.35 * byU, byU},
        Arrays.copyOfRange(got, 7, 9),
        1e-8,
        "a parameter and a local variable, by differences");
    assertEquals(
        -1,
        probe(PLANT).values("new me; enter; ?derivative @q @T0")[0],
        1e-8,
        "in initialization mode");
  }

  @Test
  void directionalDerivativesAgreeWithDifferences() throws Exception {
    Probe probe = probe(BUSY);
    double h = 1e-6;
    for (String state : List.of("'$set1.x[1]'", "'$set2.x[1]'")) {
      String at = "new me; set @x 0.3;" + START + "update; continuous;";
      double x = probe.values(at + "?get @" + state)[0];
      for (String rate : List.of("der('$set1.x[1]')", "der('$set2.x[1]')")) {
        double[] got =
            probe.values(
                at
                    + "?derivative @%s @%s; set @%2$s %s; ?get @%1$s; set @%2$s %s; ?get @%1$s"
                        .formatted(rate, state, x + h, x - h));
        assertEquals(
            (got[1] - got[2]) / (2 * h),
            got[0],
            1e-6 * (1 + Math.abs(got[0])),
            rate + " by " + state);
      }
    }
  }

  @Test
  void wrongCallsAreLoggedAndDoNoHarm() throws Exception {
    List<Probe.Answer> answers =
        probe(PLANT)
            .run(
                """
        ?new cs {wrong}; new cs; ?step 0 1; ?exit; ?get @q; ?log nonsense; set @u 1; enter; exit
        ?enter; ?get 4000000000; ?get @presses; ?get-null @q; ?set @q 1; ?set @u nan; ?rates 2; ?step 1 1; ?step 0 -1; ?step 0 11; ?derivative @q @w
        step 0 1; terminate; ?step 1 1; ?get @T""");
    List<String> reasons =
        List.of(
            "GUID or token",
            "before initialization",
            "before initialization",
            "q has no value",
            "no log category",
            "in step mode",
            "no variable has the value reference 4000000000",
            "another type",
            "null",
            "q is computed",
            "NaN",
            "not allowed in co-simulation",
            "the instance is at 0",
            "step size -1",
            "after the stop time",
            "w is not a state",
            "after termination");
    IntStream.range(0, reasons.size()).forEach(i -> answers.get(i).assertFailed(reasons.get(i)));
    assertEquals(1, answers.get(reasons.size()).value(), 1e-9);
    assertEquals(3, probe(PLANT).run("?step 0 1").get(0).status(), "without an instance");
  }

  @Test
  void failureIsAnErrorThatResetOrRestoreMends() throws Exception {
    List<Probe.Answer> answers =
        probe(PLANT)
            .run(
                "new cs; set @u 30;"
                    + START
                    + "save; ?step 0 1; ?step 1 1; restore; step 0 0.5; ?get @T; reset;"
                    + START
                    + "step 0 1; ?get @T");
    answers.get(0).assertFailed("100% ##hot");
    assertTrue(answers.get(0).text().startsWith("M.mo:27:"), answers.get(0).text());
    answers.get(1).assertFailed("after an error");
    assertEquals(15, answers.get(2).value(), 1e-7);
    assertEquals(0, answers.get(3).value());
  }

  @Test
  void pointWithoutValueIsDiscarded() throws Exception {
    List<Probe.Answer> answers =
        probe(PLANT)
            .run(
                "new me;"
                    + START
                    + "update; continuous; set @limit 0; ?rates 2; set @limit 50; ?rates 2; ?rates 3; ?set-boolean @button 1");
    assertEquals(2, answers.get(0).status());
    assertTrue(answers.get(0).text().contains("no finite value"), answers.get(0).text());
    assertEquals(0, answers.get(1).status());
    answers.get(2).assertFailed("must have 2 elements");
    answers.get(3).assertFailed("event mode only");
  }

  @Test
  void modelEndsTheSimulation() throws Exception {
    Probe.Answer step =
        probe(PLANT)
            .run("new cs; log logEvents; set @u -4;" + START + "?step 0 1; terminate")
            .get(0);
    assertEquals(fmi == 2 ? 2 : 0, step.status());
    assertEquals(0.25, step.values().get(0), 1e-9);
    assertEquals(1, step.values().get(1));
    assertTrue(step.text().contains("too cold"), step.text());
  }

  @Test
  void stepReturnsEarlyForTheImportersEventMode() throws Exception {
    Assumptions.assumeTrue(fmi == 3, "FMI 2 has no such mode");
    List<Probe.Answer> answers =
        probe(PLANT)
            .run(
                "new events;"
                    + START
                    + "update; stepping; ?step 0 1; ?get-integer @ticks; event; update; stepping; ?get-integer @ticks");
    assertEquals(List.of(0.3, 0.0, 1.0), answers.get(0).values().subList(0, 3));
    assertEquals(0, answers.get(1).value());
    assertEquals(1, answers.get(2).value());
  }

  @Test
  void instancesOnThreadsDoNotMeet() throws Exception {
    List<Double> ends = probe(BUSY).run("?threads @x").get(0).values();
    assertEquals(Collections.nCopies(4, ends.get(0)), ends);
    assertEquals(Case.named("Pendulum").result().get("x")[4], ends.get(0), 1e-4);
  }

  @Test
  void resourcesTravelWithTheFmuAndHiddenStateIsNotSaved() throws Exception {
    Path library = Fixtures.folder();
    Path data = Fixtures.write(library.resolve("P/Resources/the data.txt"), "42.5");
    Fixtures.write(
        library.resolve("ModelicaServices.mo"),
        """
        package ModelicaServices package ExternalReferences
          function loadResource input String uri; output String path; external "C"; end loadResource;
        end ExternalReferences; end ModelicaServices;""");
    Fixtures.write(
        library.resolve("P/package.mo"),
        """
        package P
          class Reader
            extends ExternalObject;
            function constructor input String path; output Reader reader;
            external "C" reader = load(path) annotation(Include = "#include <stdio.h>\\n#include <stdlib.h>
        static void *load(const char *path) { double *x = calloc(1, 8); FILE *f = fopen(path, \\"r\\"); if (f) fscanf(f, \\"%lf\\", x), fclose(f); return x; }");
            end constructor;
            function destructor input Reader reader; external "C" free(reader) annotation(Include = "#include <stdlib.h>"); end destructor;
          end Reader;
          function read input Reader reader; output Real x;
          external "C" x = peek(reader) annotation(Include = "static double peek(void *x) { return *(double *)x; }");
          end read;
          model M
            parameter String path = ModelicaServices.ExternalReferences.loadResource("modelica://P/Resources/the%20data.txt");
            parameter Real gain = 1;
            Reader reader = Reader(path);
            output Real y = gain*read(reader)*time;
          end M;
        end P;""");
    Unpacked fmu = Unpacked.of(Input.of().library(library).model("P.M"), fmi);
    Files.delete(data);
    List<Probe.Answer> answers =
        new Probe(fmu)
            .run(
                "new cs; set-string @path "
                    + (fmi == 2 ? fmu.attribute("path", "start") : fmu.text("//Start/@value"))
                    + ";"
                    + START
                    + "step 0 1; ?get @y; set @gain 2; ?get @y; ?save");
    assertEquals(42.5, answers.get(0).value());
    assertEquals(85, answers.get(1).value());
    answers.get(2).assertFailed("external objects");
    assertEquals(
        "false", fmu.text("//CoSimulation/@canGetAndSetFMU" + (fmi == 2 ? "state" : "State")));
    assertFalse(
        Files.readString(fmu.folder().resolve("sources/model.c")).contains(library.toString()));
    assertTrue(Fixtures.cli("simulate", fmu.file(), "--interval=1").out().endsWith("1,42.5\r\n"));
  }
}
