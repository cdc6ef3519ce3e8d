package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "export",
    description = "Writes an FMU, C sources, or the index-reduced model as Modelica.")
final class ExportCommand extends InputCommand {
  private enum Target {
    FMU,
    C,
    MODELICA
  }

  static final class PlatformName implements ITypeConverter<Export.Platform> {
    @Override
    public Export.Platform convert(String text) {
      return named(Export.Platform.values(), text);
    }
  }

  static final class SolverName implements ITypeConverter<Export.Solver> {
    @Override
    public Export.Solver convert(String text) {
      return named(Export.Solver.values(), text);
    }
  }

  /** On the command line a constant has a hyphen for each underscore. */
  private static <E extends Enum<E>> E named(E[] constants, String text) {
    List<String> names =
        Stream.of(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int place = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new TypeConversionException("expected one of " + names + " but was '" + text + "'");
    }
    return constants[place];
  }

  @Option(
      names = "--to",
      paramLabel = "fmu|c|modelica",
      description = "What to write; fmu by default, and c for the residual form.")
  private @Nullable Target target;

  @Option(
      names = "--form",
      paramLabel = "ode|residual",
      description =
          "y' = f(t, y), which is the default, or F(t, y, y') = 0. In an FMU that needs FMI 3, and follows the draft fmi-ls-dae.")
  private Export.Form form = Export.Form.ODE;

  @Option(names = "--fmi", paramLabel = "2|3", description = "The version of FMI; 2 by default.")
  private @Nullable String fmi;

  @Option(
      names = "--platform",
      split = ",",
      paramLabel = "linux64|win64|darwin64|linux-aarch64",
      converter = PlatformName.class,
      description = "The FMU's binaries; this machine's by default.")
  private List<Export.Platform> platforms = new ArrayList<>();

  @Option(names = "--no-sources", description = "Leave the C sources out of the FMU.")
  private boolean noSources;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      converter = SolverName.class,
      description =
          "For co-simulation: auto, which is the default, bdf, irk or erk; with a fixed step euler, rk4 or implicit-euler.")
  private Export.Solver solver = Export.Solver.AUTO;

  @Option(names = "--step", paramLabel = "H", description = "The fixed step, in seconds.")
  private @Nullable Double step;

  @Option(
      names = "--hide",
      description = "List only inputs, outputs and top-level parameters by name.")
  private boolean hides;

  @Option(names = "--author", paramLabel = "TEXT", description = "The FMU's author.")
  private String author = "";

  @Option(names = "--model-version", paramLabel = "TEXT", description = "Its version.")
  private String version = "";

  @Option(names = "--license", paramLabel = "TEXT", description = "Its licence.")
  private String license = "";

  @Option(
      names = "-o",
      paramLabel = "PATH",
      description = "The file or folder; by default it is named after the model.")
  private @Nullable Path output;

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    requireNotInput(output);
    out.println(sigmo.export(export()));
  }

  private Export export() {
    boolean namesFmu =
        output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".fmu");
    Export export =
        switch (target != null
            ? target
            : form == Export.Form.RESIDUAL && !namesFmu ? Target.C : Target.FMU) {
          case FMU -> Export.fmu();
          case C -> Export.c();
          case MODELICA -> Export.modelica();
        };
    try {
      export =
          fmi == null ? export : export.fmi(fmi.matches("[23](\\.0)?") ? fmi.charAt(0) - '0' : 0);
      export = export.form(form).platforms(platforms).sources(!noSources).hide(hides);
      export = export.author(author).version(version).license(license);
      export = step == null ? export.solver(solver) : export.solver(solver, step);
    } catch (IllegalArgumentException e) {
      throw misuse("Invalid options: " + e.getMessage());
    }
    return output == null ? export : export.to(output);
  }
}
