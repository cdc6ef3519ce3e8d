package org.sigmo.export.c;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Writes a run of statements as straight-line C. A subexpression that is used twice is computed
 * once.
 */
final class Body {
  private static final int MAX_NESTING = 20;

  private record Written(String text, int nesting) {}

  private final Operations operations;
  private final Uses uses;
  private final Map<Expr, Written> written = new HashMap<>();
  private final Map<Uses.Region, String> flags = new HashMap<>();
  private final StringBuilder out = new StringBuilder();
  private int names;

  private Body(Operations operations, Uses uses) {
    this.operations = operations;
    this.uses = uses;
  }

  static String of(List<Statement> statements, Operations operations) {
    var body = new Body(operations, new Uses(statements));
    statements.forEach(body::write);
    return body.out.toString();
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
    out.append(
        statement.guard() == null ? "  " : "  if (" + written(statement.guard()).text + ") ");
    for (Object part : statement.parts()) {
      out.append(part instanceof Expr e ? written(e).text : part);
    }
    out.append('\n');
  }

  private Written define(Expr e) {
    String onlyIf =
        Uses.hasEffect(e) && uses.region(e).condition != null
            ? "if (" + flag(uses.region(e)) + ") "
            : "";
    List<String> operands = e.operands().stream().map(operand -> written(operand).text).toList();
    if (e.op() == Op.CALL) {
      String results = "t" + ++names;
      out.append(operations.call(e, operands, results, onlyIf));
      return new Written(results, 0);
    }
    String text = operations.apply(e, operands);
    int nesting =
        1 + e.operands().stream().mapToInt(operand -> written(operand).nesting).max().orElse(0);
    if (!Uses.hasEffect(e) && !uses.isShared(e) && nesting <= MAX_NESTING) {
      return new Written(text, nesting);
    }
    String name = "t" + ++names;
    out.append("  double ")
        .append(name)
        .append(onlyIf.isEmpty() ? "" : " = 0;\n  " + onlyIf + name)
        .append(" = ")
        .append(text)
        .append(";\n");
    return new Written(name, 0);
  }

  /** A variable that is true within a region. */
  private String flag(Uses.Region region) {
    for (Uses.Region at : region.path(flags::containsKey)) {
      String outer = flags.get(at.parent);
      flags.put(at, "p" + ++names);
      out.append("  int ")
          .append(flags.get(at))
          .append(" = ")
          .append(outer == null ? "" : outer + " && ")
          .append(written(Objects.requireNonNull(at.condition)).text)
          .append(at.holds ? " != 0;\n" : " == 0;\n");
    }
    return Objects.requireNonNull(flags.get(region));
  }
}
