package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Writes an FMU, C sources, or the index-reduced model as Modelica.")
final class ExportCommand extends InputCommand {
  private enum Target {
    FMU,
    C,
    MODELICA
  }

  @Option(
      names = "--to",
      paramLabel = "fmu|c|modelica",
      description = "What to write; fmu by default, and c for the residual form.")
  private @Nullable Target target;

  @Option(
      names = "--form",
      paramLabel = "ode|residual",
      description = "y' = f(t, y), which is the default, or F(t, y, y') = 0.")
  private Export.Form form = Export.Form.ODE;

  @Option(names = "--fmi", paramLabel = "2|3", description = "The version of FMI; 2 by default.")
  private @Nullable String fmi;

  @Option(
      names = "--platform",
      split = ",",
      paramLabel = "linux64|win64|darwin64",
      description = "The FMU's binaries; this machine's by default.")
  private List<Export.Platform> platforms = new ArrayList<>();

  @Option(names = "--no-sources", description = "Leave the C sources out of the FMU.")
  private boolean noSources;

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
      export = export.form(form).platforms(platforms).sources(!noSources);
      export =
          fmi == null ? export : export.fmi(fmi.matches("[23](\\.0)?") ? fmi.charAt(0) - '0' : 0);
    } catch (IllegalArgumentException e) {
      throw misuse("Invalid options: " + e.getMessage());
    }
    return output == null ? export : export.to(output);
  }
}
