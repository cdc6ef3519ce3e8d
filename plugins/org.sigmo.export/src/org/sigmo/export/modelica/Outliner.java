package org.sigmo.export.modelica;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Writes an expression as the call of a function in which each shared part is a local variable.
 * Written out in place, the result of a loop or of repeated differentiation can be exponentially
 * long. Unlike further variables in the model, a function leaves its structure as it is.
 */
final class Outliner {
  private static final int SHORT = 300;
  private static final int DEEP = 100;
  private static final int LOCAL_DEPTH = 20;

  private final Appendix appendix;
  private final ExpressionText outer;

  Outliner(Appendix appendix, ExpressionText outer) {
    this.appendix = appendix;
    this.outer = outer;
  }

  /**
   * Whether an operation has a meaning in the model only, so that a function must be given its
   * value.
   */
  static boolean belongsToModel(Expr e) {
    return switch (e.op()) {
      case VARIABLE,
          TIME,
          ARGUMENT,
          LOCAL,
          EVENT,
          PRE,
          EDGE,
          INITIAL,
          TERMINAL,
          SAMPLE,
          CLOCKED,
          DELAY,
          HOMOTOPY ->
          true;
      case RESULT -> e.operand(0).function().isImpure();
      default -> false;
    };
  }

  private boolean isInput(Expr e) {
    return belongsToModel(e) || outer.isNamed(e);
  }

  private List<Expr> parts(Expr root) {
    return Walk.postOrder(
        List.of(root), e -> !isInput(e), (e, operand) -> !isAnnotatedCall(e) || operand == 1);
  }

  /** Such a value is written as the call that it was inlined from. */
  private static boolean isAnnotatedCall(Expr e) {
    return e.op() == Op.WITH_DERIVATIVE && e.number() == 1;
  }

  private List<Expr> operands(Expr e) {
    return isInput(e) ? List.of() : isAnnotatedCall(e) ? List.of(e.operand(1)) : e.operands();
  }

  boolean isWanted(Expr root) {
    List<Expr> parts = parts(root);
    Map<Expr, Double> lengths = new HashMap<>();
    Map<Expr, Integer> depths = new HashMap<>();
    double sharedLength = 0;
    for (Expr e : parts) {
      lengths.put(
          e,
          1
              + operands(e).stream()
                  .mapToDouble(operand -> lengths.getOrDefault(operand, 0.0))
                  .sum());
      depths.put(e, depth(e, depths));
      sharedLength += operands(e).size();
    }
    return lengths.getOrDefault(root, 0.0) > Math.max(SHORT, 2 * sharedLength)
        || depths.getOrDefault(root, 0) > DEEP;
  }

  private int depth(Expr e, Map<Expr, Integer> depths) {
    return 1
        + operands(e).stream().mapToInt(operand -> depths.getOrDefault(operand, 0)).max().orElse(0);
  }

  String call(Expr root) {
    List<Expr> parts = parts(root);
    List<Expr> inputs = parts.stream().filter(this::isInput).toList();
    List<String> types = inputs.stream().map(outer::typeOf).toList();
    String name =
        appendix.once(
            List.of(root, inputs, types),
            appendix.numbered("expression"),
            id -> function(id, root, parts));
    return inputs.stream().map(outer::inPlace).collect(Collectors.joining(", ", name + "(", ")"));
  }

  private String function(String id, Expr root, List<Expr> parts) {
    Map<Expr, Integer> uses = new HashMap<>();
    for (Expr e : parts) {
      // A call is written anew for each of its results.
      (e.op() == Op.CALL
              ? List.<Expr>of()
              : e.op() == Op.RESULT && !isInput(e) ? e.operand(0).operands() : operands(e))
          .forEach(operand -> uses.merge(operand, 1, Integer::sum));
    }
    var inner = new ExpressionText(appendix);
    var inputs = new StringBuilder();
    var locals = new StringBuilder();
    var statements = new StringBuilder();
    Map<Expr, Integer> depths = new HashMap<>();
    int names = 0;
    for (Expr e : parts) {
      int depth = depth(e, depths);
      if (isInput(e)) {
        inner.name(e, "u" + ++names, outer.typeOf(e));
        inputs.append("  input ").append(outer.typeOf(e)).append(" u").append(names).append(";\n");
      } else if (e.arity() > 0
          && e.type() != ValueType.OBJECT
          && (uses.getOrDefault(e, 0) > 1 || depth > LOCAL_DEPTH)) {
        statements
            .append("  t")
            .append(++names)
            .append(" := ")
            .append(inner.inPlace(e))
            .append(";\n");
        locals.append("  ").append(inner.typeOf(e)).append(" t").append(names).append(";\n");
        inner.name(e, "t" + names);
        depth = 0;
      }
      depths.put(e, depth);
    }
    return "function "
        + id
        + "\n"
        + inputs
        + "  output "
        + inner.typeOf(root)
        + " y;\nprotected\n"
        + locals
        + "algorithm\n"
        + statements
        + "  y := "
        + inner.inPlace(root)
        + ";\nend "
        + id
        + ";\n";
  }
}
