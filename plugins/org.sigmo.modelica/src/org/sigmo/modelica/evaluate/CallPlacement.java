package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Function;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.CallSites;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Statements;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Puts calls of the graph's functions into the code: as expressions if they are pure, otherwise in
 * order.
 */
final class CallPlacement {
  private final Expressions pool;
  private int serial;

  CallPlacement(Expressions pool) {
    this.pool = pool;
  }

  /** The results of a call. Its effects and checks are added to {@code env}. */
  List<Expr> call(Function function, List<Expr> arguments, EObject at, Env env) {
    Expr call = pool.call(function, 0, arguments.toArray(Expr[]::new));
    // Arrays change in place, so such a call keeps its place too.
    boolean hasArrays =
        Stream.concat(function.getArgumentTypes().stream(), function.getResultTypes().stream())
            .anyMatch(Statements::isArray);
    if (function.isImpure()) {
      List<Expr> results = ordered(function, arguments, at, env);
      return hasArrays || env.inWhen() || pool.calls().givesEffect(function)
          ? results
          : pool.calls().expand(call).results();
    }
    if (hasArrays) {
      return statement(call, at, env);
    }
    CallSites.Outcome outcome = pool.calls().expand(call);
    outcome.checks().forEach(env::act);
    return outcome.results();
  }

  /** The results of a call that is made exactly once each time the code is reached. */
  List<Expr> ordered(Function function, List<Expr> arguments, EObject at, Env env) {
    Expr[] operands = arguments.toArray(Expr[]::new);
    Block block = env.block();
    if (block != null) {
      return statement(pool.call(function, block.function().nextOrderedCall(), operands), at, env);
    }
    boolean constructs = function.getResultTypes().contains(ValueType.OBJECT);
    EffectOrder order = env.order();
    Expr call =
        order == null || constructs
            ? pool.call(function, ++serial, operands)
            : order.call(
                EffectOrder.passingToken(function, pool), ++serial, arguments, env.guard());
    if (!constructs) {
      env.act(ActionKind.CALL, pool.bool(true), call, at);
    }
    return Statements.results(call).subList(0, function.getResultTypes().size());
  }

  /**
   * Makes a call a statement of the present function, and gives the locals that take its results.
   */
  static List<Expr> statement(Expr call, EObject at, Env env) {
    List<Expr> locals =
        call.function().getResultTypes().stream()
            .map(Objects.requireNonNull(env.block()).function()::local)
            .toList();
    env.emit(StatementKind.CALL, locals, List.of(call), at);
    return locals;
  }

  /**
   * Where the model itself needs statements: makes a function of what {@code code} adds, and calls
   * it.
   */
  List<Value> outlined(
      String name, EObject at, Env env, java.util.function.Function<Env, List<Value>> code) {
    var builder = new FunctionBuilder(pool, 0, new Plan(false));
    List<Value> values = code.apply(env.within(builder.body));
    List<Scalar> results = values.stream().flatMap(value -> Values.leaves(value).stream()).toList();
    Function function = Statements.function(name, env.scope().globals().origin(at));
    results.forEach(result -> function.getResultTypes().add(result.flat()));
    builder.define(function, results.stream().map(Scalar::expr).toList());
    builder.plan.captured.forEach(e -> function.getArgumentTypes().add(e.type()));
    return Values.refilled(
        values, call(pool.calls().shared(function), builder.plan.captured, at, env));
  }
}
