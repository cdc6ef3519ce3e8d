package org.sigmo.benchmarks.runs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.benchmarks.Programs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the co-simulation FMUs of this build and of a release in turns, and prints the table. */
@Command(
    name = "runs",
    description = {
      "Times co-simulation FMUs against those of a release, and one against a program by hand.",
      "It needs Linux, and that program Debian's libsundials-dev."
    })
public final class RunsBenchmark implements Callable<Integer> {
  private static final List<String> MODELS =
      List.of(
          "Modelica.Mechanics.MultiBody.Examples.Loops.EngineV6",
          "Modelica.Fluid.Examples.HeatExchanger.HeatExchangerSimulation",
          "Modelica.Fluid.Examples.BranchingDynamicPipes",
          "Modelica.Electrical.PowerConverters.Examples.DCDC.HBridge.HBridge_DC_Drive",
          "ScalableTestSuite.Electrical.TransmissionLine.ScaledExperiments.TransmissionLineModelica_N_1280",
          "ScalableTestSuite.Mechanical.FlexibleBeam.ScaledExperiments.FlexibleBeamModelica_N_8");

  /** The release takes too long for this one, and so does a reference. */
  private static final String HEATING =
      "ScalableTestSuite.Thermal.DistrictHeating.ScaledExperiments.HeatingSystem_N_80";

  private static final int STEPS = 500;
  private static final int LINE_STEPS = 200;

  /** A reference's tolerance, as a part of the model's. */
  private static final double TIGHTER = 1e-3;

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description = "The folder with a release's launcher.")
  private @Nullable Path release;

  @Option(
      names = "--lib",
      paramLabel = "DIR",
      description = "The folders of the standard library and of the ScalableTestSuite.")
  private List<Path> libraries = new ArrayList<>();

  @Option(names = "--only", paramLabel = "REGEX", description = "Matches the models' last names.")
  private String only = ".*";

  @Option(names = "--repeats", description = "Runs of each FMU, of which the fastest counts.")
  private int repeats = 3;

  private final Path folder =
      Path.of(System.getProperty("sigmo.root", "."), "target/benchmark/runs").toAbsolutePath();
  private final Path driver = folder.resolve("cosimulate");

  private interface Runner {
    Run run() throws IOException, InterruptedException;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(folder);
    compile("cosimulate", "-ldl");
    System.out.println("| Model | Rival | Its time | Its error | Time | Error | Faster by |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (String model : MODELS) {
      if (release != null && name(model).matches(only)) {
        raceRelease(release, model);
      }
    }
    if (!libraries.isEmpty() && name(HEATING).matches(only)) {
      Cosimulation fmu = export(Programs.sigmoCommand(), arguments(HEATING), name(HEATING));
      double seconds = fmu.run(fmu.tolerance(), STEPS, fmu.states()).seconds();
      System.out.printf(Locale.ROOT, "| %s | | | | %.2f s | | |%n", name(HEATING), seconds);
    }
    if ("Line".matches(only)) {
      raceLine();
    }
    return 0;
  }

  private static String name(String model) {
    return model.substring(model.lastIndexOf('.') + 1);
  }

  private List<String> arguments(String model) {
    List<String> arguments = new ArrayList<>(List.of("--model", model));
    libraries.forEach(library -> arguments.add("--lib=" + library));
    return arguments;
  }

  private void raceRelease(Path launchers, String model) throws IOException, InterruptedException {
    String name = name(model);
    List<String> arguments = arguments(model);
    Cosimulation ours = export(Programs.sigmoCommand(), arguments, name);
    Cosimulation theirs =
        export(List.of(launchers.resolve("sigmo").toString()), arguments, name + "-release");
    List<String> states = ours.states().stream().filter(theirs::has).toList();
    double tolerance = ours.tolerance();
    race(
        name + " | The release",
        () -> theirs.run(tolerance, STEPS, states),
        () -> ours.run(tolerance, STEPS, states),
        ours.run(TIGHTER * tolerance, STEPS, states));
  }

  private void raceLine() throws IOException, InterruptedException {
    String program = compile("line", "-lsundials_arkode", "-lsundials_nvecserial", "-lm");
    Path output = folder.resolve("line.txt");
    Cosimulation ours =
        export(Programs.sigmoCommand(), List.of(resource("Line.mo").toString()), "Line");
    double tolerance = ours.tolerance();
    race(
        "Line | By hand",
        () -> Run.of(List.of(program, Double.toString(tolerance)), output),
        () -> ours.run(tolerance, LINE_STEPS, List.of("last")),
        Run.of(List.of(program, Double.toString(TIGHTER * TIGHTER * tolerance)), output));
  }

  private void race(String names, Runner rival, Runner own, Run reference)
      throws IOException, InterruptedException {
    Run theirs = rival.run();
    Run ours = own.run();
    for (int round = 1; round < repeats; round++) {
      theirs = theirs.faster(rival.run());
      ours = ours.faster(own.run());
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f s | %.1e | %.2f s | %.1e | %.1f |%n",
        names,
        theirs.seconds(),
        theirs.error(reference),
        ours.seconds(),
        ours.error(reference),
        theirs.seconds() / ours.seconds());
  }

  private Cosimulation export(List<String> sigmo, List<String> arguments, String name)
      throws IOException, InterruptedException {
    Path fmu = folder.resolve(name + ".fmu");
    Programs.run(
        Stream.of(sigmo, List.of("export", "-o", fmu.toString()), arguments)
            .flatMap(List::stream)
            .toList(),
        folder.resolve("export.txt"));
    return new Cosimulation(driver, fmu);
  }

  /** Builds a program from its resource, and returns its path. */
  private String compile(String name, String... flags) throws IOException, InterruptedException {
    String program = folder.resolve(name).toString();
    Stream<String> start = Stream.of("cc", "-O2", resource(name + ".c").toString(), "-o", program);
    Programs.run(Stream.concat(start, Stream.of(flags)).toList(), folder.resolve("cc.txt"));
    return program;
  }

  private Path resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(RunsBenchmark.class.getResourceAsStream(name))) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }
}
