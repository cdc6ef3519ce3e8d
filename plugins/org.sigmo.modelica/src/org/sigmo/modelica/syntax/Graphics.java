package org.sigmo.modelica.syntax;

import java.util.Set;

/**
 * Blanks out the drawings and documentation in annotations, which make up most of a library's text.
 * Positions stay as they are.
 */
final class Graphics {
  private static final Set<String> SKIPPED =
      Set.of("Icon", "Diagram", "Documentation", "Placement", "Line", "Dialog", "choices", "Text");

  private Graphics() {}

  static String blankedOut(String text) {
    char[] chars = text.toCharArray();
    String word = "";
    int depth = 0;
    int annotationDepth = -1;
    int blankFrom = -1;
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == '"' || c == '\'' || c == '/') {
        i = Brackets.endOfToken(text, i);
        if (i < 0) {
          return text;
        }
        word = "";
      } else if (isWordPart(c)) {
        int start = i;
        while (i + 1 < chars.length && isWordPart(chars[i + 1])) {
          i++;
        }
        word = blankFrom < 0 ? text.substring(start, i + 1) : "";
      } else if (c == '(') {
        if (annotationDepth < 0 && word.equals("annotation")) {
          annotationDepth = depth;
        } else if (annotationDepth >= 0 && depth == annotationDepth + 1 && SKIPPED.contains(word)) {
          blankFrom = i + 1;
        }
        depth++;
        word = "";
      } else if (c == ')') {
        depth--;
        if (blankFrom >= 0 && depth == annotationDepth + 1) {
          blank(chars, blankFrom, i);
          blankFrom = -1;
        }
        annotationDepth = depth == annotationDepth ? -1 : annotationDepth;
        word = "";
      } else if (c > ' ') {
        word = "";
      }
    }
    return new String(chars);
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  private static void blank(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      chars[i] = chars[i] == '\n' ? '\n' : ' ';
    }
  }
}
