package org.sigmo.simulation;

import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/** Runs a co-simulation FMU in a JVM of its own: FMI 2.0 through JavaFMI, FMI 3.0 through JNA. */
public final class FmuRun {
  /** The libraries that the child needs, each by one of its classes. */
  private static final List<String> CLASSES =
      List.of(
          FmuDriver.class.getName(),
          "org.javafmi.wrapper.Simulation",
          "com.sun.jna.Native",
          "org.simpleframework.xml.Root");

  private FmuRun() {}

  /** Null for a stop time, interval or tolerance takes the FMU's default. */
  public static Trajectories run(
      Path fmu,
      Map<String, String> settings,
      @Nullable Double stop,
      @Nullable Double interval,
      @Nullable Double tolerance,
      Consumer<Diagnostic> messages,
      BooleanSupplier cancelled) {
    Origin origin = Origin.of(fmu.toString());
    try (var scratch = new Scratch()) {
      Path folder = scratch.path();
      FmuContents contents = FmuContents.read(fmu);
      Experiment experiment =
          Experiment.of(
              contents.experiment("startTime"),
              stop != null ? stop : contents.experiment("stopTime"),
              interval != null ? interval : contents.experiment("stepSize"),
              tolerance != null ? tolerance : contents.experiment("tolerance"),
              origin);
      Map<String, Layout.Access> columns = new LinkedHashMap<>();
      FmuPlan plan = plan(contents, settings, columns);
      try (var out = new ObjectOutputStream(Files.newOutputStream(folder.resolve(FmuPlan.FILE)))) {
        out.writeObject(plan);
      }
      if (contents.fmi() == 2) {
        Files.copy(fmu, folder.resolve(FmuDriver.FMU));
      } else {
        contents.unpack(folder);
      }
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-XX:-UsePerfData",
                  "--add-opens=java.prefs/java.util.prefs=ALL-UNNAMED",
                  "-Djava.io.tmpdir=" + folder,
                  "-Djna.tmpdir=" + folder,
                  "-Dfile.encoding=UTF-8",
                  "-Dsun.stderr.encoding=UTF-8",
                  "-Djna.encoding=UTF-8",
                  "-cp",
                  classPath(),
                  FmuDriver.class.getName()));
      command.addAll(experiment.arguments());
      RunLog.report(
          ChildProcess.run(command, folder, folder, cancelled), origin, place -> place, messages);
      return Trajectories.read(
          columns,
          plan.recorded().values().stream().mapToInt(references -> references.length).sum(),
          folder.resolve(FmuDriver.RESULTS));
    } catch (IOException e) {
      throw TextFiles.failure("read", fmu, e);
    }
  }

  /** Also fills in the columns of the results. */
  private static FmuPlan plan(
      FmuContents contents, Map<String, String> settings, Map<String, Layout.Access> columns) {
    List<FmuContents.Entry> varying =
        contents.variables().stream()
            .filter(
                one ->
                    one.variability().matches("continuous|discrete")
                        && !one.type().equals("String")
                        && !one.causality().equals("independent")
                        && !one.name().equals("time")
                        && !one.name().matches("(der\\()?'\\$.*"))
            .toList();
    Map<String, int[]> recorded = new LinkedHashMap<>();
    Map<FmuContents.Entry, Integer> places = new LinkedHashMap<>();
    varying.stream()
        .distinct()
        .collect(Collectors.groupingBy(FmuContents.Entry::type, TreeMap::new, Collectors.toList()))
        .forEach(
            (type, ofType) -> {
              recorded.put(type, ofType.stream().mapToInt(FmuContents.Entry::reference).toArray());
              ofType.forEach(one -> places.put(one, places.size()));
            });
    varying.forEach(
        one ->
            columns.put(
                one.name(), new Layout.Access(Objects.requireNonNull(places.get(one)), false)));
    Integer time =
        contents.variables().stream()
            .filter(
                one -> one.causality().equals("independent") && one.type().matches("Real|Float64"))
            .map(FmuContents.Entry::reference)
            .findFirst()
            .orElse(null);
    return new FmuPlan(
        contents.fmi() == 2 ? "" : contents.library(),
        contents.token(),
        settings.entrySet().stream()
            .map(setting -> setting(contents, setting.getKey(), setting.getValue()))
            .toList(),
        recorded,
        time);
  }

  private static FmuPlan.Setting setting(FmuContents contents, String name, String value) {
    FmuContents.Entry variable =
        contents.variables().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow(() -> contents.fault("it has no variable " + name));
    String type = variable.type();
    String literal =
        switch (type) {
          case "String" -> "(?s).*";
          case "Boolean" -> "true|false";
          case "Real", "Float32", "Float64" -> "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
          default -> type.startsWith("U") ? "\\d{1,9}" : "[-+]?\\d{1,9}";
        };
    int bits = type.endsWith("Int8") ? 8 : type.endsWith("Int16") ? 16 : 0;
    if (!value.matches(literal)
        || (bits > 0
            && Math.abs(Long.parseLong(value) + 0.5)
                > 1L << (type.startsWith("U") ? bits : bits - 1))) {
      throw contents.fault(name + " is " + type + ", so it cannot be " + value);
    }
    return new FmuPlan.Setting(
        name,
        type,
        variable.reference(),
        type.equals("String") ? value.replaceFirst("(?s)^\"(.*)\"$", "$1") : value);
  }

  private static String classPath() {
    Set<String> entries = new LinkedHashSet<>();
    for (String name : CLASSES) {
      try {
        URL location =
            Class.forName(name, false, FmuRun.class.getClassLoader())
                .getProtectionDomain()
                .getCodeSource()
                .getLocation();
        // OSGi gives locations whose spaces are not escaped.
        entries.add(Path.of(new URI(location.toString().replace(" ", "%20"))).toString());
      } catch (ClassNotFoundException | URISyntaxException e) {
        throw new IllegalStateException("cannot find the library of " + name, e);
      }
    }
    return String.join(File.pathSeparator, entries);
  }
}
