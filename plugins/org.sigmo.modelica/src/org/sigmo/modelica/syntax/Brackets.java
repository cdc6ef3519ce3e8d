package org.sigmo.modelica.syntax;

import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;

/**
 * Finds, before the parser runs, what it reports badly or not at all: open strings, comments, and
 * deep nesting.
 */
final class Brackets {
  private static final int MAX_NESTING = 1000;

  private Brackets() {}

  static void check(Source source, String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '(' || c == '[' || c == '{') {
        if (++depth > MAX_NESTING) {
          throw new ModelException(
              Code.LIMIT, source.at(i), "brackets are nested more than " + MAX_NESTING + " deep");
        }
      } else if (c == ')' || c == ']' || c == '}') {
        depth = Math.max(0, depth - 1);
      } else if (c == '"' || c == '\'' || c == '/') {
        int end = endOfToken(text, i);
        if (end < 0) {
          String what = c == '/' ? "comment" : c == '"' ? "string" : "quoted name";
          throw new ModelException(Code.SYNTAX, source.at(i), "this " + what + " is never closed");
        }
        i = end;
      }
    }
  }

  /**
   * The last character of the string, quoted name or comment that starts here; -1 if it is open.
   */
  static int endOfToken(String text, int start) {
    if (text.startsWith("//", start)) {
      int end = text.indexOf('\n', start);
      return end < 0 ? text.length() - 1 : end;
    }
    if (text.startsWith("/*", start)) {
      int end = text.indexOf("*/", start + 2);
      return end < 0 ? -1 : end + 1;
    }
    char mark = text.charAt(start);
    if (mark == '/') {
      return start;
    }
    for (int i = start + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        return i;
      }
      if (c == '\n' && mark == '\'') {
        break;
      }
      i += c == '\\' ? 1 : 0;
    }
    return -1;
  }
}
