package org.sigmo.export.c;

import java.nio.charset.StandardCharsets;
import org.sigmo.graph.diagnostics.Origin;

/** C literals. */
public final class CText {
  private CText() {}

  /**
   * A string literal in UTF-8. All but plain ASCII is escaped, so that no text can end it or form a
   * trigraph.
   */
  public static String string(String text) {
    if (isPlain(text)) {
      return '"' + text + '"';
    }
    var literal = new StringBuilder("\"");
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      if (isPlain(b)) {
        literal.append((char) b);
      } else {
        literal.append('\\').append(b >> 6 & 3).append(b >> 3 & 7).append(b & 7);
      }
    }
    return literal.append('"').toString();
  }

  /** Whether a literal needs no escapes. */
  static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isPlain(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPlain(int c) {
    return c >= ' ' && c < 127 && c != '"' && c != '\\' && c != '?';
  }

  static String number(double value) {
    String text = Double.isNaN(value) ? "NAN" : Double.toString(value);
    return value < 0 ? "(" + text + ")" : text;
  }

  /**
   * The place in a message. The file goes without its folder, so that the code is the same wherever
   * it is made.
   */
  static String where(Origin origin) {
    return string(place(origin));
  }

  /** Its text. */
  static String place(Origin origin) {
    String file =
        origin
            .file()
            .substring(
                Math.max(origin.file().lastIndexOf('/'), origin.file().lastIndexOf('\\')) + 1);
    String place = new Origin(file, origin.line(), origin.column(), "").toString();
    return origin.instance().isEmpty() ? place : place + " (in " + origin.instance() + ")";
  }

  /** An SgQuote's initializer. */
  static String quote(Origin origin, String text) {
    return "{" + where(origin) + ", " + string(text) + "}";
  }
}
