package org.sigmo.report;

import java.util.regex.Pattern;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.text.SourceLines;

/** A diagnostic for people: with its source line, and a mark below the place. */
public final class DiagnosticText {
  /** Those that could steer a terminal. */
  private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}&&[^\t\n]]");

  private DiagnosticText() {}

  public static String of(Diagnostic diagnostic, SourceLines sources) {
    var text = new StringBuilder(diagnostic.headline());
    if (diagnostic.severity() != Diagnostic.Severity.NOTE) {
      sources
          .excerpt(diagnostic.origin())
          .ifPresent(
              excerpt -> {
                String number = Integer.toString(diagnostic.origin().line());
                String lead =
                    excerpt.text().substring(0, excerpt.offset()).replaceAll("[^\t]", " ");
                text.append("\n  ").append(number).append(" | ").append(excerpt.text());
                text.append("\n  ")
                    .append(" ".repeat(number.length()))
                    .append(" | ")
                    .append(lead)
                    .append('^');
              });
    }
    text.append(diagnostic.toString().substring(diagnostic.headline().length()));
    return CONTROL_CHARACTERS.matcher(text).replaceAll("?");
  }
}
