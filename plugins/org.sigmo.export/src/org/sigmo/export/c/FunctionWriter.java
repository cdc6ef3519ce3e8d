package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.graph.Action;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Statements;

/**
 * Writes each function of the graph as a C function. It takes its arguments, room for its results,
 * whether to check all assertions, and the stack that calls in statements have used so far.
 */
final class FunctionWriter {
  /** The number of the ARGUMENT that stands for {@code check}. */
  static final int CHECK = -1;

  /** Where a function on the tape has {@code depth}, counted from its arguments. */
  static final int DEPTH = -2;

  private static final String PARAMETERS =
      "(Sg *m, const double *u, double *out, int check, int depth)";
  private static final String UNUSED = "  (void)m, (void)u, (void)out, (void)check, (void)depth;\n";
  private static final int MOST_TURNS = 100_000_000;

  private final Operations operations;
  private final boolean isExported;
  private final java.util.function.Function<Action, Statement> effect;
  private final ExternalWriter externals = new ExternalWriter();

  FunctionWriter(
      Operations operations,
      boolean isExported,
      java.util.function.Function<Action, Statement> effect) {
    this.operations = operations;
    this.isExported = isExported;
    this.effect = effect;
  }

  /**
   * Defines all functions that are called, also by each other. Returns the wrappers of the external
   * ones, with the C code that they need, which must be compiled just once.
   */
  String define(CFunctions functions) {
    var wrappers = new StringBuilder();
    var sizes = new FunctionSizes(operations.functions(), isExported);
    for (int i = 0; i < operations.functions().size(); i++) {
      Function function = operations.functions().get(i);
      String signature = "void " + operations.name(function) + PARAMETERS;
      if (function.getExternal() != null) {
        wrappers.append(functions.declare(signature, UNUSED + externals.body(function)));
        continue;
      }
      Recorder recorder = sizes.isRecorded(function) ? operations.recorder() : null;
      functions.define(
          sizes.isOverBudget(function) && recorder == null ? "SG_LARGE_FUNCTION" : "SG_FUNCTION",
          signature,
          UNUSED
              + (recorder != null
                  ? recorded(function, recorder)
                  : body(function, sizes.of(function))));
    }
    return externals.declarations() + wrappers;
  }

  /** What must stand before the functions that are defined so far. */
  String head() {
    return (operations.functions().isEmpty() ? "" : "#include \"sigmo_functions.h\"\n\n")
        + operations.tables();
  }

  private String body(Function function, int size) {
    List<FunctionStatement> all = Statements.all(function.getBody());
    var text = new StringBuilder();
    all.stream()
        .flatMap(statement -> statement.getTargets().stream())
        .map(operations::leaf)
        .distinct()
        .forEach(local -> text.append("  double ").append(local).append(" = 0;\n"));
    boolean hasArrays = makesArrays(all);
    text.append(hasArrays ? "  int arrays = sg_enter_arrays(depth);\n" : "");
    if (hasArrays
        || all.stream().anyMatch(statement -> statement.getKind() == StatementKind.CALL)) {
      text.append(
          "  depth = sg_deeper(m, "
              + CText.where(function.getOrigin())
              + ", depth, "
              + size
              + ");\n");
    }
    text.append(Body.of(statements(function), operations, "check, depth"));
    if (hasArrays) {
      text.append(
          keeping(
              "arrays",
              IntStream.range(0, function.getResults().size())
                  .filter(k -> Statements.isArray(function.getResultTypes().get(k)))
                  .mapToObj(k -> "out[" + k + "]")
                  .toList()));
    }
    return text.toString();
  }

  private String recorded(Function function, Recorder recorder) {
    int count = function.getArgumentTypes().size();
    int first = operations.layout().reserve(count - DEPTH) - DEPTH;
    return "  double *v = sg_memory(m);\n  v["
        + (first + CHECK)
        + "] = check, v["
        + (first + DEPTH)
        + "] = depth;\n"
        + "  for (int i = 0; i < "
        + count
        + "; i++) v["
        + first
        + " + i] = u[i];\n"
        + "  "
        + Tape.RUN
        + "(m, v, out, "
        + recorder.add(new Uses(statements(function)), first)
        + ");\n";
  }

  private List<Statement> statements(Function function) {
    Predicate<FunctionStatement> deferred = Statements.deferred(function);
    List<Statement> statements = new ArrayList<>();
    for (FunctionStatement statement : function.getBody()) {
      Expr condition = statement.getCondition();
      statements.add(
          written(statement)
              .onlyIf(
                  deferred.test(statement)
                      ? condition.pool().argument(CHECK, ValueType.BOOLEAN).and(condition)
                      : condition));
    }
    statements.addAll(Statement.filling(function.getResults()));
    return statements;
  }

  private static boolean makesArrays(List<FunctionStatement> statements) {
    return statements.stream()
        .anyMatch(
            statement ->
                switch (statement.getKind()) {
                  case FILL, LIST -> true;
                  case CALL ->
                      statement.getOperands().get(0).operands().stream()
                              .anyMatch(e -> Statements.isArray(e.type()))
                          || statement.getTargets().stream()
                              .anyMatch(e -> Statements.isArray(e.type()));
                  default -> false;
                });
  }

  /** Frees the arrays from a mark on, but for those that some variables hold. */
  private static String keeping(String mark, List<String> variables) {
    return "  sg_keep_arrays("
        + mark
        + ", "
        + variables.size()
        + ", (double *[]){"
        + (variables.isEmpty()
            ? "NULL"
            : variables.stream().map(name -> "&" + name).collect(Collectors.joining(", ")))
        + "});\n";
  }

  /** A statement without its condition. */
  private Statement written(FunctionStatement statement) {
    List<Expr> operands = statement.getOperands();
    String where = CText.where(statement.getOrigin());
    return switch (statement.getKind()) {
      case ASSIGN ->
          operands.size() == 1
              ? Statement.of(target(statement, 0), operands.get(0), ";")
              : listing("{ const double values[] = {", operands, "};" + copies(statement) + " }");
      case CALL ->
          listing(
              "{ double values["
                  + Math.max(1, operands.get(0).function().getResultTypes().size())
                  + "]; "
                  + operations.name(operands.get(0).function())
                  + "(m, (const double[]){",
              operands.get(0).operands(),
              "}, values, 1, depth);" + copies(statement) + " }");
      case CHECK -> Statement.of("(void)", operands.get(0), ";");
      case LOOP -> Statement.of(loop(statement));
      case EXIT -> Statement.of("break;");
      case ERROR, WARNING, TERMINATE -> report(statement);
      case FILL -> listing(target(statement, 0) + "sg_fill(m, " + where + ", ", operands, ");");
      case LIST ->
          listing(
              target(statement, 0) + "sg_list(m, " + operands.size() + ", (const double[]){",
              operands,
              "});");
      case READ -> listing(target(statement, 0) + "sg_read(m, " + where + ", ", operands, ");");
      case WRITE -> listing(target(statement, 0) + "sg_write(m, " + where + ", ", operands, ");");
    };
  }

  private String target(FunctionStatement statement, int index) {
    return operations.leaf(statement.getTargets().get(index)) + " = ";
  }

  private String copies(FunctionStatement statement) {
    return IntStream.range(0, statement.getTargets().size())
        .mapToObj(i -> " " + target(statement, i) + "values[" + i + "];")
        .collect(Collectors.joining());
  }

  private static Statement listing(String before, List<Expr> items, String after) {
    List<Object> parts = new ArrayList<>(List.of(before));
    for (Expr item : items) {
      Collections.addAll(parts, parts.size() > 1 ? ", " : "", item);
    }
    parts.add((items.isEmpty() ? "0" : "") + after);
    return new Statement(null, parts);
  }

  private Statement report(FunctionStatement statement) {
    Action action = Statements.action(statement);
    action.setCondition(statement.getCondition().pool().bool(true));
    return effect.apply(action);
  }

  private String loop(FunctionStatement loop) {
    List<FunctionStatement> body = loop.getBody();
    boolean hasArrays = makesArrays(Statements.all(body));
    String turn =
        "  if (turn == "
            + MOST_TURNS
            + ") sg_error(m, "
            + CText.where(loop.getOrigin())
            + ", \"this loop does not end\");\n"
            + Body.of(
                body.stream()
                    .map(statement -> written(statement).onlyIf(statement.getCondition()))
                    .toList(),
                operations,
                "1, depth");
    if (hasArrays) {
      // The last statement sets what passes to the next turn.
      turn +=
          keeping(
              "older",
              body.get(body.size() - 1).getTargets().stream()
                  .filter(e -> Statements.isArray(e.type()))
                  .map(operations::leaf)
                  .toList());
    }
    return "for (int turn = 0"
        + (hasArrays ? ", older = sg_enter_arrays(1)" : "")
        + ";; turn++) {\n"
        + turn.indent(2)
        + "  }";
  }
}
