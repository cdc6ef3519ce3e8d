package org.sigmo.modelica.evaluate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Functions defined as {@code der(f, x, y)} (section 12.7.2 of the specification). */
final class PartialDerivatives {
  private PartialDerivatives() {}

  /**
   * Calls the base function with stand-ins for the named inputs, differentiates by them, and puts
   * the arguments back.
   */
  static List<Value> of(
      List<String> inputs,
      Map<String, Value> arguments,
      java.util.function.Function<Map<String, Value>, List<Value>> base) {
    Map<String, Value> symbolic = new LinkedHashMap<>(arguments);
    Map<Expr, Expr> actual = new HashMap<>();
    for (String input : new LinkedHashSet<>(inputs)) {
      if (!(arguments.get(input) instanceof Scalar given) || !given.type().isNumeric()) {
        throw new Fault(
            Code.ARGUMENTS,
            "a partial derivative by " + input + " needs a scalar Real argument for it");
      }
      Scalar standIn = standIn(given.expr().pool());
      symbolic.put(input, standIn);
      actual.put(standIn.expr(), given.expr());
    }
    Rewriter restored = Rewriter.replacing(actual::get);
    UnaryOperator<Expr> derivative =
        value -> {
          Expr result = value;
          for (String input : inputs) {
            Expr by = Values.expr(Objects.requireNonNull(symbolic.get(input)));
            result = Gradient.of(result, by::equals).getOrDefault(by, by.pool().real(0));
          }
          return restored.apply(result);
        };
    return base.apply(symbolic).stream()
        .map(output -> Values.mapExprs(output, derivative))
        .toList();
  }

  /** A Real of which nothing is known. */
  private static Scalar standIn(Expressions pool) {
    Variable variable = GraphFactory.eINSTANCE.createVariable();
    variable.setName("the input of a partial derivative");
    variable.setVariability(Variability.CONTINUOUS);
    return new Scalar(Type.REAL, pool.variable(variable));
  }
}
