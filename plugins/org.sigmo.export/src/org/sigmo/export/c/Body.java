package org.sigmo.export.c;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Writes a run of statements as straight-line C. A subexpression that is used twice is computed
 * once, where it is needed.
 */
final class Body {
  private static final int MAX_NESTING = 20;
  private static final int LONGEST_REPEATED = 500;

  private record Written(String text, int nesting) {}

  private final Operations operations;
  private final Uses uses;

  /** Within a function, what its calls are given after their results; null in the model. */
  private final @Nullable String passed;

  private final Map<Expr, Written> written = new HashMap<>();
  private final Map<Region, String> flags = new HashMap<>();

  /** For a call that has copies, the name of its results. */
  private final Map<Expr, String> shared = new HashMap<>();

  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder out = new StringBuilder();

  /** The flag that the last lines depend on, or the empty string. */
  private String open = "";

  private int names;

  private Body(Operations operations, Uses uses, @Nullable String passed) {
    this.operations = operations;
    this.uses = uses;
    this.passed = passed;
  }

  static String of(List<Statement> statements, Operations operations) {
    return of(statements, operations, null);
  }

  static String of(List<Statement> statements, Operations operations, @Nullable String passed) {
    var body = new Body(operations, new Uses(statements), passed);
    body.uses.calls().statements().forEach(body::write);
    return body.declarations.append(body.out).toString();
  }

  private Written written(Expr e) {
    return Objects.requireNonNull(written.get(e));
  }

  private void write(Statement statement) {
    for (Expr e :
        Walk.postOrder(
            Uses.roots(List.of(statement)),
            part -> !Uses.isLeaf(part) && !written.containsKey(part))) {
      if (!written.containsKey(e)) {
        written.put(e, Uses.isLeaf(e) ? new Written(operations.leaf(e), 0) : define(e));
      }
    }
    onlyIf("");
    out.append(
        statement.guard() == null ? "  " : "  if (" + written(statement.guard()).text + ") ");
    for (Object part : statement.parts()) {
      out.append(part instanceof Expr e ? written(e).text : part);
    }
    out.append('\n');
  }

  private Written define(Expr e) {
    List<String> operands = e.operands().stream().map(operand -> written(operand).text).toList();
    if (e.op() == Op.CALL) {
      return new Written(call(e, operands), 0);
    }
    String text = operations.apply(e, operands);
    int nesting =
        1 + e.operands().stream().mapToInt(operand -> written(operand).nesting).max().orElse(0);
    boolean isInLine = Uses.makesText(e) ? text.length() <= LONGEST_REPEATED : !uses.isShared(e);
    if (e.op() == Op.RESULT || (isInLine && nesting <= MAX_NESTING)) {
      return new Written(text, nesting);
    }
    String name = "t" + ++names;
    onlyIf(flag(uses.region(e)));
    declarations.append(open.isEmpty() ? "" : "  double " + name + " = 0;\n");
    out.append(open.isEmpty() ? "  double " : "    ")
        .append(name)
        .append(" = ")
        .append(text)
        .append(";\n");
    return new Written(name, 0);
  }

  /** Makes a call, and returns the name of its results. */
  private String call(Expr e, List<String> arguments) {
    Expr original = uses.calls().original(e);
    boolean isStamped = passed == null && e.function().isImpure();
    int stamp = isStamped ? operations.stamp(original != null ? original : e) : 0;
    String results = original == null ? null : shared.get(original);
    if (results == null) {
      results = "t" + ++names;
      declarations.append(
          isStamped
              ? "  double *" + results + " = v + " + (stamp + 1) + ";\n"
              : "  double "
                  + results
                  + "["
                  + Math.max(1, e.function().getResultTypes().size())
                  + "] = {0};\n");
      if (original != null && !isStamped) {
        shared.put(original, results);
        declarations.append("  int made_").append(results).append(" = 0;\n");
      }
    }
    onlyIf(flag(uses.region(e)));
    out.append(open.isEmpty() ? "  " : "    ")
        .append(
            isStamped
                ? "if (sg_is_due(m, v + " + stamp + ")) "
                : original != null ? "if (!made_" + results + "++) " : "")
        .append(
            operations.callee(e, uses).stream().map(String::valueOf).collect(Collectors.joining())
                + Operations.array(arguments)
                + ", "
                + results
                + ", ")
        .append(passed != null ? passed : Operations.passedByModel(e, uses))
        .append(");\n");
    return results;
  }

  private void onlyIf(String flag) {
    if (!flag.equals(open)) {
      out.append(open.isEmpty() ? "" : "  }\n")
          .append(flag.isEmpty() ? "" : "  if (" + flag + ") {\n");
      open = flag;
    }
  }

  /** A variable that is true within a region; the empty string for the outermost. */
  private String flag(Region region) {
    for (Region at : region.path(flags::containsKey)) {
      String outer = flags.get(at.parent);
      flags.put(at, "p" + ++names);
      onlyIf("");
      out.append("  int ")
          .append(flags.get(at))
          .append(" = ")
          .append(outer == null ? "" : outer + " && ")
          .append(written(Objects.requireNonNull(at.condition)).text)
          .append(at.holds ? " != 0;\n" : " == 0;\n");
    }
    return flags.getOrDefault(region, "");
  }
}
