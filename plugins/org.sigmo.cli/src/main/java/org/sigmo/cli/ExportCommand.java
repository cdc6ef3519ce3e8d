package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes an FMU or C sources.")
final class ExportCommand extends InputCommand {
  private enum Target {
    FMU,
    C
  }

  @Option(names = "--to", paramLabel = "fmu|c", description = "What to write; fmu by default.")
  private Target target = Target.FMU;

  @Option(
      names = "-o",
      paramLabel = "PATH",
      description = "The file or folder; by default it is named after the model.")
  private @Nullable Path output;

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    requireNotInput(output);
    Export export = target == Target.FMU ? Export.fmu() : Export.c();
    out.println(sigmo.export(output == null ? export : export.to(output)));
  }
}
