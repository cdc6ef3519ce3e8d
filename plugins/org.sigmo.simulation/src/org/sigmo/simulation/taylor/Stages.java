package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/**
 * Pryce's solution scheme for one block of the system Jacobian. Stage k finds the derivatives of
 * order k + d from the equations differentiated k + c times, as far as these orders are not
 * negative. Early stages have more unknowns than equations, and change them as little as they can;
 * late ones are linear.
 */
final class Stages {
  /** A block's matrix is dense. */
  private static final int MAX_SIZE = 500;

  private static final int MAX_ITERATIONS = 40;
  private static final double CONVERGED = 1e-13;

  /** A correction this small that cannot be improved on is rounding noise. */
  private static final double NOISE = 1e-8;

  private static final double DEPENDENT = 1e-14;

  private record Entry(int row, int column, DoubleSupplier value) {}

  /** In order of falling offsets, so that each stage takes the first few. */
  final int[] columns;

  private final int[] c;
  private final int[] d;
  private final double[] nominals;
  private final double[][] residuals;
  private final List<Entry> entries = new ArrayList<>();
  private final SeriesArithmetic equations;
  private final SeriesArithmetic jacobian;
  private final Equation subject;
  private @Nullable LeastChange factors;

  Stages(SmoothModel model, int block, int lastStage) {
    EquationSystem system = model.analysis.system();
    Structure structure = model.analysis.structure();
    Blocks blocks = model.analysis.jacobian().blocks();
    int[] rows = falling(blocks.rows(block), structure::c);
    columns = falling(blocks.columns(block), structure::d);
    subject = system.equations().get(rows[0]);
    if (rows.length > MAX_SIZE) {
      throw SmoothModel.refusal(
          subject.getOrigin(),
          rows.length + " equations must be solved together, and its limit is " + MAX_SIZE);
    }
    c = Arrays.stream(rows).map(structure::c).toArray();
    d = Arrays.stream(columns).map(structure::d).toArray();
    nominals =
        Arrays.stream(columns)
            .mapToDouble(column -> model.nominal(system.unknowns().get(column)))
            .toArray();
    equations = new SeriesArithmetic(system, lastStage);
    jacobian = new SeriesArithmetic(system, 0);
    residuals = new double[rows.length][];
    Map<Integer, Integer> places = new HashMap<>();
    Arrays.stream(columns).forEach(column -> places.put(column, places.size()));
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Expr residual = model.residual(system.equations().get(rows[i]));
      residuals[i] = equations.add(residual, c[i]);
      Gradient.of(residual, e -> e.op() == Op.VARIABLE)
          .forEach(
              (leaf, partial) -> {
                Integer place = places.get(system.column(leaf.variable()));
                if (place != null && leaf.number() == d[place] - c[row]) {
                  double[] series = jacobian.add(model.lower(partial, subject.getOrigin()), 0);
                  entries.add(new Entry(row, place, () -> series[0]));
                }
              });
    }
  }

  private static int[] falling(int[] items, IntUnaryOperator offset) {
    return Arrays.stream(items)
        .boxed()
        .sorted(Comparator.comparingInt(item -> -offset.applyAsInt(item)))
        .mapToInt(item -> item)
        .toArray();
  }

  /** The equation that messages name. */
  Equation subject() {
    return subject;
  }

  /**
   * The first stage with all of the block's equations. Those before it leave freedom; those after
   * it are linear.
   */
  int squareStage() {
    return -c[c.length - 1];
  }

  private static int active(int[] offsets, int stage) {
    int count = 0;
    while (count < offsets.length && offsets[count] + stage >= 0) {
      count++;
    }
    return count;
  }

  /** The sign of the block's determinant at the last point that was solved for. */
  int sign() {
    return factors == null ? 0 : factors.sign();
  }

  /** Solves a stage that is after the square one. */
  void solveLinear(Jet jet, int stage) {
    move(jet, stage, new double[d.length]);
    double[] step = Objects.requireNonNull(factors).solve(residuals(jet, stage));
    Arrays.setAll(step, j -> -step[j] * nominals[j]);
    move(jet, stage, step);
    equations.evaluate(jet, stage);
  }

  /**
   * Solves any other stage, from the jet's values; false if that fails.
   *
   * @param held the columns whose value is kept if it can be
   * @param searches whether to look far, by homotopy and from other points
   */
  boolean solve(Jet jet, int stage, BitSet held, boolean searches) {
    if (c[0] + stage < 0) {
      return true;
    }
    double[] first = values(jet, stage);
    var weights = new double[first.length];
    Arrays.setAll(
        weights,
        j -> stage < squareStage() && d[j] + stage == 0 && held.get(columns[j]) ? 0 : nominals[j]);
    double[] free = Arrays.copyOf(nominals, first.length);
    for (double[] scale : Arrays.equals(weights, free) ? List.of(free) : List.of(weights, free)) {
      for (int attempt = 0; attempt < (searches ? 7 : 1); attempt++) {
        double[] from = first.clone();
        // Away from a start at which the Jacobian is singular: by ever more, in turn to each side.
        double shift =
            attempt == 0 ? 0 : Math.pow(10, (attempt + 1) / 2 - 3) * (attempt % 2 == 1 ? 1 : -1);
        Arrays.setAll(
            from,
            j ->
                first[j]
                    + (scale[j] == 0
                        ? 0
                        : shift * (1 + j % 7 / 7.0) * (Math.abs(first[j]) + scale[j])));
        move(jet, stage, from);
        if (newton(jet, stage, scale, new double[c.length])) {
          return true;
        }
        move(jet, stage, from);
        if (searches && homotopy(jet, stage, scale)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Follows f(x) = s f(x₀) from s = 1 to 0. */
  private boolean homotopy(Jet jet, int stage, double[] weights) {
    double[] first = residuals(jet, stage);
    double remaining = 1;
    double stride = 0.1;
    for (int attempt = 0; attempt < 1000 && remaining > 0 && stride > 1e-6 * remaining; attempt++) {
      double next = Math.max(0, remaining - stride);
      double[] reached = values(jet, stage);
      if (newton(jet, stage, weights, Arrays.stream(first).map(value -> next * value).toArray())) {
        remaining = next;
        stride = Math.min(2 * stride, next);
      } else {
        move(jet, stage, reached);
        stride /= 4;
      }
    }
    return remaining == 0;
  }

  /** Gauss–Newton for residuals equal to a target, damped by the natural monotonicity test. */
  private boolean newton(Jet jet, int stage, double[] weights, double[] target) {
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] base = values(jet, stage);
      LeastChange matrix = factor(jet, stage, weights);
      if (matrix.rank() < active(c, stage)) {
        return false;
      }
      double[] step = correction(matrix, jet, stage, target);
      double size = size(step, base, weights);
      for (double damping = 1; ; damping /= 3) {
        if (!Double.isFinite(size) || damping < 1e-6 || (damping < 1 && size <= NOISE)) {
          move(jet, stage, base);
          equations.evaluate(jet, stage);
          return size <= NOISE;
        }
        double[] trial = base.clone();
        for (int j = 0; j < trial.length; j++) {
          trial[j] -= damping * step[j] * weights[j];
        }
        move(jet, stage, trial);
        double rest = size(correction(matrix, jet, stage, target), base, weights);
        if (size <= CONVERGED) {
          return true;
        }
        if (rest <= (1 - damping / 4) * size) {
          break;
        }
      }
    }
    return false;
  }

  private double[] correction(LeastChange matrix, Jet jet, int stage, double[] target) {
    double[] values = residuals(jet, stage);
    Arrays.setAll(values, i -> values[i] - target[i]);
    return matrix.solve(values);
  }

  /** Relative to the largest of the stage's values too, whose rounding reaches the others. */
  private double size(double[] step, double[] base, double[] weights) {
    double largest = 0;
    double size = 0;
    for (int j = 0; j < step.length; j++) {
      largest = Math.max(largest, Math.abs(base[j]) / nominals[j]);
    }
    for (int j = 0; j < step.length; j++) {
      size =
          Math.max(
              size,
              Math.abs(step[j] * weights[j])
                  / (Math.abs(base[j]) + nominals[j] * (1 + 1e-3 * largest)));
    }
    return size;
  }

  private LeastChange factor(Jet jet, int stage, double[] weights) {
    jacobian.evaluate(jet, 0);
    var matrix = new double[active(c, stage)][weights.length];
    for (Entry entry : entries) {
      if (entry.row < matrix.length) {
        matrix[entry.row][entry.column] = entry.value.getAsDouble() * weights[entry.column];
      }
    }
    factors = new LeastChange(matrix, weights.length, DEPENDENT);
    return factors;
  }

  private double[] residuals(Jet jet, int stage) {
    equations.evaluate(jet, stage);
    return IntStream.range(0, active(c, stage))
        .mapToDouble(i -> residuals[i][c[i] + stage] * Jet.factorial(c[i] + stage))
        .toArray();
  }

  private double[] values(Jet jet, int stage) {
    return IntStream.range(0, active(d, stage))
        .mapToDouble(j -> jet.get(columns[j], d[j] + stage))
        .toArray();
  }

  private void move(Jet jet, int stage, double[] values) {
    for (int j = 0; j < values.length; j++) {
      jet.set(columns[j], d[j] + stage, values[j]);
    }
  }
}
