package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.sigmo.api.Analysis;
import org.sigmo.api.Sigmo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description = "Shows index, degrees of freedom, states, blocks and differentiation counts.")
final class AnalyzeCommand extends InputCommand {
  @Option(names = "--json", description = "Write the full result as JSON.")
  private boolean json;

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    Analysis analysis = sigmo.analyze();
    if (json) {
      analysis.writeJson(out);
    } else {
      analysis.writeText(out);
    }
  }
}
