package org.sigmo.analysis.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.Estimate;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** The linear dependences among the rows of a sparse matrix of expressions. */
final class Dependences {
  /**
   * A vanishing sum of rows.
   *
   * @param weights by row; that of {@code row} is 1, and no other row has a lower priority
   * @param basis columns in which the other rows are independent
   */
  record Dependence(int row, Map<Integer, Expr> weights, List<Integer> basis) {
    boolean varies() {
      return weights.values().stream().anyMatch(Expr::varies);
    }

    /** The divisions in the weights by something that varies. */
    long poles() {
      return Walk.postOrder(weights.values(), Expr::varies).stream()
          .filter(e -> e.op() == Op.DIVIDE && e.operand(1).varies())
          .count();
    }
  }

  private static final int MOST_ALTERNATIVES = 6;
  private static final MathContext SHORT_NUMBER = new MathContext(6);

  private final Map<Integer, Map<Integer, Expr>> matrix;
  private final IntUnaryOperator priority;
  private final Samples samples;
  private final Pruning pruning;
  private final Expressions pool;

  Dependences(
      Map<Integer, Map<Integer, Expr>> matrix,
      IntUnaryOperator priority,
      Samples samples,
      Pruning pruning,
      Expressions pool) {
    this.matrix = matrix;
    this.priority = priority;
    this.samples = samples;
    this.pruning = pruning;
    this.pool = pool;
  }

  /** One elimination of some rows at a point. */
  private final class Trial {
    final List<Integer> rows;
    final Elimination elimination;
    final Map<Integer, Integer> pivotColumns = new HashMap<>();

    /** With a row that is best left dependent, it keeps formulas; with -1 only numbers. */
    Trial(Collection<Integer> chosen, SamplePoint point, int last) {
      boolean symbolic = last >= 0;
      rows = List.copyOf(chosen);
      List<Map<Integer, Estimate>> estimates = new ArrayList<>();
      Map<Integer, Integer> safest = new HashMap<>();
      for (int row : rows) {
        Map<Integer, Estimate> values = new HashMap<>();
        entries(row)
            .forEach(
                (column, entry) -> {
                  values.put(column, point.estimate(entry).withFormula(symbolic ? entry : null));
                  safest.merge(column, safety(symbolic ? entry : null), Math::max);
                });
        estimates.add(values);
      }
      elimination =
          Elimination.tracing(
              estimates,
              (place, entry) ->
                  6 * priority.applyAsInt(rows.get(place))
                      + 2 * safety(entry.formula())
                      + (rows.get(place) == last ? 0 : 1));
      List<Integer> columns =
          new ArrayList<>(Arrays.stream(elimination.columnsByLength()).boxed().toList());
      columns.sort(Comparator.comparingInt(column -> -safest.getOrDefault(column, 0)));
      columns.forEach(column -> pivotColumns.put(elimination.take(column), column));
    }

    /** The dependence of the row at a place, with weights made from the estimates. */
    Dependence dependence(int place, java.util.function.Function<Estimate, Expr> weight) {
      Map<Integer, Expr> weights = new LinkedHashMap<>();
      List<Integer> basis = new ArrayList<>();
      elimination
          .dependence(place, Estimate.of(1, pool.real(1)))
          .forEach(
              (other, estimate) -> {
                weights.put(rows.get(other), weight.apply(estimate));
                if (other != place) {
                  basis.add(Objects.requireNonNull(pivotColumns.get(other)));
                }
              });
      return new Dependence(rows.get(place), weights, basis);
    }
  }

  /** How good a divisor is: it should not pass through zero, nor start there. */
  private int safety(@Nullable Expr divisor) {
    return divisor == null || !divisor.varies()
        ? 2
        : Math.abs(samples.start.value(divisor)) > 0 ? 1 : 0;
  }

  private Map<Integer, Expr> entries(int row) {
    return matrix.getOrDefault(row, Map.of());
  }

  /** By how much the rank of some rows falls short at a point. */
  int deficiency(Collection<Integer> rows, SamplePoint point) {
    return new Trial(rows, point, -1).elimination.dependentRows().size();
  }

  /**
   * A basis of the dependences at the present parameter values, with the weights at one point as
   * short numbers.
   */
  List<Dependence> sampled() {
    var trial = new Trial(matrix.keySet(), samples.first, -1);
    return trial.elimination.dependentRows().stream()
        .map(place -> trial.dependence(place, weight -> pool.real(shortened(weight.value()))))
        .toList();
  }

  private static double shortened(double value) {
    return Double.isFinite(value) ? new BigDecimal(value).round(SHORT_NUMBER).doubleValue() : value;
  }

  /** A dependence among the same rows that holds everywhere, or null if none is found. */
  @Nullable Dependence exact(Dependence sampled) {
    if (holds(sampled)) {
      return sampled;
    }
    return alternatives(sampled).min(Comparator.comparingLong(Dependence::poles)).orElse(null);
  }

  /**
   * Dependences among the same rows that hold everywhere, with each of a few rows as the dependent.
   */
  Stream<Dependence> alternatives(Dependence given) {
    return Stream.concat(Stream.of(given.row), given.weights.keySet().stream())
        .filter(row -> priority.applyAsInt(row) == priority.applyAsInt(given.row))
        .distinct()
        .limit(MOST_ALTERNATIVES)
        .map(row -> leaving(given, row))
        .filter(Objects::nonNull);
  }

  private @Nullable Dependence leaving(Dependence sampled, int row) {
    var trial = new Trial(sampled.weights.keySet(), samples.first, row);
    return trial.elimination.dependentRows().stream()
        .map(
            place ->
                trial.dependence(
                    place, weight -> simplest(Objects.requireNonNull(weight.formula()))))
        .filter(this::holds)
        .findFirst()
        .orElse(null);
  }

  private Expr simplest(Expr weight) {
    double value = shortened(samples.first.value(weight));
    return samples.all().stream()
            .allMatch(point -> Math.abs(point.value(weight) - value) <= 1e-13 * Math.abs(value))
        ? pool.real(value)
        : pruning.pruned(weight);
  }

  boolean holds(Dependence dependence) {
    for (SamplePoint point : samples.all()) {
      Map<Integer, Double> sums = new HashMap<>();
      Map<Integer, Double> sizes = new HashMap<>();
      dependence.weights.forEach(
          (row, weight) ->
              entries(row)
                  .forEach(
                      (column, entry) -> {
                        double term = point.value(weight) * point.value(entry);
                        sums.merge(column, term, Double::sum);
                        sizes.merge(column, Math.abs(term), Double::sum);
                      }));
      if (!sums.entrySet().stream()
          .allMatch(
              sum -> Math.abs(sum.getValue()) <= 1e-12 * sizes.getOrDefault(sum.getKey(), 0.0))) {
        return false;
      }
    }
    return true;
  }
}
