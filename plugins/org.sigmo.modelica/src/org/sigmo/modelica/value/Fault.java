package org.sigmo.modelica.value;

import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.syntax.Source;

/**
 * An error in an operation on values. The evaluator, which knows the place, turns it into a
 * diagnostic.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Code code;

  public Fault(Code code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public static Fault unsupported(String what) {
    return new Fault(Code.UNSUPPORTED, "not supported: " + what);
  }

  public Code code() {
    return code;
  }

  public ModelException at(EObject node) {
    return Source.error(code, node, String.valueOf(getMessage()));
  }
}
