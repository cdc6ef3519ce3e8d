package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;

/**
 * Differentiates functions through their bodies, in forward mode. The tangent function takes the
 * loop's variables, their derivatives, the other arguments and their derivatives; it gives the
 * results and then their derivatives.
 */
final class Tangents {
  private Tangents() {}

  /** The call of the tangent function. */
  static Expr call(Expr call, Expr[] derivatives) {
    Function function = call.function();
    if (function.getExternal() != null) {
      return call.pool.undefined(
          "external function " + function.getName() + " has no derivative annotation");
    }
    List<Expr> arguments = interleave(call.operands(), List.of(derivatives), carried(function));
    return call.pool.call(tangent(call.pool, function), 0, arguments.toArray(Expr[]::new));
  }

  /** The derivative of a result, given what {@link #call} gave. */
  static Expr result(Expr result, Expr tangentCall) {
    int count = result.operands[0].function().getResultTypes().size();
    return tangentCall.op == Op.CALL
        ? result.pool.apply(Op.RESULT, count + result.number(), tangentCall)
        : tangentCall;
  }

  private static int carried(Function function) {
    return function.getRepeatWhile() == null ? 0 : function.getResultTypes().size();
  }

  private static <T> List<T> interleave(List<T> values, List<T> derivatives, int carried) {
    List<T> all = new ArrayList<>(values.subList(0, carried));
    all.addAll(derivatives.subList(0, carried));
    all.addAll(values.subList(carried, values.size()));
    all.addAll(derivatives.subList(carried, values.size()));
    return all;
  }

  private static Function tangent(Expressions pool, Function function) {
    Function tangent = pool.tangents().get(function);
    if (tangent != null) {
      return tangent;
    }
    tangent = GraphFactory.eINSTANCE.createFunction();
    pool.tangents().put(function, tangent);
    if (function.eContainer() instanceof EquationGraph graph) {
      graph.getFunctions().add(tangent);
    }
    tangent.setName(function.getName());
    tangent.setOrigin(function.getOrigin());
    int count = function.getArgumentTypes().size();
    int carried = carried(function);
    tangent
        .getArgumentTypes()
        .addAll(
            interleave(
                function.getArgumentTypes(), Collections.nCopies(count, ValueType.REAL), carried));
    tangent.getResultTypes().addAll(function.getResultTypes());
    tangent
        .getResultTypes()
        .addAll(Collections.nCopies(function.getResultTypes().size(), ValueType.REAL));

    Rewriter moved =
        Rewriter.replacing(
            e ->
                e.op == Op.ARGUMENT && e.number() >= carried
                    ? pool.argument(e.number() + carried, e.type)
                    : null);
    var derivative =
        new Differentiator(
            leaf ->
                leaf.op != Op.ARGUMENT
                    ? pool.real(0)
                    : pool.argument(
                        leaf.number() + (leaf.number() < carried ? carried : count - carried),
                        ValueType.REAL),
            false);
    List<Expr> results = function.getResults().stream().map(moved::apply).toList();
    tangent.getResults().addAll(results);
    tangent.getResults().addAll(results.stream().map(derivative::apply).toList());
    if (function.getRepeatWhile() != null) {
      tangent.setRepeatWhile(moved.apply(function.getRepeatWhile()));
    }
    return tangent;
  }
}
