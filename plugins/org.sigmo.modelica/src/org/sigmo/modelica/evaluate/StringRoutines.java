package org.sigmo.modelica.evaluate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/**
 * The standard library's external string routines, for calls whose results are needed during
 * translation.
 */
final class StringRoutines {
  private StringRoutines() {}

  /**
   * The results of a routine, or null if it is not one of these. The routines count bytes, so only
   * ASCII is taken.
   */
  static @Nullable List<Expr> results(Function function, List<Expr> arguments) {
    Expr result =
        function.getResultTypes().size() == 1
            ? result(function.getExternal().getSymbol(), arguments)
            : null;
    return result == null ? null : List.of(result);
  }

  private static @Nullable Expr result(String symbol, List<Expr> arguments) {
    if (arguments.isEmpty()
        || arguments.get(0).op() != Op.STRING
        || arguments.stream()
            .anyMatch(e -> e.op() == Op.STRING && e.text().chars().anyMatch(c -> c > 127))) {
      return null;
    }
    Expressions pool = arguments.get(0).pool();
    String text = arguments.get(0).text();
    return switch (symbol + "/" + arguments.size()) {
      case "ModelicaStrings_length/1" -> pool.integer(text.length());
      case "ModelicaStrings_compare/3" -> {
        String other = arguments.get(1).text();
        // Less, Equal and Greater are the ordinals 1 to 3.
        yield pool.integer(
            2
                + Integer.signum(
                    arguments.get(2).is(0)
                        ? text.compareToIgnoreCase(other)
                        : text.compareTo(other)));
      }
      case "ModelicaStrings_substring/3" -> {
        int from = arguments.get(1).number();
        int to = arguments.get(2).number();
        yield from >= 1 && from <= to && to <= text.length()
            ? pool.string(text.substring(from - 1, to))
            : null;
      }
      case "ModelicaStrings_skipWhiteSpace/2" -> {
        int at = arguments.get(1).number();
        while (at >= 1 && at <= text.length() && Character.isWhitespace(text.charAt(at - 1))) {
          at++;
        }
        yield pool.integer(at);
      }
      default -> null;
    };
  }
}
