package org.sigmo.export.modelica;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Statements;

/**
 * Gives each variable and class of a flat model an identifier of its own. A name that is none, such
 * as {@code r.p.v}, is quoted.
 */
final class Identifiers {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*+");
  private static final Pattern QUOTED = Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'");

  /** The built-in names that the text relies on, which a variable would hide. */
  private static final Set<String> BUILT_IN =
      Set.of(
          ("Real Integer Boolean String StateSelect AssertionLevel ExternalObject time pre edge sample terminal delay homotopy smooth"
                  + " noEvent assert terminate reinit size fill integer floor abs sign min max sqrt exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh")
              .split(" ", -1));

  private final Map<Object, String> identifiers = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  static String spell(String name) {
    return (PLAIN.matcher(name).matches() && !BUILT_IN.contains(name))
            || QUOTED.matcher(name).matches()
        ? name
        : Printer.quote(name, '\'');
  }

  String of(Variable variable) {
    return identifiers.computeIfAbsent(variable, key -> unique(spell(variable.getName())));
  }

  String of(Enumeration enumeration) {
    return identifiers.computeIfAbsent(enumeration, key -> fresh(enumeration.getName()));
  }

  /** A new one. It is always quoted, so no local variable of a function hides it. */
  String fresh(String name) {
    return unique(QUOTED.matcher(name).matches() ? name : Printer.quote(name, '\''));
  }

  private String unique(String identifier) {
    String stem =
        identifier.startsWith("'")
            ? identifier.substring(0, identifier.length() - 1)
            : "'" + identifier;
    String free = identifier;
    for (int number = 2; !taken.add(free); number++) {
      free = stem + "#" + number + "'";
    }
    return free;
  }

  static String typeName(ValueType type) {
    if (Statements.isArray(type)) {
      return typeName(Statements.elementOf(type)) + "[:]";
    }
    return type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
