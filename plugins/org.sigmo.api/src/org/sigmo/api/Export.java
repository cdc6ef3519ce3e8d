package org.sigmo.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.ModelAnalysis;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.export.OutputFiles;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.Machine;
import org.sigmo.export.fmu.ExportedModel;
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

  /**
   * What an FMU can have a binary for, on x86-64. Any but the machine's own needs a cross compiler.
   */
  public enum Platform {
    LINUX64,
    WIN64,
    DARWIN64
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
   * An FMU always has the explicit form. Modelica's equations have no direction, so there both
   * forms are the same.
   */
  public Export form(Form chosen) {
    require(kind != Kind.FMU || chosen == Form.ODE, "FMI has no residual form; export it as C");
    return with(copy -> copy.form = chosen);
  }

  /** The FMU's version of FMI: 2 or 3. */
  public Export fmi(int version) {
    require(kind == Kind.FMU, "only an FMU has an FMI version");
    require(version == 2 || version == 3, "the FMI version must be 2 or 3");
    return with(copy -> copy.fmi = version);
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

  /** The file or folder; by default it is named after the model, in the working directory. */
  public Export to(Path path) {
    return with(copy -> copy.target = path);
  }

  Path perform(Passes passes, Run run) {
    List<CCompiler> compilers = kind == Kind.FMU ? compilers(passes, run) : List.of();
    ModelAnalysis analysis = passes.guarded();
    Schedule schedule = Scheduler.schedule(analysis, run);
    Path path =
        target != null
            ? target
            : Path.of(
                ExportedModel.identifier(schedule.graph())
                    + (kind == Kind.FMU ? ".fmu" : kind == Kind.C ? "-c" : "-reduced.mo"));
    try {
      if (kind == Kind.MODELICA) {
        EquationGraph reduced = run.run("generate", () -> ReducedModel.of(analysis));
        OutputFiles.writeText(path, out -> FlatModelica.write(reduced, out));
        return path;
      }
      ExportedModel model =
          run.runWithFiles("generate", () -> new ExportedModel(schedule, shell()));
      return run.runWithFiles("package", () -> pack(model, path, compilers, run));
    } catch (IOException e) {
      throw TextFiles.failure("write", path, e);
    }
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
                    "no C compiler for " + machine.folder(2) + " was found")
                .withHint(CCompiler.advice(machine)));
      }
    }
    return compilers;
  }

  private static Machine machine(Platform platform) {
    return new Machine(
        "x86_64",
        switch (platform) {
          case LINUX64 -> "linux";
          case WIN64 -> "windows";
          case DARWIN64 -> "darwin";
        });
  }
}
