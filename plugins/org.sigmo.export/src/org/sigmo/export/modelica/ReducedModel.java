package org.sigmo.export.modelica;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.export.PublicNames;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Turns an analysed graph into one of index 1: each equation with its derivatives, in which a
 * derivative that belongs to no state is a variable of its own (a dummy derivative).
 *
 * <p>No fixed choice of states holds for a {@link StateSet}. Each of its candidates c gets a free
 * state z with der(z) = c', and c is z projected on the constraints: c = z + Gᵀμ, with G their
 * Jacobian. That has index 1 wherever G has full rank, and μ = 0 on the exact solution.
 */
public final class ReducedModel {
  private final ModelAnalysis analysis;
  private final EquationGraph graph;
  private final Expressions pool;
  private final Set<Expr> states;
  private final Set<Expr> candidates = new HashSet<>();
  private final Map<Expr, Variable> dummies = new LinkedHashMap<>();
  private final List<Variable> added = new ArrayList<>();

  private final Rewriter renaming =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.op() == Op.WITH_DERIVATIVE
              ? apply(e.operand(0))
              : e.op() == Op.VARIABLE && e.number() > 0 ? renamed(e) : null;
        }
      };

  private ReducedModel(ModelAnalysis analysis) {
    this.analysis = analysis;
    graph = analysis.graph();
    pool = graph.getExpressions();
    states = new HashSet<>(analysis.selection().states());
    analysis.selection().sets().forEach(set -> candidates.addAll(set.candidates()));
  }

  /** Changes the analysis's graph, and returns it. */
  public static EquationGraph of(ModelAnalysis analysis) {
    return new ReducedModel(analysis).reduce();
  }

  private EquationGraph reduce() {
    Differentiator derivative = Differentiator.inTime();
    List<Equation> equations = analysis.system().equations();
    for (int i = 0; i < equations.size(); i++) {
      Equation equation = equations.get(i);
      for (int order = 0; order < analysis.structure().c(i); order++) {
        equation =
            add(
                graph.getEquations(),
                derivative.apply(equation.getLeft()),
                derivative.apply(equation.getRight()),
                equation.getOrigin());
      }
    }
    Graphs.rewrite(graph, renaming);
    for (Expr state : analysis.selection().states()) {
      Expr rate = renaming.apply(next(state));
      if (rate.number() == 0) {
        add(graph.getEquations(), next(renaming.apply(state)), rate, state.variable().getOrigin());
      }
    }
    List<StateSet> sets = analysis.selection().sets();
    for (int i = 0; i < sets.size(); i++) {
      project(sets.get(i), "set" + (i + 1));
    }
    graph.getVariables().forEach(variable -> variable.setStateSelect(StateSelect.DEFAULT));
    graph.getVariables().addAll(dummies.values());
    graph.getVariables().addAll(added);
    return graph;
  }

  private Expr next(Expr e) {
    return pool.variable(e.variable(), e.number() + 1);
  }

  private Expr renamed(Expr derivative) {
    Expr below = pool.variable(derivative.variable(), derivative.number() - 1);
    if (states.contains(below)
        && !states.contains(derivative)
        && !candidates.contains(derivative)) {
      return next(below.number() == 0 ? below : dummy(below));
    }
    return dummy(derivative);
  }

  private Expr dummy(Expr derivative) {
    return pool.variable(
        dummies.computeIfAbsent(
            derivative,
            e -> {
              Variable variable = GraphFactory.eINSTANCE.createVariable();
              variable.setName(PublicNames.of(e));
              variable.setVariability(Variability.CONTINUOUS);
              variable.setOrigin(e.variable().getOrigin());
              return variable;
            }));
  }

  private void project(StateSet set, String name) {
    List<List<Expr>> normal =
        Stream.<List<Expr>>generate(ArrayList::new)
            .limit(set.intermediates() + (long) set.candidates().size())
            .toList();
    for (int i = 0; i < set.matrix().size(); i++) {
      Expr multiplier =
          pool.variable(
              auxiliary(
                  name + ".mu" + (i + 1),
                  Variability.CONTINUOUS,
                  set,
                  "Zero on the exact solution"));
      multiplier.variable().setStart(pool.real(0));
      multiplier.variable().setFixed(true);
      set.matrix()
          .get(i)
          .forEach(
              (column, entry) -> normal.get(column).add(renaming.apply(entry).times(multiplier)));
    }
    for (int j = 0; j < set.intermediates(); j++) {
      // With this unknown, initialization has as many equations as unknowns. It comes out as zero.
      Variable slack = auxiliary(name + ".zero" + (j + 1), Variability.PARAMETER, set, "");
      add(graph.getEquations(), pool.sum(normal.get(j)), pool.variable(slack), set.origin());
    }
    // The best states first, as they are the first to take their start values.
    for (int j = set.candidates().size() - 1; j >= 0; j--) {
      Expr candidate = set.candidates().get(j);
      Variable state =
          auxiliary(
              name + "." + PublicNames.of(candidate),
              Variability.CONTINUOUS,
              set,
              PublicNames.of(candidate) + " before its projection on the constraints");
      if (candidate.number() == 0) {
        state.setStart(candidate.variable().getStart());
        state.setNominal(candidate.variable().getNominal());
      }
      add(
          graph.getEquations(),
          pool.variable(state, 1),
          renaming.apply(next(candidate)),
          set.origin());
      add(
          graph.getEquations(),
          renaming.apply(candidate),
          pool.variable(state).plus(pool.sum(normal.get(set.intermediates() + j))),
          set.origin());
    }
  }

  private Variable auxiliary(
      String name, Variability variability, StateSet set, String description) {
    Variable variable = Auxiliaries.variable(name, ValueType.REAL, variability, set.origin());
    variable.setDescription(description);
    added.add(variable);
    return variable;
  }

  private static Equation add(List<Equation> equations, Expr left, Expr right, Origin origin) {
    Equation equation = GraphFactory.eINSTANCE.createEquation();
    equation.setLeft(left);
    equation.setRight(right);
    equation.setOrigin(origin);
    equations.add(equation);
    return equation;
  }
}
