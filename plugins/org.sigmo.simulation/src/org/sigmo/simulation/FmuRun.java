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
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.simulation.results.Recording;
import org.sigmo.simulation.results.RowWatch;
import org.sigmo.simulation.results.Trajectories;

/** Runs a co-simulation FMU in a JVM of its own: FMI 2.0 through JavaFMI, FMI 3.0 through JNA. */
public final class FmuRun {
  /** The libraries that the child needs, each by one of its classes. */
  private static final List<String> CLASSES =
      List.of(
          FmuDriver.class.getName(),
          Diagnostic.class.getName(),
          "org.javafmi.wrapper.Simulation",
          "com.sun.jna.Native",
          "org.simpleframework.xml.Root");

  /** Of an array's value, such as {1, 2} or [1, 2; 3, 4]. */
  private static final Pattern ELEMENT = Pattern.compile("\"[^\"]*\"|[^\\s,;{}\\[\\]]+");

  private FmuRun() {}

  /** What is not asked for comes from the FMU's default experiment. */
  public static Trajectories run(
      Path fmu,
      Map<String, String> settings,
      Experiment.Request asked,
      Recording recording,
      @Nullable Path inputs,
      Consumer<Diagnostic> messages,
      BooleanSupplier cancelled) {
    Origin origin = Origin.of(fmu.toString());
    try (var scratch = new Scratch()) {
      Path folder = scratch.path();
      FmuContents contents = FmuContents.read(fmu);
      Experiment experiment =
          asked.over(
              contents.experiment("startTime"),
              contents.experiment("stopTime"),
              contents.experiment("stepSize"),
              contents.experiment("tolerance"),
              origin);
      List<FmuVariable> variables = contents.variables(settings);
      var signals = new FmuSignals(variables, recording);
      FmuPlan plan =
          new FmuPlan(
              contents.fmi() == 2 ? "" : contents.library(),
              contents.token(),
              settings(contents, variables, settings),
              signals.constants(),
              signals.varying(),
              variables.stream()
                  .filter(one -> one.causality().equals("independent"))
                  .findFirst()
                  .orElse(null),
              inputs == null ? null : FmuInputs.read(inputs, contents, variables, messages));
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
      ChildProcess.Outcome end =
          ChildProcess.run(
              command,
              folder,
              folder,
              cancelled,
              new RowWatch(
                  folder.resolve(FmuDriver.RESULTS),
                  FmuPlan.width(plan.constants()),
                  FmuPlan.width(plan.recorded()),
                  recording.reached()));
      Trajectories rows =
          Trajectories.take(
              signals.signals(),
              FmuPlan.width(plan.constants()),
              FmuPlan.width(plan.recorded()),
              folder.resolve(FmuDriver.RESULTS));
      if (end.exitCode() != 0) {
        recording.salvage(rows);
      }
      RunLog.report(end, origin, place -> place, messages);
      return rows;
    } catch (IOException e) {
      throw TextFiles.failure("read", fmu, e);
    }
  }

  /** Structural parameters come first, since they size the others. */
  private static List<FmuPlan.Setting> settings(
      FmuContents contents, List<FmuVariable> variables, Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(
            setting ->
                setting(
                    contents,
                    variables.stream()
                        .filter(one -> one.name().equals(setting.getKey()))
                        .findFirst()
                        .orElseThrow(
                            () -> contents.fault("it has no variable " + setting.getKey())),
                    setting.getValue()))
        .sorted(
            Comparator.comparing(
                setting -> !setting.variable().causality().equals("structuralParameter")))
        .toList();
  }

  private static FmuPlan.Setting setting(FmuContents contents, FmuVariable variable, String value) {
    List<String> values =
        variable.sizes().isEmpty()
            ? List.of(value)
            : ELEMENT.matcher(value).results().map(MatchResult::group).toList();
    if (values.size() != variable.count()) {
      throw contents.fault(
          variable.name() + " has " + variable.count() + " elements, not " + values.size());
    }
    if (!values.stream().allMatch(one -> variable.takes(one, contents.fmi()))) {
      throw contents.fault(
          variable.name() + " is " + variable.type() + ", so it cannot be " + value);
    }
    return new FmuPlan.Setting(
        variable, values.stream().map(one -> one.replaceFirst("(?s)^\"(.*)\"$", "$1")).toList());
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
