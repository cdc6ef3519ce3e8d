package org.sigmo.graph.expr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sigmo.graph.Function;
import org.sigmo.graph.collect.Numbering;

/** The numeric values of expressions at one point. What cannot be computed is NaN. */
public final class Evaluator {
  private static final int MAX_ITERATIONS = 100_000;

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
      for (Expr e : Walk.postOrder(List.of(root), e -> known.find(e) < 0)) {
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
      return e.op.apply(known(e.operands[0]), known(e.operands[e.operands.length - 1]));
    }
    return switch (e.op) {
      case CONSTANT -> e.value;
      case IF -> known(e.operands[known(e.operands[0]) != 0 ? 1 : 2]);
      case SELECT -> {
        double index = known(e.operands[0]);
        yield index >= 1 && index < e.operands.length ? known(e.operands[(int) index]) : Double.NaN;
      }
      case EVENT, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> known(e.operands[0]);
      case RESULT ->
          isLoop(e.operands[0])
              ? calls.computeIfAbsent(e.operands[0], this::run)[e.number()]
              : given.applyAsDouble(e);
      case CALL, STRING, CONCATENATE, FORMAT -> Double.NaN;
      default -> given.applyAsDouble(e);
    };
  }

  private static boolean isLoop(Expr call) {
    return call.function().getRepeatWhile() != null;
  }

  private double[] run(Expr call) {
    Function loop = call.function();
    double[] arguments = Arrays.stream(call.operands).mapToDouble(this::known).toArray();
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      var body = new Evaluator(e -> e.op == Op.ARGUMENT ? arguments[e.number()] : Double.NaN);
      if (body.value(loop.getRepeatWhile()) == 0) {
        return arguments;
      }
      double[] next = loop.getResults().stream().mapToDouble(body::value).toArray();
      System.arraycopy(next, 0, arguments, 0, next.length);
    }
    Arrays.fill(arguments, Double.NaN);
    return arguments;
  }
}
