package org.sigmo.tests.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/** Circuits of ideal switches and diodes, and what the analysis says of modes. */
class ModesTest {
  /** The switch and the diode have a curve parameter, and the usual Ron and Goff. */
  private static final String COMPONENTS =
      """
      connector Pin Real v; flow Real i; end Pin;
      partial model TwoPin Pin p, n; Real v = p.v - n.v, i = p.i; equation p.i + n.i = 0; end TwoPin;
      model Ground Pin p; equation p.v = 0; end Ground;
      model Source extends TwoPin; input Real u; equation v = u; end Source;
      model Resistor extends TwoPin; parameter Real R; equation v = R*i; end Resistor;
      model Coil extends TwoPin(i(start = 0, fixed = true)); parameter Real L; equation L*der(i) = v; end Coil;
      model Capacitor extends TwoPin(v(start = 0, fixed = true)); parameter Real C; equation C*der(v) = i; end Capacitor;
      model Switch
        extends TwoPin;
        parameter Real Ron = 0, Goff = 0;
        input Boolean off;
        Real s;
      equation
        v = s*(if off then 1 else Ron);
        i = s*(if off then Goff else 1);
      end Switch;
      model Diode extends Switch(off(start = true) = s < 0); end Diode;
      """;

  private static final String BRIDGE =
      """
      model M
        parameter Real leak = 0;
        Source source(u = 10*sin(314*time));
        Coil coil(L = 1e-3);
        Diode d[4](each Ron = leak, each Goff = leak/1000);
        Capacitor store(C = 1e-3);
        Resistor load(R = 20), second(R = 70);
        Ground ground;
      equation
        connect(source.n, ground.p); connect(source.p, coil.p);
        connect(d[1].p, coil.n); connect(d[2].p, source.n); connect(d[3].n, coil.n); connect(d[4].n, source.n);
        connect(d[1].n, store.p); connect(d[2].n, store.p); connect(d[3].p, store.n); connect(d[4].p, store.n);
        connect(load.p, store.p); connect(load.n, store.n); connect(second.p, store.p); connect(second.n, store.n);
      end M;
      """;

  private static final String MULTIPLIER =
      """
      model M
        parameter Real leak = 0;
        Source source(u = 10*sin(314*time));
        Diode d[8](each Ron = leak, each Goff = leak/1000);
        Capacitor rung[7](each C = 1e-4), store(C = 1e-4);
        Resistor load(R = 1e4);
        Ground ground;
      equation
        connect(source.n, ground.p); connect(rung[1].n, source.p); connect(rung[2].n, ground.p); connect(d[1].p, ground.p);
        for k in 1:7 loop connect(d[k].n, rung[k].p); connect(d[k + 1].p, rung[k].p); end for;
        for k in 3:7 loop connect(rung[k].n, rung[k - 2].p); end for;
        connect(d[8].n, store.p); connect(store.n, rung[6].p); connect(load.p, store.p); connect(load.n, ground.p);
      end M;
      """;

  private static Path file(String model) {
    return Fixtures.write(Fixtures.folder().resolve("M.mo"), COMPONENTS + model);
  }

  private static Results run(Input input, double stop, int rows) {
    List<Diagnostic> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void message(Diagnostic message) {
            if (message.severity() == Diagnostic.Severity.WARNING) {
              warnings.add(message);
            }
          }
        };
    Results results =
        new Sigmo(input.model("M"), listener)
            .simulate(Simulation.defaults().stop(stop).interval(stop / rows).tolerance(1e-8));
    assertEquals(List.of(), warnings);
    return results;
  }

  @ParameterizedTest
  @CsvSource({"1, true", "1e60, false"})
  void aSwitchMakesModesOnlyIfItsTimeComes(String instant, boolean hasModes) {
    Path model =
        file(
            """
            model M
              parameter Real opening = %s;
              Real x(start = 1, fixed = true), force;
            equation
              der(x) = force;
              0 = if time >= opening then x - 1 else force + x;
            end M;
            """
                .formatted(instant));
    assertEquals(
        hasModes,
        Fixtures.cli("analyze", model, "--model", "M").out().contains("structure follows"));
  }

  @Test
  void aBuckConverterConductsDiscontinuously() {
    Results results =
        run(
            Input.of(
                file(
                    """
                    model M
                      Source supply(u = 12), battery(u = 4);
                      Switch transistor(off = mod(time, 1e-4) >= 0.2e-4);
                      Diode diode;
                      Coil coil(L = 1e-4);
                      Ground ground;
                    equation
                      connect(supply.p, transistor.p); connect(transistor.n, coil.p); connect(diode.n, coil.p);
                      connect(coil.n, battery.p);
                      connect(supply.n, ground.p); connect(diode.p, ground.p); connect(battery.n, ground.p);
                    end M;
                    """)),
            1e-3,
            100);
    // The current rises by 8 V for 20 us, falls by 4 V for 40 us, and rests.
    double[] current = {0.8, 1.6, 1.2, 0.8, 0.4, 0, 0, 0, 0};
    for (int period = 0; period < 10; period++) {
      for (int k = 0; k < current.length; k++) {
        assertEquals(
            current[k], Fixtures.at(results, "coil.i", period * 1e-4 + (k + 1) * 1e-5), 1e-7);
      }
      assertEquals(-4, Fixtures.at(results, "diode.v", period * 1e-4 + 8e-5), 1e-9);
    }
  }

  /** The bridge's blocking modes need a repair; the multiplier starts with all its diodes tied. */
  @ParameterizedTest
  @ValueSource(strings = {BRIDGE, MULTIPLIER})
  void idealDiodesAreTheLimitOfLeakingOnes(String model) {
    Results ideal = run(Input.of(file(model)), 0.1, 20);
    Results leaking = run(Input.of(file(model)).set("leak", "1e-4"), 0.1, 20);
    assertTrue(Fixtures.at(leaking, "store.v", 0.1) > 0.1);
    for (int row = 1; row <= 20; row++) {
      double time = row * 0.005;
      assertEquals(
          Fixtures.at(leaking, "store.v", time), Fixtures.at(ideal, "store.v", time), 2e-3);
    }
  }

  @Test
  void aChainOfAHundredSwitchesSharesOneCharge() {
    Results results =
        run(
            Input.of(
                file(
                    """
                    model M
                      Capacitor store[101](each C = 1, v(start = {if k == 1 then 1 else 0 for k in 1:101}));
                      Switch link[100](off = {time < k - 0.5 for k in 1:100});
                      Ground ground;
                    equation
                      for k in 1:101 loop connect(store[k].n, ground.p); end for;
                      for k in 1:100 loop connect(link[k].p, store[k].p); connect(link[k].n, store[k + 1].p); end for;
                    end M;
                    """)),
            100,
            100);
    for (int closed = 1; closed <= 100; closed++) {
      assertEquals(1.0 / (closed + 1), Fixtures.at(results, "store[1].v", closed), 1e-9);
      assertEquals(
          closed < 100 ? 0 : 1 / 101.0, Fixtures.at(results, "store[101].v", closed), 1e-9);
    }
  }

  @Test
  void theAnalysisListsEachMode() {
    Object[] snap = {"analyze", Fixtures.example("Modes.mo"), "--model=Modes.Snap"};
    String text = Fixtures.cli(snap).out();
    assertTrue(text.contains("time < 1 is true: index 3, 2 degrees of freedom"), text);
    assertTrue(text.contains("time < 1 is false: index 1, 4 degrees of freedom"), text);
    assertEquals(
        JsonParser.parseString(
            """
            [{conditions: [locked], equations: [1, 2, 3], modes: [
              {values: [false], singular: false, structuralIndex: 1, degreesOfFreedom: 2},
              {values: [true], singular: false, structuralIndex: 2, degreesOfFreedom: 1}]}]
            """),
        parts(
            Fixtures.cli(
                "analyze", Fixtures.example("Modes.mo"), "--model=Modes.Clutch", "--json")));
  }

  private static JsonElement parts(Fixtures.Outcome analysis) {
    return JsonParser.parseString(analysis.out()).getAsJsonObject().get("switchedParts");
  }

  @Test
  void aModelWhoseIndexStaysGetsNoCodeForModes() {
    Path file = file(BRIDGE);
    assertEquals(
        new JsonArray(),
        parts(Fixtures.cli("analyze", file, "--model=M", "--set=leak=1e-5", "--json")));
    Path folder = file.resolveSibling("c");
    Fixtures.cli("export", file, "--model=M", "--set=leak=1e-5", "--to=c", "-o", folder);
    List<String> names = List.of(folder.toFile().list());
    assertTrue(names.contains("model.c") && !names.contains("sigmo_modes.c"), names.toString());
  }
}
