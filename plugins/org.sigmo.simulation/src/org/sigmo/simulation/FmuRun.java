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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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
          Diagnostic.class.getName(),
          "org.javafmi.wrapper.Simulation",
          "com.sun.jna.Native",
          "org.simpleframework.xml.Root");

  /** Of an array's value, such as {1, 2} or [1, 2; 3, 4]. */
  private static final Pattern ELEMENT = Pattern.compile("\"[^\"]*\"|[^\\s,;{}\\[\\]]+");

  private FmuRun() {}

  /** Null for a stop time, interval or tolerance takes the FMU's default. */
  public static Trajectories run(
      Path fmu,
      Map<String, String> settings,
      @Nullable Double stop,
      @Nullable Double interval,
      @Nullable Double tolerance,
      @Nullable Path inputs,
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
      List<FmuVariable> variables = contents.variables(settings);
      FmuPlan plan =
          new FmuPlan(
              contents.fmi() == 2 ? "" : contents.library(),
              contents.token(),
              settings(contents, variables, settings),
              recorded(variables, columns),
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
      RunLog.report(
          ChildProcess.run(command, folder, folder, cancelled), origin, place -> place, messages);
      return Trajectories.read(columns, plan.width(), folder.resolve(FmuDriver.RESULTS));
    } catch (IOException e) {
      throw TextFiles.failure("read", fmu, e);
    }
  }

  /** By type. It also fills in the columns of the results. */
  private static Map<String, List<FmuVariable>> recorded(
      List<FmuVariable> variables, Map<String, Layout.Access> columns) {
    List<FmuVariable> varying =
        variables.stream()
            .filter(
                one ->
                    one.variability().matches("continuous|discrete")
                        && !one.type().equals("String")
                        && !one.causality().equals("independent")
                        && !one.name().equals("time")
                        && !one.name().matches("(der\\()?'\\$.*"))
            .distinct()
            .toList();
    Map<String, List<FmuVariable>> recorded =
        varying.stream()
            .collect(Collectors.groupingBy(FmuVariable::type, TreeMap::new, Collectors.toList()));
    Map<FmuVariable, Integer> places = new LinkedHashMap<>();
    int next = 0;
    for (FmuVariable one : recorded.values().stream().flatMap(List::stream).toList()) {
      places.put(one, next);
      next += one.count();
    }
    for (FmuVariable one : varying) {
      int place = Objects.requireNonNull(places.get(one));
      for (String element : one.elements()) {
        columns.put(element, new Layout.Access(place++, false));
      }
    }
    return recorded;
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
