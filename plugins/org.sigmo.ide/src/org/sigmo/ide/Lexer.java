package org.sigmo.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits any text into tokens, however broken: what is never closed runs to the end. */
public final class Lexer {
  static final Set<String> KEYWORDS =
      Set.of(
          ("algorithm and annotation block break class connect connector constant constrainedby der"
                  + " discrete each else elseif elsewhen encapsulated end enumeration equation expandable"
                  + " extends external false final flow for function if import impure in initial inner input"
                  + " loop model not operator or outer output package parameter partial protected public"
                  + " pure record redeclare replaceable return stream then true type when while within")
              .split(" ", -1));

  /** The predefined types. */
  public static final Set<String> TYPES =
      Set.of(
          "Real",
          "Integer",
          "Boolean",
          "String",
          "StateSelect",
          "AssertionLevel",
          "ExternalObject");

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Lexer() {}

  static List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher number = NUMBER.matcher(text);
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      if (c <= ' ') {
        at = end;
        continue;
      }
      Token.Kind kind = Token.Kind.SYMBOL;
      if (text.startsWith("//", at)) {
        kind = Token.Kind.COMMENT;
        while (end < text.length() && !isLineEnd(text.charAt(end))) {
          end++;
        }
      } else if (text.startsWith("/*", at)) {
        kind = Token.Kind.COMMENT;
        int close = text.indexOf("*/", at + 2);
        end = close < 0 ? text.length() : close + 2;
      } else if (c == '"' || c == '\'') {
        kind = c == '"' ? Token.Kind.STRING : Token.Kind.NAME;
        end = endOfQuote(text, at);
      } else if ((c == '.' || Character.isDigit(c))
          && number.region(at, text.length()).lookingAt()) {
        kind = Token.Kind.NUMBER;
        end = number.end();
      } else if (isWordPart(c)) {
        kind = Token.Kind.NAME;
        while (end < text.length() && isWordPart(text.charAt(end))) {
          end++;
        }
      }
      String word = text.substring(at, end);
      tokens.add(
          new Token(
              kind == Token.Kind.NAME && KEYWORDS.contains(word) ? Token.Kind.KEYWORD : kind,
              at,
              word));
      at = end;
    }
    return tokens;
  }

  private static int endOfQuote(String text, int start) {
    char mark = text.charAt(start);
    for (int i = start + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        return i + 1;
      }
      if (mark == '\'' && isLineEnd(c)) {
        return i;
      }
      i += c == '\\' ? 1 : 0;
    }
    return text.length();
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }
}
