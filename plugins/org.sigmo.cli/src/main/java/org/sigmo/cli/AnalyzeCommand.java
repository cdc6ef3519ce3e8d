package org.sigmo.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Analysis;
import org.sigmo.api.Diagnostics;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description =
        "Shows index, degrees of freedom, states, blocks and differentiation counts, of a model or a .mtx signature matrix.")
final class AnalyzeCommand extends InputCommand {
  @Option(names = "--json", description = "Write the full result, or the errors, as JSON.")
  private boolean json;

  @Option(
      names = "--explain",
      paramLabel = "NAME",
      description =
          "Tell why equations are differentiated: those of a variable or component, or one given as f3 or FILE:LINE.")
  private List<String> explained = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Draw the diagram and the signature matrix in an HTML file, also if the model is at fault.")
  private @Nullable Path report;

  @Override
  void run(Sigmo sigmo, PrintWriter out) throws IOException {
    if (json && !explained.isEmpty()) {
      throw misuse("--explain writes text, so it does not go with --json");
    }
    requireNotInput(report);
    Analysis analysis = analyze(sigmo, out);
    if (json) {
      analysis.writeJson(out);
    } else if (explained.isEmpty()) {
      analysis.writeText(out);
    } else {
      out.write(explained.stream().map(analysis::explain).collect(Collectors.joining("\n")));
    }
  }

  private Analysis analyze(Sigmo sigmo, PrintWriter out) throws IOException {
    try {
      return report == null ? sigmo.analyze() : sigmo.analyze(report);
    } catch (ModelException e) {
      if (json) {
        new Diagnostics()
            .writeJson(Stream.concat(warnings().stream(), e.diagnostics().stream()).toList(), out);
      }
      throw e;
    }
  }
}
