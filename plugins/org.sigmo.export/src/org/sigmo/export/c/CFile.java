package org.sigmo.export.c;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Expr;

/** A C file under construction: functions and tables, each after what it uses. */
final class CFile {
  /**
   * Straight-line code runs fastest, but compiles slowly. A file has at most these many operations
   * of it.
   */
  private static final int STRAIGHT_LINE_BUDGET = 2500;

  private static final int TOO_SHORT_FOR_TAPE = 3;

  private final Operations operations;
  private final UnaryOperator<Expr> preparation;
  private final StringBuilder text = new StringBuilder();
  private final Tape tape;
  private int budget = STRAIGHT_LINE_BUDGET;
  private int names;

  /** {@code preparation} is applied to every expression before it is written. */
  CFile(Operations operations, UnaryOperator<Expr> preparation) {
    this.operations = operations;
    this.preparation = preparation;
    tape = new Tape(operations, operations.layout());
  }

  /** Defines an SgWork, and returns its name. */
  String work(String stem, List<Statement> statements) {
    return function(stem, "", statements, budget);
  }

  /** Defines an SgFill, and returns its name. */
  String fill(String stem, List<Statement> statements) {
    return function(stem, ", double *out", statements, budget);
  }

  /** Defines an SgWork that runs too seldom for its speed to matter, and returns its name. */
  String rareWork(String stem, List<Statement> statements) {
    return function(stem, "", statements, Math.min(budget, STRAIGHT_LINE_BUDGET / 50));
  }

  private String function(String stem, String out, List<Statement> statements, int mostInLine) {
    String name = stem + "_" + ++names;
    List<Statement> prepared = statements.stream().map(this::prepared).toList();
    var uses = new Uses(prepared);
    int size = uses.size() + prepared.size();
    text.append("static void ")
        .append(name)
        .append("(Sg *m, double *v")
        .append(out)
        .append(") {\n");
    if (size <= Math.max(TOO_SHORT_FOR_TAPE, mostInLine)) {
      budget -= size;
      text.append(out.isEmpty() ? "  (void)m, (void)v;\n" : "  (void)m, (void)v, (void)out;\n")
          .append(Body.of(prepared, operations));
    } else {
      text.append("  ")
          .append(tape.add(prepared, uses, out.isEmpty() ? "NULL" : "out"))
          .append('\n');
    }
    text.append("}\n\n");
    return name;
  }

  private Statement prepared(Statement one) {
    boolean changes = one.guard() != null && !preparation.apply(one.guard()).equals(one.guard());
    for (Expr e : one.expressions()) {
      changes |= !preparation.apply(e).equals(e);
    }
    return !changes
        ? one
        : new Statement(
            one.guard() == null ? null : preparation.apply(one.guard()),
            one.pieces(),
            one.expressions().stream().map(preparation).toList());
  }

  /** Defines a constant array, and returns its name. */
  String table(String type, String stem, Stream<String> items) {
    String name = stem + "_" + ++names;
    text.append("static ")
        .append(type.endsWith("*") ? type + "const " : "const " + type + " ")
        .append(name)
        .append("[] = ");
    CText.appendInitializer(text, items, "0");
    text.append(";\n");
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
    return tape.definitions() + text;
  }
}
