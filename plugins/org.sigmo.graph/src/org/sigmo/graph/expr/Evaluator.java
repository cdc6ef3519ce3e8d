package org.sigmo.graph.expr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The numeric values of expressions at one point. What cannot be computed is NaN. */
public final class Evaluator {

  private final ToDoubleFunction<Expr> given;
  private final Numbering known = new Numbering();
  private double[] values = {};
  private final Map<Expr, double[]> calls = new HashMap<>();

  /**
   * Evaluates at the point that {@code given} describes. It is asked for what does not follow from
   * operands: variables, time, PRE, the results of external functions and so on.
   */
  public Evaluator(ToDoubleFunction<Expr> given) {
    this.given = given;
  }

  public double value(Expr root) {
    if (known.find(root) < 0) {
      for (Expr e : Walk.postOrder(List.of(root), e -> known.find(e) < 0, Walk::isComputed)) {
        if (known.find(e) < 0) {
          store(e, compute(e));
        }
      }
    }
    return known(root);
  }

  private void store(Expr e, double value) {
    int number = known.number(e);
    if (number == values.length) {
      values = Arrays.copyOf(values, Math.max(8, 2 * number));
    }
    values[number] = value;
  }

  private double known(Expr e) {
    return values[known.find(e)];
  }

  private double compute(Expr e) {
    if (e.op.isArithmetic()) {
      return e.op.apply(known(e.operand(0)), known(e.operand(e.arity() - 1)));
    }
    return switch (e.op) {
      case CONSTANT -> e.value;
      case IF -> known(e.operand(known(e.operand(0)) != 0 ? 1 : 2));
      case SELECT -> {
        double index = known(e.operand(0));
        yield index >= 1 && index < e.arity() ? known(e.operand((int) index)) : Double.NaN;
      }
      case EVENT, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> known(e.operand(0));
      case RESULT ->
          e.operand(0).function().getExternal() == null
              ? calls.computeIfAbsent(e.operand(0), this::run)[e.number()]
              : given.applyAsDouble(e);
      case CALL, STRING, CONCATENATE, FORMAT -> Double.NaN;
      default -> given.applyAsDouble(e);
    };
  }

  private double[] run(Expr call) {
    return call.pool
        .calls()
        .numbers(call, Arrays.stream(call.operandArray()).mapToDouble(this::known).toArray());
  }
}
