package org.sigmo.modelica.versions;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sigmo.modelica.syntax.Literals;

/** Reads the calls of a conversion script (section 18.8.2.1 of the specification). */
final class ConversionScript {
  /** A call, with the strings of each argument; any other argument has none. */
  record Rule(String function, List<List<String>> arguments) {
    List<String> argument(int index) {
      return index < arguments.size() ? arguments.get(index) : List.of();
    }
  }

  private static final Pattern TOKEN =
      Pattern.compile("//.*|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\w+|[(){},]");

  private ConversionScript() {}

  static List<Rule> parse(String text) {
    List<Rule> rules = new ArrayList<>();
    List<List<String>> arguments = new ArrayList<>();
    String function = "";
    int parentheses = 0;
    int braces = 0;
    for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
      String token = tokens.group();
      if (token.equals("(")) {
        if (parentheses++ == 0) {
          arguments = new ArrayList<>(List.of(new ArrayList<>()));
          rules.add(new Rule(function, arguments));
        }
      } else if (token.equals(")")) {
        parentheses = Math.max(0, parentheses - 1);
      } else if (parentheses == 0) {
        function = token.startsWith("/") ? function : token;
      } else if (token.equals("{") || token.equals("}")) {
        braces += token.equals("{") ? 1 : -1;
      } else if (parentheses == 1 && braces == 0 && token.equals(",")) {
        arguments.add(new ArrayList<>());
      } else if (parentheses == 1 && token.startsWith("\"")) {
        // Deeper lies only the fill("", 0) that stands for no strings.
        arguments.get(arguments.size() - 1).add(Literals.string(token));
      }
    }
    return rules;
  }
}
