package org.sigmo.export.c;

import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/** A C file under construction: functions, and tables, each after what it uses. */
final class CFile {
  /** Those of an SgCode's function. */
  static final String PARAMETERS = "(Sg *m, double *v, double *out, int start)";

  static final String NO_CODE = "{NULL, 0}";

  /**
   * Straight-line code runs fastest, but compiles slowly. A file has at most these many operations
   * of it.
   */
  private static final int STRAIGHT_LINE_BUDGET = 2500;

  /** An export is made once and run often, so its evaluations may take so many more. */
  private static final int LISTING_BUDGET = 60_000;

  /** From this size on, an evaluation gains from leaving out its invariants. */
  private static final int LONG = 500;

  private final Operations operations;
  private final UnaryOperator<Expr> delayNumbering;
  private final CBuffer text = new CBuffer();
  private final CFunctions functions = new CFunctions();
  private final Tape tape = new Tape();
  private final Recorder recorder;
  private final Invariants invariants;
  private final TrivialValues trivial;
  private final Map<IntBuffer, String> intTables = new HashMap<>();
  private int budget = STRAIGHT_LINE_BUDGET;
  private int listingBudget;
  private int names;

  /** {@code delayNumbering} is applied to the expressions with delays before they are written. */
  CFile(
      Operations operations,
      UnaryOperator<Expr> delayNumbering,
      Invariants invariants,
      TrivialValues trivial,
      boolean isExported) {
    this.invariants = invariants;
    this.trivial = trivial;
    listingBudget = isExported ? LISTING_BUDGET : 0;
    this.operations = operations;
    this.delayNumbering = delayNumbering;
    recorder = new Recorder(tape, operations);
  }

  /** Defines a computation, and returns an SgCode's initializer. */
  String code(String stem, List<Statement> statements) {
    return code(stem, statements, budget, false);
  }

  /** Likewise, for one that runs in each step, and never before the {@link Invariants}. */
  String hotCode(String stem, List<Statement> statements) {
    return code(stem, trivial.simplified(statements), budget, true);
  }

  /** Likewise, for one that runs too seldom for its speed to matter. */
  String rareCode(String stem, List<Statement> statements) {
    return code(stem, statements, Math.min(budget, STRAIGHT_LINE_BUDGET / 50), false);
  }

  private String code(String stem, List<Statement> given, int mostInLine, boolean isHot) {
    if (given.isEmpty()) {
      return NO_CODE;
    }
    List<Statement> statements =
        Uses.contain(given, Op.DELAY)
            ? given.stream().map(statement -> statement.rewritten(delayNumbering)).toList()
            : given;
    var uses = new Uses(statements);
    int size = uses.cost() + statements.size();
    boolean isListed = isHot && size > Math.min(mostInLine, LONG) && size <= listingBudget;
    if (size > mostInLine && !isListed) {
      return "{" + Tape.RUN + ", " + recorder.add(uses, isHot ? invariants : null) + "}";
    }
    String name = stem + "_" + ++names;
    if (isListed) {
      listingBudget -= size;
      recorder.list(uses, invariants).define(name, functions);
      return "{" + name + ", 0}";
    }
    budget -= size;
    functions.define(
        "void " + name + PARAMETERS,
        "  (void)m, (void)v, (void)out, (void)start;\n" + Body.of(statements, operations));
    return "{" + name + ", 0}";
  }

  /** Defines a constant array, and returns its name. */
  String table(String type, String stem, Initializer items) {
    String name = stem + "_" + ++names;
    text.add("static ")
        .add(type.endsWith("*") ? type + "const " : "const " + type + " ")
        .add(name)
        .add("[] = ");
    items.writeTo(text, "0");
    text.add(";\n");
    return name;
  }

  /** Likewise for ints, unless there is such an array already. It keeps the values. */
  String ints(String stem, int[] values) {
    return intTables.computeIfAbsent(
        IntBuffer.wrap(values),
        key -> {
          var items = new Initializer();
          for (int value : values) {
            items.next().add(value);
          }
          return table("int", stem, items);
        });
  }

  CFunctions functions() {
    return functions;
  }

  /** Writes all that is defined but the functions, and returns an SgTape's initializer. */
  String writeTo(CBuffer out) {
    String initializer = tape.define(functions, out);
    out.add(text);
    return initializer;
  }
}
