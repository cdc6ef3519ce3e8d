package org.sigmo.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.LibraryFolder;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** Builds an FMU of each model that has changed, runs it once, and attaches it to the project. */
@Mojo(name = "fmu", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class FmuMojo extends ModelMojo {
  private static final List<String> COMPILER_VARIABLES =
      List.of("CC", "CC_LINUX64", "CC_WIN64", "CC_DARWIN64", "CC_LINUX_AARCH64");

  /** The version of FMI: 2 or 3. */
  @Parameter(property = "sigmo.fmi", defaultValue = "2")
  int fmi = 2;

  /** The binaries, of linux64, win64, darwin64 and linux-aarch64; by default this machine's. */
  @Parameter(property = "sigmo.platforms")
  List<String> platforms = new ArrayList<>();

  /** Whether the FMUs hold their C sources. */
  @Parameter(property = "sigmo.sources", defaultValue = "true")
  boolean sources = true;

  /** For co-simulation: auto, bdf, irk or erk; with a step euler, rk4 or implicit-euler. */
  @Parameter(property = "sigmo.solver", defaultValue = "auto")
  String solver = "auto";

  /** The fixed step, in seconds. */
  @Parameter(property = "sigmo.step")
  @Nullable Double step;

  /** Whether the FMUs list only inputs, outputs and top-level parameters by name. */
  @Parameter(property = "sigmo.hide", defaultValue = "false")
  boolean hide;

  /** Whether the FMUs have the DAE mode of the draft fmi-ls-dae, which needs FMI 3. */
  @Parameter(property = "sigmo.daeMode", defaultValue = "false")
  boolean daeMode;

  /** The FMUs' author; by default that of the model's annotation. */
  @Parameter(property = "sigmo.author")
  String author = "";

  /** Their version; likewise. */
  @Parameter(property = "sigmo.modelVersion")
  String modelVersion = "";

  /** Their licence; likewise. */
  @Parameter(property = "sigmo.license")
  String license = "";

  /** Where the FMUs go. */
  @Parameter(defaultValue = "${project.build.directory}/fmu")
  File outputDirectory;

  /** Follows the model's name in file and classifier, to tell the FMUs of two executions apart. */
  @Parameter String suffix = "";

  /** Whether each new FMU is run as a co-simulation. */
  @Parameter(property = "sigmo.smokeRun", defaultValue = "true")
  boolean smokeRun = true;

  /** The time at which that run stops; by default the experiment's. */
  @Parameter(property = "sigmo.stopTime")
  @Nullable Double stopTime;

  /** The seconds that the run may take. */
  @Parameter(property = "sigmo.timeout", defaultValue = "300")
  int timeout = 300;

  /** Builds and runs the FMUs even if nothing has changed. */
  @Parameter(property = "sigmo.force", defaultValue = "false")
  boolean force;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
  String execution;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true)
  List<Artifact> pluginArtifacts = new ArrayList<>();

  private final MavenProjectHelper helper;

  @Inject
  public FmuMojo(MavenProjectHelper helper) {
    this.helper = helper;
  }

  @Override
  void process(String model, Input input) throws IOException, MojoFailureException {
    Export export = export();
    String name = (model + suffix).replaceAll("[^A-Za-z0-9_.-]", "_");
    claim(name, model);
    Path fmu = outputDirectory.toPath().resolve(name + ".fmu");
    Path work = Files.createDirectories(buildDirectory().resolve("sigmo"));
    Path stampFile = work.resolve(name + ".stamp");
    // The stamp's two lines stand for the inputs, and for the FMU that passed with them.
    List<String> stamp =
        force || !Files.exists(stampFile) ? List.of() : Files.readAllLines(stampFile);
    String inputs = inputs(model);
    boolean isIntact = stamp.contains(product(fmu));
    if (isIntact && stamp.contains(inputs)) {
      getLog().info(model + " is up to date");
    } else {
      Path fresh = work.resolve(name + ".fmu");
      try {
        new Sigmo(input, new LogListener(getLog())).export(export.to(fresh));
        if (isIntact && Files.mismatch(fresh, fmu) < 0) {
          getLog().info(model + " is unchanged");
        } else {
          run(model, fresh);
          Files.createDirectories(outputDirectory.toPath());
          Files.move(fresh, fmu, StandardCopyOption.REPLACE_EXISTING);
          getLog().info("Built " + fmu);
        }
      } catch (ModelException e) {
        // An older FMU must not pass for that of the present sources.
        Files.deleteIfExists(fmu);
        throw e;
      }
      Files.write(stampFile, List.of(inputs, product(fmu)));
    }
    helper.attachArtifact(project, "fmu", name, fmu.toFile());
  }

  private Path buildDirectory() {
    return Path.of(project.getBuild().getDirectory());
  }

  private Export export() throws MojoFailureException {
    if (fmi != 2 && fmi != 3) {
      throw new MojoFailureException("<fmi> must be 2 or 3, not " + fmi);
    }
    List<Export.Platform> chosen = new ArrayList<>();
    for (String platform : platforms) {
      chosen.add(
          named(
              Export.Platform.values(),
              platform,
              "A platform must be linux64, win64, darwin64 or linux-aarch64"));
    }
    Export.Solver method =
        named(
            Export.Solver.values(),
            solver,
            "<solver> must be auto, bdf, irk, erk, euler, rk4 or implicit-euler");
    Export export = Export.fmu().fmi(fmi).platforms(chosen).sources(sources).hide(hide);
    export = export.author(author).version(modelVersion).license(license);
    try {
      export = export.form(daeMode ? Export.Form.RESIDUAL : Export.Form.ODE);
      return step == null ? export.solver(method) : export.solver(method, step);
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException("The options do not fit: " + e.getMessage(), e);
    }
  }

  private static <E extends Enum<E>> E named(E[] constants, String text, String rule)
      throws MojoFailureException {
    return Arrays.stream(constants)
        .filter(one -> one.name().replace('_', '-').equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new MojoFailureException(rule + ", not " + text));
  }

  /**
   * Keeps two FMUs from taking one name. A goal named on the command line may repeat an execution's
   * work.
   */
  private void claim(String name, String model) throws MojoFailureException {
    String key = "org.sigmo.fmu." + name.toLowerCase(Locale.ROOT);
    String owner = model + " in the execution " + execution;
    Object earlier = project.getContextValue(key);
    if (earlier != null && !earlier.equals(owner) && !execution.equals("default-cli")) {
      throw new MojoFailureException(
          earlier + " and " + owner + " would both be " + name + ".fmu; give one a <suffix>");
    }
    project.setContextValue(key, owner);
  }

  private String inputs(String model) throws IOException {
    var fingerprint =
        new Fingerprint(buildDirectory(), outputDirectory.toPath())
            .add(List.of(model, settings, fmi, platforms, sources, runOptions()))
            .add(Arrays.asList(solver, step, hide, daeMode, author, modelVersion, license));
    COMPILER_VARIABLES.forEach(
        variable -> fingerprint.add(variable + "=" + System.getenv(variable)));
    fingerprint.addContents(sourceDirectory.toPath());
    List<Path> others = new ArrayList<>(libraries.stream().map(File::toPath).toList());
    Arrays.stream(
            Objects.requireNonNullElse(System.getenv("MODELICAPATH"), "")
                .split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(Path::of)
        .forEach(others::add);
    others.add(LibraryFolder.standard().path());
    others.add(Path.of(System.getProperty("user.home"), ".openmodelica", "libraries"));
    pluginArtifacts.forEach(artifact -> others.add(artifact.getFile().toPath()));
    for (Path other : others) {
      fingerprint.addTimes(other);
    }
    return fingerprint.finish();
  }

  private String product(Path fmu) throws IOException {
    return new Fingerprint().add(runOptions()).addContents(fmu).finish();
  }

  private String runOptions() {
    return smokeRun + " " + stopTime;
  }

  private void run(String model, Path fmu) {
    if (!smokeRun) {
      return;
    }
    if (!platforms.isEmpty() && platforms.stream().noneMatch(hostPlatform()::equalsIgnoreCase)) {
      getLog().warn(model + " is not run: its FMU has no binary for this machine");
      return;
    }
    long start = System.nanoTime();
    var listener =
        new LogListener(
            getLog(), () -> System.nanoTime() - start > TimeUnit.SECONDS.toNanos(timeout));
    Simulation simulation =
        stopTime == null ? Simulation.defaults() : Simulation.defaults().stop(stopTime);
    try {
      double[] times = new Sigmo(Input.of(fmu), listener).simulate(simulation).times();
      getLog().info(model + " ran to time " + times[times.length - 1]);
    } catch (CancellationException e) {
      throw new ModelException(
          Code.SIMULATION,
          Origin.of(fmu.toString()),
          "the run did not end within " + timeout + " s; raise <timeout> or lower <stopTime>");
    }
  }

  /** Empty if it is none of those that can be chosen. */
  private static String hostPlatform() {
    String system = System.getProperty("os.name");
    String processor = System.getProperty("os.arch");
    if (!processor.matches("amd64|x86_64")) {
      return processor.equals("aarch64") && system.equals("Linux") ? "linux-aarch64" : "";
    }
    return system.startsWith("Windows")
        ? "win64"
        : system.startsWith("Mac") ? "darwin64" : system.equals("Linux") ? "linux64" : "";
  }
}
