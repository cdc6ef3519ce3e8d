package org.sigmo.graph.diagnostics;

import java.util.List;
import java.util.stream.Collectors;

/** The input is at fault. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public ModelException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  public ModelException(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public ModelException(Code code, Origin origin, String message) {
    this(Diagnostic.error(code, origin, message));
  }

  /** Legal Modelica that sigmo cannot translate. */
  public static ModelException unsupported(Origin origin, String what) {
    return new ModelException(Code.UNSUPPORTED, origin, "not supported: " + what);
  }

  /** One error or more. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
