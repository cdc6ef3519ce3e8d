package org.sigmo.benchmarks.editing;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The time from an edit to its diagnostics, as a client of {@code sigmo lsp} sees it. Eclipse runs
 * the same check after the same pause.
 */
@Command(
    name = "editing",
    description =
        "Times how soon diagnostics follow an edit of a model built from the standard library.")
public final class EditingBenchmark implements Callable<Integer> {
  /** A resistor has 9 equations, a capacitor 6. */
  private static final int EQUATIONS_PER_STAGE = 15;

  @Parameters(paramLabel = "MSL", description = "The folder of the Modelica Standard Library 4.")
  private Path library = Path.of("");

  @Option(names = "--equations", description = "The least size of the model.")
  private int equations = 1000;

  @Option(names = "--rounds", description = "How often each fault is made and mended.")
  private int rounds = 10;

  /** An edit of the sound model, and the code of the error that it must give. */
  private record Fault(String name, String old, String text, String code) {}

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("an equation too many", "equation\n", "equation\n  c2.i = 0;\n", "unbalanced"),
          new Fault("a misspelt name", "r2.n", "r2.m", "unknown-name"),
          new Fault("a missing bracket", "r2.p);", "r2.p;", "syntax"));

  @Override
  public Integer call() throws Exception {
    Path file =
        Path.of(System.getProperty("sigmo.root", "."), "target", "Ladder.mo").toAbsolutePath();
    String sound = ladder(Math.max(3, (equations + EQUATIONS_PER_STAGE - 1) / EQUATIONS_PER_STAGE));
    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    try (var editor = new EditorClient(library, file)) {
      seconds.put(
          "opening, with the libraries to load", List.of(editor.secondsToDiagnose(sound, "")));
      for (int round = 0; round < rounds; round++) {
        for (Fault fault : FAULTS) {
          seconds
              .computeIfAbsent(fault.name, name -> new ArrayList<>())
              .add(editor.secondsToDiagnose(sound.replace(fault.old, fault.text), fault.code));
          seconds
              .computeIfAbsent("mending a fault", name -> new ArrayList<>())
              .add(editor.secondsToDiagnose(sound, ""));
        }
      }
    }
    int size = new Sigmo(Input.of(file).text(file, sound).library(library)).analyze().size();
    System.out.printf(
        Locale.ROOT,
        "%d equations in %d lines; %d processors, load %.1f at the start%n%n| Edit | Times | Median (s) | Slowest (s) |%n| --- | --- | --- | --- |%n",
        size,
        sound.lines().count(),
        Runtime.getRuntime().availableProcessors(),
        load);
    seconds.forEach(
        (name, times) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.2f | %.2f |%n",
                name,
                times.size(),
                times.stream().sorted().toList().get(times.size() / 2),
                Collections.max(times)));
    return 0;
  }

  /**
   * An RC ladder, written out as a diagram editor would. The first capacitor lies across the
   * source, so the index is above 1.
   */
  private static String ladder(int stages) {
    var components = new StringBuilder();
    var connections = new StringBuilder();
    for (int i = 1; i <= stages; i++) {
      String place =
          " annotation(Placement(transformation(extent = {{%d, 0}, {%d, 20}})));\n"
              .formatted(40 * i, 40 * i + 20);
      components
          .append("  Analog.Basic.Resistor r%d(R = 100)%s".formatted(i, place))
          .append("  Analog.Basic.Capacitor c%d(C = 1e-3)%s".formatted(i, place));
      connections.append(
          "  connect(c%d.p, r%d.p);\n  connect(r%d.n, c%d.p);\n  connect(c%d.n, ground.p);\n"
              .formatted(i - 1, i, i, i, i));
    }
    return """
    model Ladder
      import Modelica.Electrical.Analog;
      Analog.Sources.SineVoltage source(V = 1, f = 50);
      Analog.Basic.Ground ground;
      Analog.Basic.Capacitor c0(C = 1e-3);
    %sequation
      connect(source.p, c0.p);
      connect(source.n, ground.p);
      connect(c0.n, ground.p);
    %send Ladder;
    """
        .formatted(components, connections);
  }
}
