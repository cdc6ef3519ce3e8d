package org.sigmo.analysis.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Carries start values through equations such as y = 1000*x, c = u + 1 or w = der(phi), which link
 * two variables by parameters alone. Of several, the start value that was given nearest to the top
 * counts.
 */
final class AliasStarts {
  /** The variables that one search may visit. */
  private static final int MOST_VISITS = 32;

  /** A variable as an expression of another. */
  record Link(Variable source, Expr value) {}

  private final ExprMap<List<Constraint>> equationsOf = new ExprMap<>();
  private final SamplePoint start;

  /** {@code unknowns} also holds the parameters that the initial equations give. */
  AliasStarts(EquationGraph graph, List<Constraint> equations, Numbering unknowns) {
    start = SamplePoint.atStart(graph);
    for (Constraint equation : equations) {
      if (equation.discrete()) {
        continue;
      }
      List<Expr> moving = moving(equation, unknowns);
      if (moving.size() == 2 && moving.stream().allMatch(Occurrences::isContinuous)) {
        for (Expr variable : moving) {
          if (equationsOf.get(variable) == null) {
            equationsOf.put(variable, new ArrayList<>(2));
          }
          Objects.requireNonNull(equationsOf.get(variable)).add(equation);
        }
      }
    }
  }

  private static List<Expr> moving(Constraint equation, Numbering unknowns) {
    if (equation.left().contains(Op.TIME) || equation.right().contains(Op.TIME)) {
      return List.of();
    }
    List<Expr> inputs = Occurrences.inputs(List.of(equation.left(), equation.right()));
    inputs.removeIf(e -> !e.varies() && !unknowns.contains(e));
    return inputs;
  }

  private static int rank(Expr leaf) {
    Variable variable = leaf.variable();
    return leaf.number() > 0 || variable.getStart() == null
        ? Integer.MAX_VALUE
        : variable.isFixed() ? -1 : variable.getStartRank();
  }

  /** The link to a variable with a better start value, or null. */
  @Nullable Link better(Expr variable) {
    Map<Expr, Expr> reached = new HashMap<>(Map.of(variable, variable));
    Deque<Expr> pending = new ArrayDeque<>(List.of(variable));
    Link best = null;
    while (!pending.isEmpty()) {
      Expr near = pending.remove();
      List<Constraint> equations = Objects.requireNonNullElse(equationsOf.get(near), List.of());
      for (Constraint equation : equations.subList(0, Math.min(equations.size(), MOST_VISITS))) {
        Expr far =
            Occurrences.inputs(List.of(equation.left(), equation.right())).stream()
                .filter(e -> e.varies() && !e.equals(near))
                .findFirst()
                .orElseThrow();
        Expr value =
            reached.containsKey(far) || reached.size() == MOST_VISITS
                ? null
                : affine(equation, near, far);
        if (value != null) {
          Expr whole =
              Rewriter.replacing(e -> e.equals(near) ? value : null)
                  .apply(Objects.requireNonNull(reached.get(near)));
          reached.put(far, whole);
          pending.add(far);
          if (rank(far) < rank(best == null ? variable : far.pool().variable(best.source))) {
            best = new Link(far.variable(), whole);
          }
        }
      }
    }
    return best;
  }

  /** One variable by the other, if the equation is linear in both; otherwise null. */
  private @Nullable Expr affine(Constraint equation, Expr near, Expr far) {
    Collection<Expr> slopes = Gradient.of(equation.residual(), Occurrences::isContinuous).values();
    boolean isLinear =
        slopes.size() == 2
            && slopes.stream()
                .allMatch(slope -> !slope.varies() && Math.abs(start.value(slope)) > 0);
    return isLinear && BlockSolver.isolate(equation, far) != null
        ? BlockSolver.isolate(equation, near)
        : null;
  }
}
