package org.sigmo.modelica.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;

/** The meaning of string tokens and names. */
public final class Literals {
  private static final String ESCAPES = "abfnrtv";
  private static final String ESCAPED = "\007\b\f\n\r\t\013";

  private Literals() {}

  /** The text of a string token. */
  public static String string(String token) {
    var text = new StringBuilder(token.length());
    int last = token.length() - 1;
    for (int i = 1; i < last; i++) {
      char c = token.charAt(i);
      if (c == '\\') {
        c = token.charAt(++i);
        int escape = ESCAPES.indexOf(c);
        if (escape >= 0) {
          c = ESCAPED.charAt(escape);
        } else if ("'\"?\\".indexOf(c) < 0) {
          text.append('\\');
        }
      }
      text.append(c);
    }
    return text.toString();
  }

  /** The text of a description's tokens. */
  public static String description(List<String> tokens) {
    return tokens.stream().map(Literals::string).collect(Collectors.joining());
  }

  /** The identifiers of a dotted name; a quoted identifier may hold dots. */
  public static List<String> split(String name) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) == '\'') {
        i = Math.max(i, Brackets.endOfToken(name, i));
      } else if (name.charAt(i) == '.') {
        parts.add(name.substring(start, i));
        start = i + 1;
      }
    }
    parts.add(name.substring(start));
    return parts;
  }

  /** The identifiers of a reference, without its subscripts. */
  public static List<String> names(Reference reference) {
    return reference.getParts().stream().map(Part::getName).toList();
  }
}
