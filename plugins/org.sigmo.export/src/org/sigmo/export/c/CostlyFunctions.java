package org.sigmo.export.c;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sigmo.graph.Function;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * The functions of few numbers that call the maths library and have no effect, as a saturation
 * pressure. A medium asks them the same again and again, so their last results are worth keeping.
 */
final class CostlyFunctions {
  private static final int MOST_ARGUMENTS = 2;

  /** In ascending order: a function is what the last of its parts is. */
  private enum Kind {
    CHEAP,
    COSTLY,
    UNFIT
  }

  private final Map<Function, Kind> kinds = new HashMap<>();

  boolean includes(Function function) {
    return function.getArgumentTypes().size() <= MOST_ARGUMENTS
        && Stream.concat(function.getArgumentTypes().stream(), function.getResultTypes().stream())
            .allMatch(type -> type.compareTo(ValueType.BOOLEAN) <= 0)
        && kind(function) == Kind.COSTLY;
  }

  /** One that calls itself is unfit, since the inner call would overwrite the outer's results. */
  private Kind kind(Function function) {
    Kind known = kinds.putIfAbsent(function, Kind.UNFIT);
    if (known != null) {
      return known;
    }
    if (function.isImpure()
        || function.getExternal() != null
        || function.getBody().stream().anyMatch(one -> one.getKind() != StatementKind.ASSIGN)) {
      return Kind.UNFIT;
    }
    List<Expr> parts = Walk.postOrder(Graphs.expressions(function), any -> true, Walk::isComputed);
    Kind kind = parts.stream().map(this::kind).max(Kind::compareTo).orElse(Kind.CHEAP);
    kinds.put(function, kind);
    return kind;
  }

  private Kind kind(Expr e) {
    if (e.op() == Op.CALL) {
      return kind(e.function());
    }
    boolean isTranscendental = e.op().isMathFunction() && e.op().compareTo(Op.SQRT) < 0;
    return isTranscendental || Operations.kind(e) == Op.POWER ? Kind.COSTLY : Kind.CHEAP;
  }
}
