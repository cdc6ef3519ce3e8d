package org.sigmo.api;

import org.sigmo.graph.diagnostics.Diagnostic;

/** Advice for an error that brings none of its own. */
final class Hints {
  private Hints() {}

  static String of(Diagnostic diagnostic) {
    if (!diagnostic.hint().isEmpty() || diagnostic.severity() != Diagnostic.Severity.ERROR) {
      return diagnostic.hint();
    }
    return switch (diagnostic.code()) {
      case SYNTAX -> "look here and just before, for a missing semicolon, operator or bracket";
      case UNKNOWN_NAME -> "check the spelling, or declare or import it";
      case DUPLICATE -> "rename or remove one of the two";
      case ACCESS -> "use what the class makes public, or change its declaration";
      case MODIFIER -> "compare the modification with the declaration that it changes";
      case TYPE ->
          "Modelica only converts Integer to Real; otherwise use integer(), String() or an if-expression";
      case SIZE -> "compare the sizes and subscripts with the declarations";
      case VARIABILITY ->
          "a value can only depend on what varies no more than itself: constant, parameter, discrete, continuous";
      case ARGUMENTS -> "compare the call with the function's inputs";
      case CONNECTION -> "connect joins two connectors with the same variables";
      case CYCLE -> "break the cycle: define one of its members without the others";
      case MISSING_VALUE -> "give it a value in the model, or with --set";
      case LIMIT -> "docs/diagnostics.md lists the limits";
      case SIMULATION ->
          "try other start values or another --tolerance, or --stop earlier to see the results so far";
      default -> "";
    };
  }
}
