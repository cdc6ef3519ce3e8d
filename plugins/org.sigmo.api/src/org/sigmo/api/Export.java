package org.sigmo.api;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CModel;
import org.sigmo.export.fmu.FmuWriter;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/** What to export. Immutable: each method gives a changed copy. */
public final class Export {
  private enum Kind {
    FMU,
    C
  }

  private final Kind kind;
  private final @Nullable Path target;

  private Export(Kind kind, @Nullable Path target) {
    this.kind = kind;
    this.target = target;
  }

  /**
   * An FMI 2.0 FMU for model exchange and co-simulation. Without a C compiler it holds sources
   * alone.
   */
  public static Export fmu() {
    return new Export(Kind.FMU, null);
  }

  /** A folder of C sources. */
  public static Export c() {
    return new Export(Kind.C, null);
  }

  /** The file or folder; by default it is named after the model, in the working directory. */
  public Export to(Path path) {
    return new Export(kind, path);
  }

  Path perform(Passes passes, Run run) {
    CModel model = passes.generated();
    String name = FmuWriter.identifier(model.schedule().graph());
    Path path = target != null ? target : Path.of(kind == Kind.FMU ? name + ".fmu" : name + "-c");
    try {
      return run.runWithFiles(
          "package",
          () -> {
            var writer = new FmuWriter(model);
            if (kind == Kind.C) {
              writer.sources().writeTo(path);
              return path;
            }
            CCompiler compiler = passes.compiler();
            writer.write(path, compiler);
            if (compiler == null) {
              run.warn(
                  Diagnostic.warning(
                          Code.NO_COMPILER,
                          Origin.of(path.toString()),
                          "no C compiler was found, so this is a source FMU without a binary")
                      .withHint(CCompiler.advice()));
            }
            return path;
          });
    } catch (IOException e) {
      throw TextFiles.failure("write", path, e);
    }
  }
}
