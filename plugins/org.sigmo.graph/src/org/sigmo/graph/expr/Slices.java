package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.StatementKind;

/**
 * A function, split so that each result is a call of just the arguments that it needs. The passes
 * then find the exact incidence by a plain walk. Results that need the same arguments share a call.
 */
final class Slices {
  /** A result of so few nodes is not worth a call. */
  private static final int TRIVIAL = 8;

  /** Gives {@code results} of the whole from its {@code arguments}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Slice(
      Function function, int[] arguments, List<Integer> results, boolean isWhole) {}

  private final Function whole;
  private final Expressions pool;
  private final Dependence dependence;
  private final Map<Integer, Expr> trivial = new LinkedHashMap<>();
  private final Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
  private final List<Slice> slices = new ArrayList<>();

  Slices(Function whole, Dependence dependence, Expressions pool) {
    this.whole = whole;
    this.pool = pool;
    this.dependence = dependence;
    for (int k = 0; k < whole.getResults().size(); k++) {
      Expr result = whole.getResults().get(k);
      Dependence.Sources sources = dependence.ofResult(k);
      String missing = dependence.missing(sources);
      if (missing != null) {
        trivial.put(k, pool.undefined(missing));
      } else if (isTrivial(result)) {
        trivial.put(k, result);
      } else if (!dependence.isOrdered(sources)) {
        groups.computeIfAbsent(dependence.arguments(sources), key -> new ArrayList<>()).add(k);
      }
    }
  }

  private boolean isTrivial(Expr result) {
    if (result.contains(Op.LOCAL)
        || result.contains(Op.CALL)
        || whole.getInlining() == Inlining.NEVER) {
      return result.isLiteral() || result.op == Op.ARGUMENT;
    }
    int[] entered = {0};
    return Walk.postOrder(List.of(result), e -> ++entered[0] <= TRIVIAL).size() <= TRIVIAL;
  }

  /** The number of calls that it takes. */
  int count() {
    return groups.size();
  }

  /** The results of a call of the whole. Those that come from effects stay results of that call. */
  List<Expr> results(Expr call) {
    if (slices.isEmpty()) {
      groups.forEach((arguments, results) -> slices.add(slice(arguments, results)));
    }
    var results = new Expr[whole.getResultTypes().size()];
    Rewriter actual =
        Rewriter.replacing(e -> e.op == Op.ARGUMENT ? call.operand(e.number()) : null);
    trivial.forEach((k, result) -> results[k] = actual.apply(result));
    for (Slice slice : slices) {
      Expr part =
          pool.call(
              slice.function,
              0,
              Arrays.stream(slice.arguments).mapToObj(call::operand).toArray(Expr[]::new));
      for (int i = 0; i < slice.results.size(); i++) {
        int k = slice.results.get(i);
        results[k] = pool.apply(Op.RESULT, slice.isWhole ? k : i, part);
      }
    }
    return IntStream.range(0, results.length)
        .mapToObj(k -> results[k] != null ? results[k] : pool.apply(Op.RESULT, k, call))
        .toList();
  }

  private Slice slice(BitSet needed, List<Integer> results) {
    int[] arguments = needed.stream().toArray();
    if (arguments.length == whole.getArgumentTypes().size()
        && !whole.isImpure()
        && whole.getResults().stream()
            .allMatch(e -> dependence.missing(dependence.of(e)) == null)) {
      return new Slice(whole, arguments, results, true);
    }
    Function part = Statements.function(whole.getName(), whole.getOrigin());
    part.setInlining(Inlining.NEVER);
    Rewriter renumbered =
        Rewriter.replacing(
            e ->
                e.op == Op.ARGUMENT
                    ? pool.argument(Arrays.binarySearch(arguments, e.number()), e.type())
                    : null);
    Arrays.stream(arguments)
        .forEach(i -> part.getArgumentTypes().add(whole.getArgumentTypes().get(i)));
    List<Expr> values = results.stream().map(whole.getResults()::get).toList();
    results.forEach(k -> part.getResultTypes().add(whole.getResultTypes().get(k)));
    values.forEach(value -> part.getResults().add(renumbered.apply(value)));
    Slicer.slice(
            whole.getBody(),
            values,
            (statement, guards) ->
                guards
                    && statement.getKind() == StatementKind.ERROR
                    && needsOnly(statement, needed))
        .forEach(
            statement -> part.getBody().add(Statements.rewritten(statement, renumbered::apply)));
    return new Slice(pool.calls().shared(part), arguments, results, false);
  }

  private boolean needsOnly(FunctionStatement assertion, BitSet arguments) {
    var others =
        (BitSet)
            dependence
                .of(assertion.getCondition())
                .with(dependence.of(assertion.getOperands().get(0)), false)
                .all()
                .clone();
    others.andNot(arguments);
    return others.isEmpty();
  }
}
