package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Expr;

/** A C file under construction: functions and tables, each after what it uses. */
final class CFile {
  /** Compilers slow down more than linearly on long functions. */
  private static final int STATEMENTS_PER_FUNCTION = 120;

  private final Operations operations;
  private final UnaryOperator<Expr> preparation;
  private final StringBuilder text = new StringBuilder();
  private int names;

  /** {@code preparation} is applied to every expression before it is written. */
  CFile(Operations operations, UnaryOperator<Expr> preparation) {
    this.operations = operations;
    this.preparation = preparation;
  }

  /** Defines an SgWork, and returns its name. */
  String work(String stem, List<Statement> statements) {
    return function(stem, "", statements);
  }

  /** Defines an SgFill, and returns its name. */
  String fill(String stem, List<Statement> statements) {
    return function(stem, ", double *out", statements);
  }

  private String function(String stem, String out, List<Statement> statements) {
    if (statements.size() > STATEMENTS_PER_FUNCTION) {
      List<Statement> calls = new ArrayList<>();
      for (int from = 0; from < statements.size(); from += STATEMENTS_PER_FUNCTION) {
        String part =
            function(
                stem,
                out,
                statements.subList(
                    from, Math.min(statements.size(), from + STATEMENTS_PER_FUNCTION)));
        calls.add(Statement.of(part + (out.isEmpty() ? "(m, v);" : "(m, v, out);")));
      }
      return function(stem, out, calls);
    }
    String name = stem + "_" + ++names;
    List<Statement> prepared =
        statements.stream()
            .map(
                one ->
                    new Statement(
                        one.guard() == null ? null : preparation.apply(one.guard()),
                        one.pieces(),
                        one.expressions().stream().map(preparation).toList()))
            .toList();
    text.append("SG_SEPARATE static void ")
        .append(name)
        .append("(Sg *m, double *v")
        .append(out)
        .append(") {\n  (void)m, (void)v")
        .append(out.isEmpty() ? ";\n" : ", (void)out;\n")
        .append(Body.of(prepared, operations))
        .append("}\n\n");
    return name;
  }

  /** Defines a constant array, and returns its name. */
  String table(String type, String stem, Stream<String> items) {
    String name = stem + "_" + ++names;
    text.append("static ")
        .append(type.endsWith("*") ? type + "const " : "const " + type + " ")
        .append(name)
        .append("[] = ")
        .append(CText.initializer(items, type.startsWith("Sg") ? "{0}" : "0"))
        .append(";\n");
    return name;
  }

  String ints(String stem, IntStream values) {
    return table("int", stem, values.mapToObj(Integer::toString));
  }

  /**
   * Defines the tables of a square matrix with these rows in each column, and returns an
   * SgPattern's initializer.
   */
  String pattern(List<int[]> columns) {
    int[] start = new int[columns.size() + 1];
    for (int j = 0; j < columns.size(); j++) {
      start[j + 1] = start[j] + columns.get(j).length;
    }
    return "{"
        + columns.size()
        + ", "
        + ints("start", Arrays.stream(start))
        + ", "
        + ints("row", columns.stream().flatMapToInt(Arrays::stream))
        + ", "
        + ints("order", Arrays.stream(MinimumDegree.order(columns)))
        + "}";
  }

  String text() {
    return text.toString();
  }
}
