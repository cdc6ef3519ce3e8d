package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.text.SourceLines;
import org.sigmo.report.DiagnosticText;
import org.sigmo.report.DiagnosticsJson;

/** Writes diagnostics with their source lines, for people and for programs. */
public final class Diagnostics {
  private final SourceLines sources = new SourceLines();

  /** Each file is read once, so an instance should not outlive a change to the files. */
  public Diagnostics() {}

  /** The diagnostic, with its source line and a mark below the place. */
  public String text(Diagnostic diagnostic) {
    return DiagnosticText.of(hinted(diagnostic), sources);
  }

  /** Writes a JSON object with the one key {@code diagnostics}. */
  public void writeJson(List<Diagnostic> diagnostics, Writer out) throws IOException {
    DiagnosticsJson.write(diagnostics.stream().map(Diagnostics::hinted).toList(), sources, out);
  }

  private static Diagnostic hinted(Diagnostic diagnostic) {
    return diagnostic.withHint(Hints.of(diagnostic));
  }
}
