package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.graph.Function;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;

/**
 * Keeps the calls of a model's algorithm in their order. Equations are sorted by what they read, so
 * each call takes a token from the one before it, and gives one.
 */
final class EffectOrder {
  private Expr token;

  EffectOrder(Expressions pool) {
    token = pool.integer(0);
  }

  /** The call of a function that {@link #passingToken} has made, reached under a guard. */
  Expr call(Function passing, int serial, List<Expr> arguments, Expr guard) {
    Expressions pool = token.pool();
    Expr call =
        pool.call(
            passing,
            serial,
            Stream.concat(arguments.stream(), Stream.of(token)).toArray(Expr[]::new));
    token = guard.choose(pool.apply(Op.RESULT, passing.getResults().size() - 1, call), token);
    return call;
  }

  /** The same function with the token as a last argument and result. */
  static Function passingToken(Function function, Expressions pool) {
    Function passing = Statements.function(function.getName(), function.getOrigin());
    List<ValueType> arguments = function.getArgumentTypes();
    List<ValueType> results = function.getResultTypes();
    List<Expr> locals =
        IntStream.range(0, results.size()).mapToObj(k -> pool.local(k, results.get(k))).toList();
    Expr call =
        pool.call(
            function,
            1,
            IntStream.range(0, arguments.size())
                .mapToObj(i -> pool.argument(i, arguments.get(i)))
                .toArray(Expr[]::new));
    passing.setImpure(true);
    passing
        .getBody()
        .add(
            Statements.of(
                StatementKind.CALL, function.getOrigin(), pool.bool(true), locals, List.of(call)));
    passing.getArgumentTypes().addAll(arguments);
    passing.getArgumentTypes().add(ValueType.INTEGER);
    passing.getResultTypes().addAll(results);
    passing.getResultTypes().add(ValueType.INTEGER);
    passing.getResults().addAll(locals);
    passing.getResults().add(pool.argument(arguments.size(), ValueType.INTEGER));
    return pool.calls().shared(passing);
  }
}
