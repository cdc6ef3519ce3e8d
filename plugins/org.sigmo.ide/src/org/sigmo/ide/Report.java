package org.sigmo.ide;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;

/** What the live analysis found in one version of a text. */
public record Report(
    SourceText source, List<Problem> problems, List<Count> counts, List<Model> models) {
  /** A diagnostic, the part of the text that it marks, and the other places that it concerns. */
  public record Problem(
      Diagnostic.Severity severity,
      Code code,
      Span span,
      String message,
      List<Diagnostic.Note> related) {}

  /** How often the equations of a line are differentiated, for showing at its end. */
  public record Count(int line, String label) {}

  /**
   * A model of the file.
   *
   * @param structure null if it has none
   * @param remark then why not
   */
  public record Model(
      String name,
      Span span,
      boolean runsAlone,
      @Nullable ModelStructure structure,
      String remark) {}

  /**
   * The innermost model around an offset; otherwise the first that runs alone, the first, or null.
   */
  public @Nullable Model modelAt(int offset) {
    return models.stream()
        .filter(model -> model.span().touches(offset))
        .min(Comparator.comparingInt(model -> model.span().length()))
        .or(() -> models.stream().filter(Model::runsAlone).findFirst())
        .or(() -> models.stream().findFirst())
        .orElse(null);
  }
}
