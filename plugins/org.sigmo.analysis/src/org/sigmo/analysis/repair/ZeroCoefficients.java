package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Finds variables that multiply a derivative, and that their own equations make zero for the
 * present parameter values, as a capacitance that is switched off. The Jacobian's check would take
 * them for generic numbers.
 */
final class ZeroCoefficients {
  /** How many definitions in a row are followed. */
  private static final int MOST_LINKS = 4;

  private final EquationGraph graph;
  private final Expr zero;
  private final Samples samples;
  private final Map<Expr, Equation> definitions = new HashMap<>();

  /**
   * For each variable looked at, the invariant expressions that make it zero; none if it is not.
   */
  private final Map<Expr, Optional<Set<Expr>>> causes = new HashMap<>();

  ZeroCoefficients(EquationGraph graph) {
    this.graph = graph;
    zero = graph.getExpressions().real(0);
    samples = new Samples(graph, point -> point);
  }

  /** Puts zero in their place, but for their own equations. Returns whether there were any. */
  boolean remove(Repair repair) {
    Set<Expr> zeros = coefficients();
    if (zeros.isEmpty()) {
      return false;
    }
    graph.getEquations().stream()
        .filter(
            equation ->
                Occurrences.isContinuous(equation.getLeft()) && equation.getLeft().number() == 0)
        .forEach(equation -> definitions.putIfAbsent(equation.getLeft(), equation));
    zeros.removeIf(variable -> causeOf(variable, MOST_LINKS).isEmpty());
    if (zeros.isEmpty()) {
      return false;
    }
    var freezing = new Freezing(samples);
    for (Expr variable : zeros) {
      freezing.freezeAll(List.copyOf(causeOf(variable, 0).orElseThrow()));
      repair.note(
          RepairReport.Kind.PARAMETERS,
          List.of(Objects.requireNonNull(definitions.get(variable))),
          "what gives " + variable + " = 0");
    }
    Rewriter without = Rewriter.replacing(e -> zeros.contains(e) ? zero : e.varies() ? null : e);
    for (Equation equation : graph.getEquations()) {
      boolean isDefinition =
          zeros.contains(equation.getLeft())
              && equation.equals(definitions.get(equation.getLeft()));
      equation.setRight(isDefinition ? zero : without.apply(equation.getRight()));
      equation.setLeft(isDefinition ? equation.getLeft() : without.apply(equation.getLeft()));
    }
    freezing.apply(graph);
    return true;
  }

  private Set<Expr> coefficients() {
    Predicate<Expr> mayHoldOne = e -> e.containsDerivative() && e.contains(Op.MULTIPLY);
    List<Expr> sides = new ArrayList<>();
    for (Equation equation : graph.getEquations()) {
      if (mayHoldOne.test(equation.getLeft()) || mayHoldOne.test(equation.getRight())) {
        Collections.addAll(sides, equation.getLeft(), equation.getRight());
      }
    }
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr e : Walk.postOrder(sides, part -> part.varies() && mayHoldOne.test(part))) {
      for (int i = 0; e.op() == Op.MULTIPLY && i < 2; i++) {
        if (e.operand(i).containsDerivative() && Occurrences.isContinuous(e.operand(1 - i))) {
          found.add(e.operand(1 - i));
        }
      }
    }
    return found;
  }

  private Optional<Set<Expr>> causeOf(Expr variable, int links) {
    Equation definition = definitions.get(variable);
    if (definition != null && links > 0 && causes.putIfAbsent(variable, Optional.empty()) == null) {
      Set<Expr> used = new LinkedHashSet<>();
      if (folding(used, links - 1).apply(definition.getRight()).is(0)) {
        causes.put(variable, Optional.of(used));
      }
    }
    return causes.getOrDefault(variable, Optional.empty());
  }

  /** Puts in the zeros and the conditions that the parameters decide, and notes them as used. */
  private Rewriter folding(Set<Expr> used, int links) {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        if (e.op().isTransparent()) {
          return apply(e.operand(0));
        }
        if (e.varies()) {
          Optional<Set<Expr>> cause = causeOf(e, links);
          cause.ifPresent(used::addAll);
          return cause.isPresent() ? zero : Occurrences.isHeld(e) || e.op() == Op.RESULT ? e : null;
        }
        boolean isDecided =
            !e.contains(Op.CALL)
                && (e.type() == ValueType.BOOLEAN
                    || (e.type() == ValueType.REAL && samples.first.value(e) == 0))
                && Walk.find(e, Op.VARIABLE).stream()
                    .allMatch(leaf -> samples.first.value(leaf) == samples.second.value(leaf));
        if (isDecided) {
          used.add(e);
        }
        return isDecided ? e.pool().constant(e.type(), samples.first.value(e)) : e;
      }
    };
  }
}
