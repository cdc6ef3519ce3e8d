package org.sigmo.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * Numeric values for expressions, at the start values or at a generic point. Parameters have their
 * present values.
 */
public final class SamplePoint {
  private final int seed;
  private final Map<Variable, Double> parameters = new HashMap<>();
  private final Evaluator evaluator = new Evaluator(this::leaf);
  private final double startTime;

  /**
   * At a generic point an if-expression is a mixture of its branches: it stands for all modes at
   * once.
   */
  private final Rewriter mixture =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.varies() ? null : e;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          if ((e.op() != Op.IF && e.op() != Op.SELECT)
              || !e.operand(0).varies()
              || e.type() == ValueType.BOOLEAN) {
            return e.with(operands);
          }
          Expr mixed = operands[1];
          for (int i = 2; i < operands.length; i++) {
            mixed =
                mixed.plus(
                    e.pool().real(random(e.operand(0).id() + i)).times(operands[i].minus(mixed)));
          }
          return mixed;
        }
      };

  private SamplePoint(EquationGraph graph, int seed) {
    this.seed = seed;
    startTime = Objects.requireNonNullElse(graph.getStartTime(), 0.0);
  }

  public static SamplePoint atStart(EquationGraph graph) {
    return new SamplePoint(graph, 0);
  }

  /**
   * A point near the start values at which nothing vanishes by chance; another for each positive
   * seed.
   */
  public static SamplePoint generic(EquationGraph graph, int seed) {
    return new SamplePoint(graph, seed);
  }

  /** A variable's start value as a literal, for the parameters' present values. */
  public static Expr literalStart(Variable variable, EquationGraph graph) {
    Expr start = Graphs.startOf(variable, graph.getExpressions());
    double value = start.isLiteral() ? Double.NaN : atStart(graph).value(start);
    return start.isLiteral()
        ? start
        : Double.isFinite(value)
            ? start.pool().constant(variable.getType(), value)
            : start.pool().zero(variable.getType());
  }

  /**
   * The value. At a generic point it is finite: what cannot be computed gets an arbitrary value.
   */
  public double value(Expr e) {
    if (e.op() == Op.CONSTANT) {
      return e.value();
    }
    double value = evaluator.value(seed == 0 ? e : mixture.apply(e));
    return Double.isFinite(value) || seed == 0 ? value : random(e.id());
  }

  private double leaf(Expr e) {
    if (e.op() == Op.PRE) {
      return seed == 0 ? leaf(e.operand(0)) : random(e.id());
    }
    if (e.op() != Op.VARIABLE) {
      return seed != 0
          ? random(e.id())
          : e.op() == Op.TIME ? startTime : e.op() == Op.RESULT ? Double.NaN : 0;
    }
    Variable variable = e.variable();
    if (variable.getBinding() != null && Graphs.isInvariant(variable)) {
      // A cycle among the parameters is reported later.
      if (parameters.putIfAbsent(variable, Double.NaN) == null) {
        parameters.put(variable, evaluator.value(variable.getBinding()));
      }
      return Objects.requireNonNull(parameters.get(variable));
    }
    double start =
        e.number() > 0
                || variable.getStart() == null
                || parameters.putIfAbsent(variable, 0.0) != null
            ? 0
            : startValue(variable);
    if (seed == 0) {
      return start;
    }
    double scale =
        variable.getNominal() != null && variable.getNominal().op() == Op.CONSTANT
            ? variable.getNominal().value()
            : 1;
    return start + 0.25 * random(e.id()) * (start != 0 ? start : scale);
  }

  private double startValue(Variable variable) {
    double start = evaluator.value(variable.getStart());
    parameters.remove(variable);
    return Double.isFinite(start) ? start : 0;
  }

  /** A number in (0.2, 0.8) that depends on the key and the seed alone. */
  private double random(int key) {
    return 0.2 + 0.6 * new SplittableRandom(((long) seed << 32) + key).nextDouble();
  }
}
