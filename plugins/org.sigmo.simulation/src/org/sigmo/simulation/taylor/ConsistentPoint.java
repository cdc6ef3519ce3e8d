package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.graph.Causality;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;

/**
 * Finds the initial point. The start values are projected stage by stage; if that leaves initial
 * conditions unmet, Gauss–Newton moves the point among the consistent ones. Where the conditions
 * leave freedom, the states take their start values, as they do with the other method.
 */
final class ConsistentPoint {
  private static final double MET = 1e-12;
  private static final double CONFLICT = 1e-7;
  private static final double DEPENDENT = 1e-6;
  private static final double DIFFERENCE = 1e-6;
  private static final int MAX_ITERATIONS = 50;
  private static final int MAX_FREE = 1000;

  private record Condition(Expr left, Expr right, Origin origin) {}

  private record Coordinate(int column, int derivative, double nominal) {}

  private final Scheme scheme;
  private final SmoothModel model;
  private final Expressions pool;
  private final List<Coordinate> coordinates = new ArrayList<>();

  /** The model's own come first, and then the states' start values. */
  private final List<Condition> conditions = new ArrayList<>();

  private final int required;

  ConsistentPoint(Scheme scheme) {
    this.scheme = scheme;
    model = scheme.model;
    EquationGraph graph = model.analysis.graph();
    pool = graph.getExpressions();
    for (Variable variable : graph.getVariables()) {
      if (variable.isFixed()
          && !Graphs.isInvariant(variable)
          && variable.getCausality() != Causality.INPUT) {
        Expr value =
            variable.getReplacement() != null ? variable.getReplacement() : pool.variable(variable);
        conditions.add(
            new Condition(value, pool.real(model.startOf(variable)), variable.getOrigin()));
      }
    }
    graph
        .getInitialEquations()
        .forEach(
            equation ->
                conditions.add(
                    new Condition(equation.getLeft(), equation.getRight(), equation.getOrigin())));
    required = conditions.size();
    List<Expr> states = new ArrayList<>(model.analysis.selection().states());
    for (StateSet set : model.analysis.selection().sets()) {
      states.addAll(
          set.candidates().subList(set.candidates().size() - set.size(), set.candidates().size()));
    }
    states.sort(
        Comparator.comparing(state -> state.number() > 0 || state.variable().getStart() == null));
    for (Expr state : states) {
      conditions.add(
          new Condition(
              state,
              pool.real(state.number() > 0 ? 0 : model.startOf(state.variable())),
              state.variable().getOrigin()));
    }
    for (int column = 0; column < scheme.guessed.length; column++) {
      for (int derivative = 0; derivative < scheme.guessed[column]; derivative++) {
        coordinates.add(
            new Coordinate(
                column, derivative, model.nominal(model.analysis.system().unknowns().get(column))));
      }
    }
  }

  Jet find(double time, Phases phases) {
    Jet jet = scheme.jet(time);
    List<Variable> unknowns = model.analysis.system().unknowns();
    var held = new BitSet();
    for (int column = 0; column < unknowns.size(); column++) {
      jet.set(column, 0, model.startOf(unknowns.get(column)));
    }
    long freedom = model.analysis.structure().degreesOfFreedom();
    // Most conditions give a value outright.
    Set<Expr> given = new HashSet<>();
    for (Condition condition :
        conditions.subList(0, required < freedom ? conditions.size() : required)) {
      int column =
          condition.left.op() == Op.VARIABLE
              ? model.analysis.system().column(condition.left.variable())
              : -1;
      if (column >= 0 && !condition.right.varies() && given.add(condition.left)) {
        jet.set(column, condition.left.number(), model.atStart(condition.right));
        held.set(column, held.get(column) || condition.left.number() == 0);
      }
    }
    Stages failed = scheme.project(jet, held, true);
    if (failed != null) {
      throw scheme.failure(
          failed,
          time,
          "no consistent point with a regular Jacobian is found near the start values");
    }
    if (required < freedom) {
      phases.warn(
          Diagnostic.warning(
                  Code.INITIALIZATION,
                  model.analysis.graph().getOrigin(),
                  "the initial conditions are incomplete; start values are used for "
                      + Wording.count(freedom - required, "state"))
              .withHint("set fixed = true, or add initial equations"));
    }
    if (!Arrays.stream(residuals(jet))
        .limit(required < freedom ? conditions.size() : required)
        .allMatch(value -> Math.abs(value) <= MET)) {
      jet = meet(jet, phases);
    }
    double[] left = residuals(jet);
    for (int i = 0; i < required; i++) {
      Condition condition = conditions.get(i);
      if (!(Math.abs(left[i])
          <= CONFLICT * Math.max(1, Math.abs(scheme.evaluator(jet, 0).value(condition.left))))) {
        throw new ModelException(
            Code.INITIALIZATION,
            condition.origin,
            "no consistent point is found that meets the initial condition "
                + condition.left
                + " = "
                + condition.right);
      }
    }
    return jet;
  }

  private double[] residuals(Jet jet) {
    Evaluator point = scheme.evaluator(jet, 0);
    return conditions.stream()
        .mapToDouble(condition -> point.value(condition.left) - point.value(condition.right))
        .toArray();
  }

  private Jet meet(Jet first, Phases phases) {
    if (coordinates.size() > MAX_FREE) {
      throw SmoothModel.refusal(
          model.analysis.graph().getOrigin(),
          "its initial equations involve more than " + MAX_FREE + " values");
    }
    Jet jet = first;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      Jet base = jet;
      LeastChange matrix =
          phases.run(
              "initialization",
              () -> new LeastChange(sensitivities(base), coordinates.size(), DEPENDENT));
      double[] step = matrix.solve(residuals(base));
      double size = Math.sqrt(LeastChange.dot(step, step));
      for (double damping = 1; jet == base; damping /= 3) {
        if (!(size > 1e-15) || damping < 1e-6) {
          return base;
        }
        Jet trial = moved(base, step, -damping);
        if (trial != null) {
          double[] rest = matrix.solve(residuals(trial));
          jet = Math.sqrt(LeastChange.dot(rest, rest)) <= (1 - damping / 4) * size ? trial : base;
        }
      }
    }
    return jet;
  }

  /** The derivatives of the conditions along the consistent points, by central differences. */
  private double[][] sensitivities(Jet jet) {
    var matrix = new double[conditions.size()][coordinates.size()];
    Evaluator point = scheme.evaluator(jet, 0);
    double[] noise =
        conditions.stream()
            .mapToDouble(condition -> 1e-14 * Math.abs(point.value(condition.left)))
            .toArray();
    for (int k = 0; k < coordinates.size(); k++) {
      Coordinate coordinate = coordinates.get(k);
      var direction = new double[coordinates.size()];
      direction[k] =
          DIFFERENCE
              * (1
                  + Math.abs(jet.get(coordinate.column, coordinate.derivative))
                      / coordinate.nominal);
      double[] above = residuals(Objects.requireNonNullElse(moved(jet, direction, 1), jet));
      double[] below = residuals(Objects.requireNonNullElse(moved(jet, direction, -1), jet));
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][k] =
            Math.abs(above[i] - below[i]) > noise[i]
                ? (above[i] - below[i]) / (2 * direction[k])
                : 0;
      }
    }
    return matrix;
  }

  private @Nullable Jet moved(Jet jet, double[] direction, double factor) {
    Jet moved = jet.copy();
    for (int k = 0; k < direction.length; k++) {
      Coordinate at = coordinates.get(k);
      moved.set(
          at.column,
          at.derivative,
          jet.get(at.column, at.derivative) + factor * direction[k] * at.nominal);
    }
    return scheme.project(moved, new BitSet(), false) == null ? moved : null;
  }
}
