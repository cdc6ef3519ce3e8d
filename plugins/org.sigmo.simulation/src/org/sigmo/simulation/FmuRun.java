package org.sigmo.simulation;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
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
import java.util.Properties;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/** Runs an FMI 2.0 co-simulation FMU through JavaFMI, in a JVM of its own. */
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
      FmuContents contents = FmuContents.read(fmu);
      Experiment experiment =
          Experiment.of(
              contents.experiment("startTime"),
              stop != null ? stop : contents.experiment("stopTime"),
              interval != null ? interval : contents.experiment("stepSize"),
              tolerance != null ? tolerance : contents.experiment("tolerance"),
              origin);
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-XX:-UsePerfData",
                  "--add-opens=java.prefs/java.util.prefs=ALL-UNNAMED",
                  "-Djava.io.tmpdir=" + scratch.path(),
                  "-Djna.tmpdir=" + scratch.path(),
                  "-Dfile.encoding=UTF-8",
                  "-cp",
                  classPath(),
                  FmuDriver.class.getName()));
      Files.copy(fmu, scratch.path().resolve(FmuDriver.FMU));
      var given = new Properties();
      given.putAll(settings);
      try (OutputStream out = Files.newOutputStream(scratch.path().resolve(FmuDriver.SETTINGS))) {
        given.store(out, null);
      }
      command.addAll(experiment.arguments());
      RunLog.report(
          ChildProcess.run(command, scratch.path(), scratch.path(), cancelled),
          origin,
          place -> place,
          messages);
      Map<String, Layout.Access> columns = new LinkedHashMap<>();
      Files.readAllLines(scratch.path().resolve(FmuDriver.NAMES))
          .forEach(name -> columns.put(name, new Layout.Access(columns.size(), false)));
      return Trajectories.read(columns, columns.size(), scratch.path().resolve(FmuDriver.RESULTS));
    } catch (IOException e) {
      throw TextFiles.failure("read", fmu, e);
    }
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
