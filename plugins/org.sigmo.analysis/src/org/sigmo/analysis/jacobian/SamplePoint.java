package org.sigmo.analysis.jacobian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Numeric values for expressions, at the start values or at a generic point.
 *
 * <p>A generic point serves to test identities, so that only what vanishes everywhere vanishes
 * there. An if-expression is a mixture of its branches, and stands for all modes at once;
 * exponentials grow slowly, so that they drown nothing; and a sum that is only rounding error is
 * zero.
 */
public final class SamplePoint {
  private static final double LARGE_EXPONENT = 4;
  private static final double LARGEST_EXACT = 1e6;

  /** An inferred magnitude counts only beyond this factor from 1. */
  private static final double USUAL_SIZE = 100;

  private final int seed;
  private final boolean movesParameters;
  private final double startTime;
  private final @Nullable Magnitudes magnitudes;
  private final Evaluator calls = new Evaluator(e -> e.op() == Op.RESULT ? Double.NaN : leaf(e));
  private final Set<Variable> entered = new HashSet<>();
  private final BitSet known = new BitSet();
  private double[] values = {};

  /** As in {@link Estimate}. */
  private double[] twins = {};

  private SamplePoint(EquationGraph graph, int seed, boolean movesParameters) {
    this.seed = seed;
    this.movesParameters = movesParameters;
    startTime = Objects.requireNonNullElse(graph.getStartTime(), 0.0);
    magnitudes = null;
  }

  private SamplePoint(SamplePoint plain, Magnitudes magnitudes) {
    seed = plain.seed;
    movesParameters = plain.movesParameters;
    startTime = plain.startTime;
    this.magnitudes = magnitudes;
  }

  public static SamplePoint atStart(EquationGraph graph) {
    return new SamplePoint(graph, 0, false);
  }

  /**
   * A generic point near the start values; another for each positive seed. Parameters have their
   * present values.
   */
  public static SamplePoint generic(EquationGraph graph, int seed) {
    return new SamplePoint(graph, seed, false);
  }

  /** A generic point at which the Real parameters that can be set have other values too. */
  public static SamplePoint withOtherParameters(EquationGraph graph, int seed) {
    return new SamplePoint(graph, seed, true);
  }

  /** This generic point in other units, where the model's are far from 1. */
  SamplePoint scaled(Magnitudes sizes) {
    return new SamplePoint(this, sizes);
  }

  /** A variable's start value as a literal, for the parameters' present values. */
  public static Expr literalStart(Variable variable, EquationGraph graph) {
    Expr start = Graphs.startOf(variable, graph.getExpressions());
    if (start.isLiteral()) {
      return start;
    }
    double value = atStart(graph).calls.value(start);
    return Double.isFinite(value)
        ? start.pool().constant(variable.getType(), value)
        : start.pool().zero(variable.getType());
  }

  /**
   * The value. At a generic point it is finite: what cannot be computed gets an arbitrary value.
   */
  public double value(Expr root) {
    if (root.op() == Op.CONSTANT) {
      return root.value();
    }
    if (seed == 0) {
      return calls.value(root);
    }
    if (!known.get(root.id())) {
      for (Expr e : Walk.postOrder(List.of(root), part -> !known.get(part.id()))) {
        if (!known.get(e.id())) {
          store(e);
        }
      }
    }
    return values[root.id()];
  }

  /** The value with the rounding errors of its whole computation. */
  public Estimate estimate(Expr e) {
    double value = value(e);
    return seed == 0 || e.op() == Op.CONSTANT || value == twins[e.id()] || value == 0
        ? Estimate.ofEntry(Double.isFinite(value) ? value : 0, e)
        : new Estimate(value, twins[e.id()], e.varies(), null);
  }

  private void store(Expr e) {
    double value = compute(e, false);
    double twin = e.arity() == 0 ? value : compute(e, true);
    if (!Double.isFinite(value)) {
      value = random(e.id());
      twin = value;
    } else if ((e.op() == Op.ADD || e.op() == Op.SUBTRACT)
        && Estimate.isNoise(value, twin, values[e.operand(0).id()])) {
      value = 0;
    }
    if (e.id() >= values.length) {
      values = Arrays.copyOf(values, Math.max(e.pool().size(), values.length + values.length / 2));
      twins = Arrays.copyOf(twins, values.length);
    }
    values[e.id()] = value;
    // Small whole numbers are exact, and may be exponents or indices.
    boolean isExact = value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT;
    twins[e.id()] = isExact || !Double.isFinite(twin) ? value : Estimate.disturbed(twin);
    known.set(e.id());
  }

  private double compute(Expr e, boolean twin) {
    if (e.arity() == 0) {
      return e.op() == Op.CONSTANT ? e.value() : leaf(e);
    }
    double[] from = twin ? twins : values;
    double a = from[e.operand(0).id()];
    double b = from[e.operand(e.arity() - 1).id()];
    if (e.op() == Op.IF || e.op() == Op.SELECT) {
      return branch(e, from);
    }
    if (e.op().isArithmetic()) {
      return !e.varies()
          ? e.op().apply(a, b)
          : switch (e.op()) {
            case EXP, SINH, COSH, TANH -> e.op().apply(tamed(a), 0);
            case MIN, MAX -> a + random(e.id()) * (b - a);
            case ABS -> Math.abs(a) * (1 + random(e.id()));
            case FLOOR, SIGN -> e.op().apply(a, 0) + random(e.id());
            default -> e.op().apply(a, b);
          };
    }
    return switch (e.op()) {
      case EVENT, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> a;
      case RESULT -> result(e);
      default -> Double.NaN;
    };
  }

  /** A function's branches are not mixed, and the one that is taken may be the only flat one. */
  private double result(Expr e) {
    double value = calls.value(e);
    return value == 0
            && e.varies()
            && e.type() == ValueType.REAL
            && e.pool().calls().branching().maySwitch(e.operand(0).function())
        ? Double.NaN
        : value;
  }

  private static double tamed(double exponent) {
    double excess = Math.abs(exponent) - LARGE_EXPONENT;
    return excess <= 0
        ? exponent
        : Math.copySign(LARGE_EXPONENT + Math.atan(excess / 20), exponent);
  }

  private double branch(Expr e, double[] from) {
    Expr condition = e.operand(0);
    if (!condition.varies()) {
      double index = values[condition.id()];
      int taken = e.op() == Op.SELECT ? (int) index : index != 0 ? 1 : 2;
      return taken >= 1 && taken < e.arity() ? from[e.operand(taken).id()] : Double.NaN;
    }
    boolean inverted = condition.op() == Op.NOT;
    double mixed = from[e.operand(1).id()];
    for (int i = 2; i < e.arity(); i++) {
      double share = random(-(inverted ? condition.operand(0) : condition).id() * 31 - i);
      mixed += (inverted ? 1 - share : share) * (from[e.operand(i).id()] - mixed);
    }
    return mixed;
  }

  private double leaf(Expr e) {
    if (e.op() == Op.PRE && seed == 0) {
      return leaf(e.operand(0));
    }
    if (e.op() == Op.TIME) {
      return seed != 0 ? random(e.id()) * magnitude(e) : startTime;
    }
    if (e.op() != Op.VARIABLE) {
      return seed != 0 ? random(e.id()) : 0;
    }
    Variable variable = e.variable();
    Expr binding = variable.getBinding();
    if (binding != null && Graphs.isInvariant(variable)) {
      double present = follow(variable, binding);
      boolean moves =
          movesParameters
              && variable.getVariability() == Variability.PARAMETER
              && variable.getType() == ValueType.REAL
              && !variable.isStructural()
              && binding.variability() == Variability.CONSTANT;
      return moves ? near(e, present) : present;
    }
    double start =
        e.number() > 0 || variable.getStart() == null ? 0 : follow(variable, variable.getStart());
    start = Double.isFinite(start) ? start : 0;
    return seed == 0 ? start : near(e, start);
  }

  /** The value of a variable's binding or start attribute. A cycle among them is reported later. */
  private double follow(Variable variable, Expr attribute) {
    if (attribute.op() == Op.CONSTANT) {
      return attribute.value();
    }
    if (!entered.add(variable)) {
      return Double.NaN;
    }
    double value = value(attribute);
    entered.remove(variable);
    return value;
  }

  private double near(Expr leaf, double value) {
    double scale = value != 0 ? value : magnitude(leaf);
    return value + 0.25 * random(leaf.id()) * scale;
  }

  /** The size that a variable, or time, is taken to have. */
  public double magnitude(Expr leaf) {
    if (magnitudes != null && leaf.varies()) {
      double size = magnitudes.of(leaf);
      return size > USUAL_SIZE || size < 1 / USUAL_SIZE ? size : 1;
    }
    Expr nominal = leaf.op() == Op.VARIABLE ? leaf.variable().getNominal() : null;
    return nominal != null && nominal.op() == Op.CONSTANT && !nominal.is(0) ? nominal.value() : 1;
  }

  /** A number in (0.2, 0.8) that depends on the key and the seed alone. */
  private double random(int key) {
    return 0.2 + 0.6 * new SplittableRandom(((long) seed << 32) + key).nextDouble();
  }
}
