package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Makes parameters structural: they keep their present values, which take their place in the
 * equations.
 */
final class Freezing {
  private final Samples samples;
  private final Set<Expr> frozen = new LinkedHashSet<>();

  Freezing(Samples samples) {
    this.samples = samples;
  }

  /**
   * Freezes the parameters that make factors of the entries zero or, if there are none, all in the
   * entries. Returns them.
   */
  List<Expr> freeze(List<Expr> entries) {
    List<Expr> parts =
        Walk.postOrder(entries, Expr::varies).stream().filter(e -> !e.varies()).toList();
    List<Expr> zeros =
        parts.stream()
            .filter(e -> samples.first.value(e) == 0 && samples.otherParameters.value(e) != 0)
            .toList();
    List<Expr> zeroParameters =
        parameters(zeros).stream().filter(e -> samples.first.value(e) == 0).toList();
    List<Expr> chosen =
        !zeroParameters.isEmpty() ? zeroParameters : parameters(zeros.isEmpty() ? parts : zeros);
    frozen.addAll(chosen);
    return chosen;
  }

  /**
   * Freezes the parameters that choose among the entries' branches: other values were not sampled.
   */
  void freezeSwitches(List<Expr> entries) {
    List<Expr> switches = new ArrayList<>();
    for (Expr e : withBindings(entries)) {
      if (!e.varies() && e.type() != ValueType.REAL) {
        switches.add(e);
      }
    }
    frozen.addAll(parameters(switches));
  }

  /** Freezes all parameters within expressions. */
  void freezeAll(List<Expr> roots) {
    frozen.addAll(parameters(roots));
  }

  /** Those whose value is known before initialization. */
  private List<Expr> parameters(List<Expr> roots) {
    return Walk.postOrder(roots, e -> true).stream()
        .filter(
            e ->
                e.op() == Op.VARIABLE
                    && !e.varies()
                    && samples.first.value(e) == samples.second.value(e))
        .toList();
  }

  /** All subexpressions, with those of the parameters' bindings. */
  private static Set<Expr> withBindings(List<Expr> roots) {
    Set<Expr> seen = new LinkedHashSet<>();
    for (List<Expr> next = roots; !next.isEmpty(); ) {
      next =
          Walk.postOrder(next, e -> !seen.contains(e)).stream()
              .filter(
                  e ->
                      seen.add(e)
                          && e.op() == Op.VARIABLE
                          && !e.varies()
                          && e.variable().getBinding() != null)
              .map(e -> e.variable().getBinding())
              .toList();
    }
    return seen;
  }

  boolean isFrozen(Expr parameter) {
    return frozen.contains(parameter);
  }

  /** The parameter and its value, as text. */
  String describe(Expr parameter) {
    return parameter + " = " + literal(parameter);
  }

  private Expr literal(Expr parameter) {
    return parameter.pool().constant(parameter.type(), samples.first.value(parameter));
  }

  void apply(EquationGraph graph) {
    if (frozen.isEmpty()) {
      return;
    }
    Set<Expr> all = withBindings(List.copyOf(frozen));
    all.removeIf(e -> e.op() != Op.VARIABLE);
    all.forEach(e -> e.variable().setStructural(true));
    Graphs.rewrite(
        graph,
        Rewriter.replacing(
            e ->
                all.contains(e) && e.type() != ValueType.STRING && e.type() != ValueType.OBJECT
                    ? literal(e)
                    : null));
  }
}
