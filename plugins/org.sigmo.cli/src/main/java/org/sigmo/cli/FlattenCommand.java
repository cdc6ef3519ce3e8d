package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "flatten", description = "Writes the flat model.")
final class FlattenCommand extends InputCommand {
  @Option(
      names = "-o",
      paramLabel = "FILE",
      description = "A .mo or .xmi file; by default Modelica goes to the standard output.")
  private @Nullable Path output;

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    requireNotInput(output);
    if (output == null) {
      sigmo.flatten(out);
    } else {
      sigmo.flatten(output);
    }
  }
}
