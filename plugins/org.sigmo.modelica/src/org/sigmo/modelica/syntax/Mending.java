package org.sigmo.modelica.syntax;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Mends a text at a syntax error, so that the parser can find the next one: after an error it is
 * out of step. Every other character keeps its place.
 */
final class Mending {
  /** Without a line that holds one of these, the rest would not fit together. */
  private static final Pattern STRUCTURE =
      Pattern.compile(
          "\"|/\\*|\\*/|\\b(?:class|model|block|record|package|connector|function|operator|equation|algorithm|public|protected|external|if|elseif|else|for|while|when|elsewhen|end)\\b");

  private Mending() {}

  /** The mended text; empty if there is no safe way. */
  static Optional<String> of(String text, int offset) {
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int next = text.indexOf('\n', offset);
    int end = next < 0 ? text.length() : next;
    String line = text.substring(start, end);
    String before = text.substring(0, start).stripTrailing();
    boolean startsClause =
        before.endsWith(";")
            || before.endsWith("equation")
            || before.endsWith("algorithm")
            || before.endsWith("loop")
            || STRUCTURE.matcher(before.substring(before.lastIndexOf('\n') + 1)).lookingAt();
    if (startsClause
        && line.stripTrailing().endsWith(";")
        && !STRUCTURE.matcher(line.replaceAll("\"[^\"]*\"", "")).find()) {
      return Optional.of(text.substring(0, start) + " ".repeat(end - start) + text.substring(end));
    }
    // An error at the start of a line is mostly a semicolon that the line before lacks.
    return !startsClause && offset > 0 && text.substring(start, offset).isBlank() && offset > start
        ? Optional.of(text.substring(0, offset - 1) + ";" + text.substring(offset))
        : Optional.empty();
  }
}
