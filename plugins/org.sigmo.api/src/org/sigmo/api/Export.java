package org.sigmo.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.export.OutputFiles;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.Machine;
import org.sigmo.export.fmu.ExportedModel;
import org.sigmo.export.fmu.FmuOptions;
import org.sigmo.export.fmu.FmuWriter;
import org.sigmo.export.fmu.SourceFolder;
import org.sigmo.export.modelica.FlatModelica;
import org.sigmo.export.modelica.ReducedModel;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/**
 * What to export. Immutable: each method gives a changed copy, and throws {@link
 * IllegalArgumentException} if the option does not go with this kind of export.
 *
 * <pre>{@code
 * Export.fmu().fmi(3).platforms(List.of(Platform.LINUX64, Platform.WIN64)).sources(false).to(path)
 * Export.c().form(Form.RESIDUAL).to(folder)
 * }</pre>
 */
public final class Export {
  /** How exported C code presents the index-reduced equations. */
  public enum Form {
    /** The explicit right-hand side, y' = f(t, y). */
    ODE,
    /** The residual F(t, y, y') of index 1, with its sparse Jacobian. */
    RESIDUAL
  }

  /** What an FMU can have a binary for. Any but the machine's own needs a cross compiler. */
  public enum Platform {
    LINUX64,
    WIN64,
    DARWIN64,
    /** For FMI 3 only; the others are x86-64. */
    LINUX_AARCH64
  }

  /** How an FMU integrates in co-simulation. */
  public enum Solver {
    /** Chooses among the next three, which are those of {@link Simulation.Method}. */
    AUTO,
    BDF,
    IRK,
    ERK,
    /** Euler's method with a fixed step. */
    EULER,
    /** The classical Runge-Kutta method with a fixed step. */
    RK4,
    /** The implicit Euler method with a fixed step, for stiff models. */
    IMPLICIT_EULER;

    /** Whether it needs a step. */
    public boolean isFixedStep() {
      return compareTo(EULER) >= 0;
    }
  }

  private enum Kind {
    FMU,
    C,
    MODELICA
  }

  private final Kind kind;
  private Form form = Form.ODE;
  private int fmi = 2;
  private List<Platform> platforms = List.of();
  private boolean sources = true;
  private Solver solver = Solver.AUTO;
  private double step;
  private boolean hides;
  private String author = "";
  private String version = "";
  private String license = "";
  private @Nullable Path target;

  private Export(Kind kind) {
    this.kind = kind;
  }

  /**
   * An FMU for model exchange and co-simulation: by default FMI 2.0, with sources and a binary for
   * this machine. Without a C compiler it holds sources alone.
   */
  public static Export fmu() {
    return new Export(Kind.FMU);
  }

  /** A folder of C sources with the interface of sigmo.h. */
  public static Export c() {
    return new Export(Kind.C);
  }

  /** The index-reduced model as flat Modelica. */
  public static Export modelica() {
    return new Export(Kind.MODELICA);
  }

  private Export with(Consumer<Export> change) {
    var copy = new Export(kind);
    copy.form = form;
    copy.fmi = fmi;
    copy.platforms = platforms;
    copy.sources = sources;
    copy.solver = solver;
    copy.step = step;
    copy.hides = hides;
    copy.author = author;
    copy.version = version;
    copy.license = license;
    copy.target = target;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /**
   * An FMU always has the explicit form; with the residual one, which needs FMI 3, it also has the
   * DAE mode of the draft fmi-ls-dae 1.0.0-alpha.1, and will follow that draft as it changes.
   * Modelica's equations have no direction, so there both forms are the same.
   */
  public Export form(Form chosen) {
    require(
        kind != Kind.FMU || chosen == Form.ODE || fmi == 3,
        "FMI 2 has no residual form; choose FMI 3 first, or export it as C");
    return with(copy -> copy.form = chosen);
  }

  /** The FMU's version of FMI: 2 or 3. */
  public Export fmi(int number) {
    require(kind == Kind.FMU, "only an FMU has an FMI version");
    require(number == 2 || number == 3, "the FMI version must be 2 or 3");
    require(number == 3 || form == Form.ODE, "FMI 2 has no residual form");
    return with(copy -> copy.fmi = number);
  }

  /** The platforms that the FMU gets binaries for; if there are none, this machine's. */
  public Export platforms(Collection<Platform> chosen) {
    require(kind == Kind.FMU || chosen.isEmpty(), "only an FMU has binaries for platforms");
    return with(copy -> copy.platforms = chosen.stream().distinct().sorted().toList());
  }

  /** Whether the FMU holds its C sources. */
  public Export sources(boolean included) {
    require(kind == Kind.FMU || included, "only an FMU can do without sources");
    return with(copy -> copy.sources = included);
  }

  /** A solver that chooses its own steps. */
  public Export solver(Solver chosen) {
    require(!chosen.isFixedStep(), "a fixed-step solver needs a step");
    return withSolver(chosen, 0);
  }

  /** A fixed-step solver, with its step in seconds. */
  public Export solver(Solver chosen, double fixedStep) {
    require(chosen.isFixedStep(), "only euler, rk4 and implicit-euler take a step");
    require(fixedStep > 0 && Double.isFinite(fixedStep), "the step must be positive");
    return withSolver(chosen, fixedStep);
  }

  private Export withSolver(Solver chosen, double fixedStep) {
    require(kind == Kind.FMU || chosen == Solver.AUTO, "only an FMU has a solver");
    return with(
        copy -> {
          copy.solver = chosen;
          copy.step = fixedStep;
        });
  }

  /**
   * Whether the FMU lists only inputs, outputs and top-level parameters by name. States then get
   * neutral names.
   */
  public Export hide(boolean hidden) {
    require(kind == Kind.FMU || !hidden, "only an FMU can hide its variables");
    return with(copy -> copy.hides = hidden);
  }

  /** The FMU's author; if empty, that of the model's annotation. */
  public Export author(String text) {
    require(kind == Kind.FMU || text.isEmpty(), "only an FMU has an author");
    return with(copy -> copy.author = text);
  }

  /** The version of the FMU's model; if empty, that of its annotation. */
  public Export version(String text) {
    require(kind == Kind.FMU || text.isEmpty(), "only an FMU has a version");
    return with(copy -> copy.version = text);
  }

  /** The FMU's licence; if empty, that of the model's annotation. */
  public Export license(String text) {
    require(kind == Kind.FMU || text.isEmpty(), "only an FMU has a licence");
    return with(copy -> copy.license = text);
  }

  /** The file or folder; by default it is named after the model, in the working directory. */
  public Export to(Path path) {
    return with(copy -> copy.target = path);
  }

  Path perform(Passes passes, Run run) {
    if (fmi == 2 && platforms.contains(Platform.LINUX_AARCH64)) {
      throw new ModelException(
          Diagnostic.error(Code.FMU, Origin.NONE, "FMI 2 has no platform linux-aarch64")
              .withHint("export it with --fmi 3"));
    }
    List<CCompiler> compilers = kind == Kind.FMU ? compilers(passes, run) : List.of();
    Reduced reduced = kind == Kind.MODELICA ? reduced(passes, run) : withParameters(passes, run);
    Schedule schedule = reduced.schedule;
    Path path =
        target != null
            ? target
            : Path.of(
                ExportedModel.identifier(schedule.graph())
                    + (kind == Kind.FMU ? ".fmu" : kind == Kind.C ? "-c" : "-reduced.mo"));
    try {
      if (kind == Kind.MODELICA) {
        EquationGraph graph = run.run("generate", () -> ReducedModel.of(reduced.analysis));
        OutputFiles.writeText(path, out -> FlatModelica.write(graph, out));
        return path;
      }
      ExportedModel model =
          run.runWithFiles(
              "generate", () -> new ExportedModel(schedule, shell(), options(schedule.graph())));
      model.warnings().forEach(run::warn);
      return run.runWithFiles("package", () -> pack(model, path, compilers, run));
    } catch (IOException e) {
      throw TextFiles.failure("write", path, e);
    }
  }

  private record Reduced(ModelAnalysis analysis, Schedule schedule) {}

  private Reduced reduced(Passes passes, Run run) {
    Guarded guarded = passes.guarded(kind != Kind.MODELICA && form == Form.ODE);
    return new Reduced(guarded.analysis(), Scheduler.schedule(guarded, run));
  }

  /** Where open conditions make the model singular, they are decided after all. */
  private Reduced withParameters(Passes passes, Run run) {
    try {
      return reduced(passes.keepingParameters(), run);
    } catch (ModelException e) {
      return reduced(passes, run);
    }
  }

  private FmuOptions options(EquationGraph graph) {
    return new FmuOptions(
        "SG_" + solver.name(),
        step,
        hides,
        kind == Kind.FMU && form == Form.RESIDUAL,
        new FmuOptions.Credits(
            author.isEmpty() ? graph.getAuthor() : author,
            version.isEmpty() ? graph.getVersion() : version,
            license.isEmpty() ? graph.getLicense() : license));
  }

  private ExportedModel.Shell shell() {
    if (kind == Kind.FMU) {
      return fmi == 2 ? ExportedModel.Shell.FMI2 : ExportedModel.Shell.FMI3;
    }
    return form == Form.ODE ? ExportedModel.Shell.ODE : ExportedModel.Shell.RESIDUAL;
  }

  private Path pack(ExportedModel model, Path path, List<CCompiler> compilers, Run run)
      throws IOException {
    if (kind == Kind.C) {
      SourceFolder.write(model, path);
      return path;
    }
    FmuWriter.write(model, path, compilers, sources);
    if (compilers.isEmpty()) {
      run.warn(
          Diagnostic.warning(
                  Code.NO_COMPILER,
                  Origin.of(path.toString()),
                  "no C compiler was found, so this is a source FMU without a binary")
              .withHint(CCompiler.advice()));
    }
    return path;
  }

  private List<CCompiler> compilers(Passes passes, Run run) {
    List<CCompiler> compilers = new ArrayList<>();
    for (Machine machine :
        platforms.isEmpty()
            ? List.of(Machine.host())
            : platforms.stream().map(Export::machine).toList()) {
      CCompiler compiler =
          machine.equals(Machine.host())
              ? passes.compiler()
              : CCompiler.findCross(machine, run::isCancelled);
      if (compiler != null) {
        compilers.add(compiler);
      } else if (!platforms.isEmpty() || !sources) {
        throw new ModelException(
            Diagnostic.error(
                    Code.NO_COMPILER,
                    Origin.NONE,
                    "no C compiler for " + machine.label() + " was found")
                .withHint(CCompiler.advice(machine)));
      }
    }
    return compilers;
  }

  private static Machine machine(Platform platform) {
    return new Machine(
        platform == Platform.LINUX_AARCH64 ? "aarch64" : "x86_64",
        switch (platform) {
          case LINUX64, LINUX_AARCH64 -> "linux";
          case WIN64 -> "windows";
          case DARWIN64 -> "darwin";
        });
  }
}
