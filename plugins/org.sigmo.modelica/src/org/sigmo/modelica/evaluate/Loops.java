package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Chain;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.Range;
import org.sigmo.modelica.ast.Subscripts;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.ast.WhileClause;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * The loops of an algorithm. One is unrolled if its turns are known, and it is short or subscripts
 * arrays, whose elements then stay apart. Any other becomes a loop of the graph.
 */
final class Loops {
  /** The most turns, with those of the loops around it, of a loop that is unrolled for its size. */
  private static final int SHORT = 32;

  private static final int SHORT_IN_MODEL = 1000;

  /** A loop changes a larger array in memory, rather than element by element. */
  private static final int MOST_CARRIED = 256;

  private final Context context;
  private final Store store;
  private final Executor executor;
  private long enclosingTurns = 1;

  Loops(Context context, Store store, Executor executor) {
    this.context = context;
    this.store = store;
    this.executor = executor;
  }

  /** The loop over one index and those after it. A break leaves the innermost. */
  void forStatement(ForClause clause, int position, Env env) {
    if (position == clause.getIndices().size()) {
      executor.run(clause.getBody(), env);
      return;
    }
    ForIndex index = clause.getIndices().get(position);
    Value range = range(index, clause, env);
    Consumer<Env> body = inner -> forStatement(clause, position + 1, inner);
    executor.loop(
        () -> {
          if (range instanceof RunTimeArray array) {
            counted(index, array, body, clause, env);
          } else {
            unrolled(index, range.elements(), body, env);
          }
        });
  }

  private Value range(ForIndex index, ForClause clause, Env env) {
    if (!(index.getRange() instanceof Range written)) {
      Value values = context.iteration.values(index, env);
      // The body may write to the array.
      return values instanceof RunTimeArray ? context.arrays.stored(values, index, env) : values;
    }
    List<Value> bounds =
        written.getParts().stream().map(part -> context.evaluate(part, env)).toList();
    boolean isStructural = isStructural(clause, env);
    if (isStructural || env.block() == null) {
      bounds =
          bounds.stream()
              .map(
                  bound -> Values.mapExprs(bound, e -> context.constants.valueOrSelf(e, "a range")))
              .toList();
    }
    RunTimeArray range = context.iteration.runTimeRange(bounds);
    Expr count = range.sizes().get(0);
    if (isStructural) {
      bounds.forEach(bound -> env.want(Values.expr(bound)));
    }
    return bounds.stream().allMatch(bound -> Values.expr(bound).isLiteral())
            && (!count.isLiteral() || unrolls(count.value(), isStructural, env))
        ? context.iteration.range(bounds, env)
        : range;
  }

  /** Whether the structure of the model depends on the single turns. */
  private static boolean isStructural(Clause loop, Env env) {
    for (TreeIterator<EObject> nodes = loop.eAllContents(); nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof Subscripts
          || node instanceof WhenClause
          || (env.hasEvents()
              && (node instanceof Call
                  || (node instanceof Chain chain
                      && chain.getOperators().get(0).matches("[<>]=?"))))) {
        return true;
      }
    }
    return false;
  }

  private boolean unrolls(double turns, boolean isStructural, Env env) {
    Block block = env.block();
    if (block == null) {
      return isStructural || turns * enclosingTurns <= SHORT_IN_MODEL;
    }
    return turns <= 1
        || (!block.function().plan.keepsLoops && (isStructural || turns * enclosingTurns <= SHORT));
  }

  private void unrolled(ForIndex index, List<Value> values, Consumer<Env> body, Env env) {
    long outer = enclosingTurns;
    enclosingTurns = Math.min(outer * values.size(), Integer.MAX_VALUE);
    try {
      for (int i = 0; i < values.size() && !executor.stopped().is(1); i++) {
        countTurn(index, env);
        executor.unlessStopped(env.withIterator(index.getName(), values.get(i)), body);
      }
    } finally {
      enclosingTurns = outer;
    }
  }

  private void countTurn(EObject at, Env env) {
    context.functions.step(at);
    if (env.block() != null) {
      env.block().function().countTurns(1);
    }
  }

  private void counted(ForIndex index, RunTimeArray range, Consumer<Env> body, Clause at, Env env) {
    Expressions pool = context.pool;
    store.put(index, new Scalar(Type.INTEGER, pool.integer(1)));
    roll(
        inner -> executor.current(index, inner).expr().apply(Op.LESS_EQUAL, range.sizes().get(0)),
        inner -> {
          Expr turn = executor.current(index, inner).expr();
          store.put(index, new Scalar(Type.INTEGER, turn.plus(pool.integer(1))));
          body.accept(
              inner.withIterator(
                  index.getName(), context.arrays.at(range, List.of(turn), at, inner)));
        },
        range.sizes().get(0)::equals,
        at,
        env);
  }

  void whileStatement(WhileClause clause, Env env) {
    Env quiet = env.withEvents(false);
    java.util.function.Function<Env, Expr> condition =
        inner -> context.scalar(clause.getCondition(), Type.BOOLEAN, inner);
    Consumer<Env> body = inner -> executor.run(clause.getBody(), inner);
    boolean isStructural = isStructural(clause, quiet);
    executor.loop(
        () -> {
          for (int turns = 1; !executor.stopped().is(1); turns++) {
            Expr goOn =
                executor.stopped().is(0)
                    ? context.iteration.tentatively(quiet, condition)
                    : executor.stopped();
            if (!goOn.is(0) && (!goOn.is(1) || !unrolls(turns, isStructural, quiet))) {
              roll(condition, body, e -> false, clause, quiet);
              return;
            }
            // This time with its effects.
            if (condition.apply(quiet).is(0)) {
              return;
            }
            countTurn(clause, quiet);
            body.accept(quiet);
          }
        });
  }

  /** Makes a loop of the graph, and assigns its results to all that it changes. */
  private void roll(
      java.util.function.Function<Env, Expr> condition,
      Consumer<Env> body,
      Predicate<Expr> isEvaluated,
      Clause at,
      Env env) {
    List<Object> keys = new ArrayList<>();
    java.util.function.Function<Env, List<Value>> loop =
        inner -> {
          Map<Object, Scalar> carried = emit(condition, body, isEvaluated, at, inner);
          keys.addAll(carried.keySet());
          return List.copyOf(carried.values());
        };
    List<Value> results =
        env.block() != null
            ? loop.apply(env)
            : context.placement.outlined(env.scope().type().name() + ".loop", at, env, loop);
    for (int i = 0; i < keys.size(); i++) {
      store.put(keys.get(i), (Scalar) results.get(i));
    }
  }

  /** Adds the loop, and gives the local for each value that it changes. */
  private Map<Object, Scalar> emit(
      java.util.function.Function<Env, Expr> condition,
      Consumer<Env> body,
      Predicate<Expr> isEvaluated,
      Clause at,
      Env env) {
    var loop = new LoopBuilder(at, env);
    Map<Object, Scalar> carried = new LinkedHashMap<>();
    Map<Object, Scalar> next = new LinkedHashMap<>();
    List<Object> changed =
        Stream.<Object>of(Executor.Flag.BROKEN, Executor.Flag.RETURNED)
            .filter(flag -> !executor.current(flag, env).expr().is(0))
            .toList();
    // With fewer values known, a turn may change more; so try until it does not.
    do {
      for (Object key : changed) {
        if (key instanceof Place place && place.component().count() > MOST_CARRIED) {
          Objects.requireNonNull(env.block()).function().plan.store(place.component());
        }
      }
      changed.forEach(key -> carried.put(key, loop.carrier(executor.current(key, env))));
      Env inner = loop.begin();
      next.clear();
      next.putAll(
          store.speculate(
              () -> {
                carried.forEach(store::put);
                loop.exitIf(executor.stopped());
                executor.clearFlags();
                loop.exitIf(condition.apply(inner).not());
                body.accept(inner);
              }));
      changed =
          next.keySet().stream()
              .filter(
                  key ->
                      !carried.containsKey(key)
                          && !executor.current(key, env).equals(next.get(key)))
              .toList();
    } while (!changed.isEmpty());
    loop.end(
        carried.values().stream().map(Scalar::expr).toList(),
        carried.keySet().stream().map(key -> executor.current(key, env).expr()).toList(),
        carried.keySet().stream().map(key -> Objects.requireNonNull(next.get(key)).expr()).toList(),
        isEvaluated.or(store.costlyValues()::contains));
    return carried;
  }
}
