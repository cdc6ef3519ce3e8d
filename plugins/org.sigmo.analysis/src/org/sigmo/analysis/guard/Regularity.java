package org.sigmo.analysis.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Checks;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Watches the blocks of the system Jacobian that vary. Newton's method reports a singular point
 * that it meets, but a step can pass over one; that shows in the sign of the determinant.
 */
final class Regularity {
  /** A determinant's expression grows exponentially with the block's size. */
  private static final int MAX_SIZE = 8;

  /** Keeps the cost of the checks small in large models. */
  private static final int MAX_WATCHED = 500;

  /**
   * A coefficient of a derivative that has shrunk to this part of its first value is about to
   * vanish ...
   */
  private static final double VANISHING = 1e-6;

  /** ... if the state then moves this many times its size in the time that has passed. */
  private static final double RUNAWAY = 1e4;

  /** A determinant that comes to rest at zero may fall below it by this part of its first value. */
  private static final double OVERSHOOT = 1e-3;

  private final ModelAnalysis analysis;
  private @Nullable Discontinuities discontinuities;
  private final EquationGraph graph;
  private final Expressions pool;

  Regularity(ModelAnalysis analysis) {
    this.analysis = analysis;
    graph = analysis.graph();
    pool = graph.getExpressions();
  }

  void guard(IntPredicate isInPart, Phases phases) {
    int watched = 0;
    for (int block : analysis.jacobian().varyingBlocks()) {
      int[] columns = analysis.jacobian().blocks().columns(block);
      List<Expr> entries = new ArrayList<>();
      if (isInPart.test(analysis.jacobian().blocks().rows(block)[0])) {
        continue;
      }
      for (int row : analysis.jacobian().blocks().rows(block)) {
        entries.addAll(analysis.jacobian().withinBlock(row).values());
      }
      // A determinant may well change its sign with the mode.
      if (Walk.postOrder(entries, Expr::varies).stream()
          .anyMatch(e -> Guards.isDiscrete(e) || (e.varies() && e.op() == Op.IF))) {
        analysis.jacobian().block(block).forEach((row, own) -> warnOfModes(row, own, phases));
      } else if (columns.length <= MAX_SIZE
          && watched < MAX_WATCHED
          && entries.stream().noneMatch(Guards::isUndefined)
          && !discontinuities().mayJump(entries)) {
        watch(analysis.jacobian().block(block), columns);
        watched++;
      }
    }
  }

  private Discontinuities discontinuities() {
    discontinuities = discontinuities != null ? discontinuities : new Discontinuities(analysis);
    return discontinuities;
  }

  /**
   * Warns of a mode in which an equation loses its leading derivatives, and constrains the states
   * instead.
   */
  private void warnOfModes(int row, Map<Integer, Expr> entries, Phases phases) {
    if (entries.keySet().stream().allMatch(column -> analysis.structure().d(column) == 0)
        && entries.size() > 1) {
      return;
    }
    List<Expr> conditions =
        Walk.postOrder(entries.values(), Expr::varies).stream()
            .filter(e -> e.op() == Op.IF && e.operand(0).variability() == Variability.DISCRETE)
            .map(e -> e.operand(0))
            .distinct()
            .limit(MAX_SIZE)
            .toList();
    for (Expr condition : conditions) {
      for (boolean value : new boolean[] {true, false}) {
        Rewriter mode = Rewriter.replacing(e -> e.equals(condition) ? pool.bool(value) : null);
        if (entries.values().stream().allMatch(entry -> mode.apply(entry).is(0))) {
          Equation equation = analysis.system().equations().get(row);
          phases.warn(
              Diagnostic.warning(
                      Code.SINGULAR_JACOBIAN,
                      equation.getOrigin(),
                      "the model's structure changes with its mode: while "
                          + condition
                          + " is "
                          + value
                          + ", the equation "
                          + Printer.brief(equation)
                          + " does not determine "
                          + leading(row, entries.keySet())
                          + "; a run stops there unless the equation holds already")
                  .withHint(
                      "use the same derivatives in all branches, such as der(x) = 0 with reinit(x, 0) for x = 0"));
          return;
        }
      }
    }
  }

  private String leading(int row, Collection<Integer> columns) {
    return Wording.list(
        columns.stream()
            .map(
                column ->
                    pool.variable(
                        analysis.system().unknowns().get(column),
                        Math.max(0, analysis.structure().d(column) - analysis.structure().c(row))))
            .toList(),
        MAX_SIZE);
  }

  private void watch(Map<Integer, Map<Integer, Expr>> matrix, int[] columns) {
    Expr determinant = determinant(matrix.values(), columns);
    if (!determinant.varies()) {
      return;
    }
    int row =
        matrix.keySet().stream()
            .max(Comparator.comparingInt(analysis.structure()::c))
            .orElseThrow();
    Equation equation = analysis.system().equations().get(row);
    Expr first = initially("determinant" + row, determinant, equation);
    boolean isRate =
        columns.length == 1
            && analysis.structure().c(row) == 0
            && analysis.structure().d(columns[0]) > 0;
    Expr signed = first.apply(Op.SIGN).times(determinant);
    Expr isSingular = signed.apply(Op.LESS, pool.real(-OVERSHOOT).times(first.apply(Op.ABS)));
    if (isRate) {
      Expr isSmall = signed.apply(Op.LESS, pool.real(VANISHING).times(first.apply(Op.ABS)));
      isSingular = isSingular.or(isSmall.and(runsAway(columns[0], equation)));
    }
    Checks.add(
        graph,
        ActionKind.WARNING,
        isSingular,
        "the system Jacobian has "
            + (isRate ? "passed or neared" : "passed")
            + " a singular point, where the equation "
            + Printer.brief(equation)
            + " does not determine "
            + leading(row, Arrays.stream(columns).boxed().toList())
            + "; beyond it the solution may not be the only one",
        equation.getOrigin());
  }

  /** A parameter that keeps an expression's initial value. */
  private Expr initially(String name, Expr value, Equation equation) {
    Variable first =
        Auxiliaries.variable(name, ValueType.REAL, Variability.PARAMETER, equation.getOrigin());
    first.setFixed(false);
    graph.getVariables().add(first);
    Equation initial = GraphFactory.eINSTANCE.createEquation();
    initial.setLeft(pool.variable(first));
    initial.setRight(value);
    initial.setOrigin(equation.getOrigin());
    graph.getInitialEquations().add(initial);
    return pool.variable(first);
  }

  private Expr runsAway(int column, Equation equation) {
    Variable variable = analysis.system().unknowns().get(column);
    int order = analysis.structure().d(column);
    Expr state = pool.variable(variable, order - 1);
    Expr size =
        state.apply(Op.ABS).plus(initially("first" + column, state, equation).apply(Op.ABS));
    Expr elapsed =
        pool.time().minus(pool.real(Objects.requireNonNullElse(graph.getStartTime(), 0.0)));
    return pool.real(RUNAWAY)
        .times(size)
        .apply(Op.LESS, pool.variable(variable, order).times(elapsed).apply(Op.ABS));
  }

  /** Laplace's expansion, which needs no division. The minors are kept by their sets of columns. */
  private Expr determinant(Collection<Map<Integer, Expr>> rows, int[] columns) {
    Map<Integer, Expr> minors = Map.of(0, pool.real(1));
    for (Map<Integer, Expr> row : rows) {
      Map<Integer, Expr> larger = new TreeMap<>();
      minors.forEach(
          (used, minor) -> {
            for (int k = 0; k < columns.length; k++) {
              Expr entry = row.get(columns[k]);
              if (entry != null && (used >> k & 1) == 0) {
                Expr term = entry.times(minor);
                larger.merge(
                    used | 1 << k,
                    Integer.bitCount(used >> k) % 2 == 0 ? term : term.negated(),
                    Expr::plus);
              }
            }
          });
      minors = larger;
    }
    return minors.getOrDefault((1 << columns.length) - 1, pool.real(0));
  }
}
