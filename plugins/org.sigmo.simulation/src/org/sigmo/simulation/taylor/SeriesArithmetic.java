package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Taylor arithmetic on expressions, one order at a time: a coefficient of order m costs O(m) for
 * each operation. An expression with offset c gets its coefficient of order k + c at stage k.
 */
final class SeriesArithmetic {
  /** For u = f(a, b), the partials are the operations that give ∂u/∂a and ∂u/∂b. */
  private static final class Operation {
    final Expr e;
    final int offset;
    final double[] series;
    final List<Operation> operands = new ArrayList<>(2);
    final Map<Operation, Operation> partials = new LinkedHashMap<>();
    int column;

    Operation(Expr e, int offset, int stages) {
      this.e = e;
      this.offset = offset;
      series = new double[offset + stages + 1];
    }
  }

  private final Map<Expr, Operation> known = new HashMap<>();
  private final List<Operation> operations = new ArrayList<>();
  private final EquationSystem system;
  private final int lastStage;

  SeriesArithmetic(EquationSystem system, int lastStage) {
    this.system = system;
    this.lastStage = lastStage;
  }

  /**
   * Adds a lowered expression, and returns the array that its series will be in. Offsets must not
   * rise from call to call.
   */
  double[] add(Expr root, int offset) {
    int first = operations.size();
    Operation result = record(root, offset);
    for (int i = first; i < operations.size() && offset + lastStage > 0; i++) {
      Operation operation = operations.get(i);
      Expr e = operation.e;
      if (e.op() == Op.POWER || e.op().isMathFunction()) {
        for (int k = 0; k < e.arity(); k++) {
          if (e.operand(k).varies()) {
            operation.partials.put(operation.operands.get(k), record(partial(e, k), offset));
          }
        }
      }
    }
    return result.series;
  }

  private static Expr partial(Expr e, int operand) {
    if (e.op() == Op.POWER) {
      Expr base = e.operand(0);
      Expr byBase = e.operand(1).times(e).over(base);
      Expr byExponent = e.times(base.apply(Op.LOG));
      return base.equals(e.operand(1))
          ? byBase.plus(byExponent)
          : operand == 0 ? byBase : byExponent;
    }
    // The other operand is closed to the search, though it may hold this one.
    return Gradient.of(e, e.operands()::contains)
        .getOrDefault(e.operand(operand), e.pool().real(0));
  }

  private Operation record(Expr root, int offset) {
    for (Expr e : Walk.postOrder(List.of(root), part -> !known.containsKey(part))) {
      if (!known.containsKey(e)) {
        var operation = new Operation(e, offset, lastStage);
        e.operands().forEach(operand -> operation.operands.add(known.get(operand)));
        operation.column = e.op() == Op.VARIABLE ? system.column(e.variable()) : -1;
        known.put(e, operation);
        operations.add(operation);
      }
    }
    return Objects.requireNonNull(known.get(root));
  }

  /** Computes the coefficients of a stage; those of the stages before must be there. */
  void evaluate(Jet jet, int stage) {
    for (Operation operation : operations) {
      int order = stage + operation.offset;
      if (order >= 0) {
        operation.series[order] = coefficient(operation, order, jet);
      }
    }
  }

  private static double coefficient(Operation operation, int m, Jet jet) {
    Expr e = operation.e;
    if (e.arity() == 0) {
      return switch (e.op()) {
        case VARIABLE -> jet.coefficient(operation.column, e.number(), m);
        case TIME -> m == 0 ? jet.time : m == 1 ? 1 : 0;
        default -> m == 0 ? e.value() : 0;
      };
    }
    double[] a = operation.operands.get(0).series;
    double[] b = operation.operands.get(e.arity() - 1).series;
    if (m == 0 || e.op() == Op.ADD || e.op() == Op.SUBTRACT || e.op() == Op.NEGATE) {
      return e.op().apply(a[m], b[m]);
    }
    if (e.op() == Op.MULTIPLY) {
      return e.operand(0).varies() ? convolution(a, b, 0, m) : a[0] * b[m];
    }
    if (e.op() == Op.DIVIDE) {
      return (e.operand(1).varies() ? a[m] - convolution(b, operation.series, 1, m) : a[m]) / b[0];
    }
    // The chain rule: u' = Σ ∂u/∂a · a'.
    double sum = 0;
    for (Map.Entry<Operation, Operation> partial : operation.partials.entrySet()) {
      for (int i = 1; i <= m; i++) {
        sum += i * partial.getKey().series[i] * partial.getValue().series[m - i];
      }
    }
    return sum / m;
  }

  private static double convolution(double[] a, double[] b, int from, int m) {
    double sum = 0;
    for (int i = from; i <= m; i++) {
      sum += a[i] * b[m - i];
    }
    return sum;
  }
}
