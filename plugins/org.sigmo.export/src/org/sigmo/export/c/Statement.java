package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;

/**
 * A C statement around expressions.
 *
 * @param guard if set, the statement runs, and its expressions are evaluated, only where this holds
 * @param pieces the text before, between and after the expressions
 */
record Statement(@Nullable Expr guard, List<String> pieces, List<Expr> expressions) {
  /** From strings and expressions in the order of the text. */
  static Statement of(Object... parts) {
    List<String> pieces = new ArrayList<>();
    List<Expr> expressions = new ArrayList<>();
    var piece = new StringBuilder();
    for (Object part : parts) {
      if (part instanceof Expr e) {
        pieces.add(piece.toString());
        piece.setLength(0);
        expressions.add(e);
      } else {
        piece.append(part);
      }
    }
    pieces.add(piece.toString());
    return new Statement(null, pieces, expressions);
  }

  /** The guard, then the expressions. */
  List<Expr> roots() {
    return guard == null
        ? expressions
        : Stream.concat(Stream.of(guard), expressions.stream()).toList();
  }

  Statement onlyIf(Expr condition) {
    return condition.is(1) ? this : new Statement(condition, pieces, expressions);
  }

  /** {@code out[i] = value} for each value. */
  static List<Statement> filling(List<Expr> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> of("out[" + i + "] = ", values.get(i), ";"))
        .toList();
  }
}
