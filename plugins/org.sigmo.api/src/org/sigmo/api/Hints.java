package org.sigmo.api;

import java.util.List;
import java.util.regex.Pattern;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;

/** Advice for an error that brings none of its own. It is left out unless it is known to fit. */
final class Hints {
  /** Advice for the errors of a code in whose message a pattern is found. */
  private record Rule(Code code, Pattern message, String hint) {
    Rule(Code code, String message, String hint) {
      this(code, Pattern.compile(message), hint);
    }
  }

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              Code.SYNTAX,
              "^(unexpected|expected|missing) ",
              "look here and just before, for a missing semicolon, operator or bracket"),
          new Rule(
              Code.UNKNOWN_NAME, "^unknown name ", "check the spelling, or declare or import it"),
          new Rule(Code.DUPLICATE, "twice", "rename or remove one of the two"),
          new Rule(
              Code.ACCESS,
              "is protected",
              "use what the class makes public, or change its declaration"),
          new Rule(
              Code.MODIFIER,
              "is final|not replaceable|cannot be redeclared",
              "compare the modification with the declaration that it changes"),
          new Rule(
              Code.TYPE,
              "\\b(Real|Integer|Boolean|String)\\b.*\\b(Real|Integer|Boolean|String)\\b",
              "Modelica only converts Integer to Real; otherwise use integer(), String() or an if-expression"),
          new Rule(
              Code.SIZE,
              "sizes|subscript|\\[\\d",
              "compare the sizes and subscripts with the declarations"),
          new Rule(
              Code.VARIABILITY,
              "expression",
              "a value can only depend on what varies no more than itself: constant, parameter, discrete, continuous"),
          new Rule(Code.ARGUMENTS, "argument|input", "compare the call with the function's inputs"),
          new Rule(
              Code.CONNECTION,
              "^cannot connect|is not a connector",
              "connect joins two connectors with the same variables"),
          new Rule(Code.CYCLE, "", "break the cycle: define one of its members without the others"),
          new Rule(
              Code.MISSING_VALUE,
              "^the (constant|parameter) ",
              "give it a value in the model, or with --set"),
          new Rule(Code.LIMIT, "exceed|more than|too deep", "docs/diagnostics.md lists the limits"),
          new Rule(
              Code.SIMULATION,
              "at time [^ :]+ no solution is found",
              "try start values nearer to the solution"),
          new Rule(
              Code.SIMULATION,
              "at time [^ :]+ the integrator's step",
              "plot the last results to see what grows or jumps, or try another --tolerance or --method"));

  private Hints() {}

  static String of(Diagnostic diagnostic) {
    if (!diagnostic.hint().isEmpty() || diagnostic.severity() != Diagnostic.Severity.ERROR) {
      return diagnostic.hint();
    }
    return RULES.stream()
        .filter(
            rule ->
                rule.code == diagnostic.code() && rule.message.matcher(diagnostic.message()).find())
        .map(Rule::hint)
        .findFirst()
        .orElse("");
  }
}
