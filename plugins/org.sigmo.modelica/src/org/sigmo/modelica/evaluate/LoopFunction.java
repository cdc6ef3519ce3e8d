package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Function;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;

/**
 * Turns the rest of a loop whose condition is only known at run time into a function of the graph.
 */
final class LoopFunction {
  private final Context context;
  private final Store store;
  private final Executor executor;

  /** For each scalar that the loop changes, a stand-in for its value at the start of a turn. */
  private final Map<Object, Scalar> carried = new LinkedHashMap<>();

  private final List<Action> actions = new ArrayList<>();
  private final Map<Object, Scalar> changes = new LinkedHashMap<>();
  private Expr goOn;

  LoopFunction(Context context, Store store, Executor executor) {
    this.context = context;
    this.store = store;
    this.executor = executor;
    goOn = context.pool.bool(false);
  }

  /** Assigns the results of the function's call to all that the loop changes. */
  void replace(
      java.util.function.Function<Env, Expr> condition, Consumer<Env> body, Clause at, Env env) {
    Set<Object> changed =
        new LinkedHashSet<>(List.of(Executor.Flag.BROKEN, Executor.Flag.RETURNED));
    // With fewer values known, a turn may change more; so try until it does not.
    do {
      changed.forEach(
          key ->
              carried.computeIfAbsent(
                  key, unused -> standIn(executor.current(key, env).type(), context.pool)));
      turn(condition, body, env.loopBody(actions));
    } while (changed.addAll(changes.keySet()));

    List<Expr> arguments = new ArrayList<>();
    carried.keySet().forEach(key -> arguments.add(executor.current(key, env).expr()));
    // A loop that is not reached must not run: it might not end.
    arguments.set(0, arguments.get(0).or(env.guard().not()));
    Function function = function(arguments, at, env);
    Expr call = context.pool.call(function, 0, arguments.toArray(Expr[]::new));
    int position = 0;
    for (Map.Entry<Object, Scalar> entry : carried.entrySet()) {
      Expr result = context.pool.apply(Op.RESULT, position++, call);
      if (!changes.getOrDefault(entry.getKey(), entry.getValue()).expr().is(0)
          || !(entry.getKey() instanceof Executor.Flag)) {
        store.put(entry.getKey(), new Scalar(entry.getValue().type(), result));
      }
    }
    if (!actions.isEmpty()) {
      env.act(ActionKind.CALL, context.pool.bool(true), call, at);
    }
  }

  /** A scalar of which nothing is known. */
  static Scalar standIn(Type type, Expressions pool) {
    Variable variable = GraphFactory.eINSTANCE.createVariable();
    variable.setName("a value that the loop changes");
    variable.setType(type.flat());
    variable.setVariability(type.equals(Type.REAL) ? Variability.CONTINUOUS : Variability.DISCRETE);
    return new Scalar(type, pool.variable(variable));
  }

  private void turn(java.util.function.Function<Env, Expr> condition, Consumer<Env> body, Env env) {
    actions.clear();
    changes.clear();
    store.speculate(
        () -> {
          carried.forEach(store::put);
          goOn = executor.stopped().not().and(condition.apply(env.withoutActions()));
          changes.putAll(
              store.speculate(
                  () -> {
                    executor.clearFlags();
                    body.accept(env);
                  }));
        });
  }

  /** Makes the function; what its body takes from outside is added to the arguments. */
  private Function function(List<Expr> arguments, Clause at, Env env) {
    Expressions pool = context.pool;
    Function function = GraphFactory.eINSTANCE.createFunction();
    function.setName(env.scope().type().name() + ".loop");
    function.setOrigin(env.scope().origin(at));
    Map<Expr, Expr> formal = new HashMap<>();
    for (Scalar standIn : carried.values()) {
      formal.put(standIn.expr(), pool.argument(formal.size(), standIn.expr().type()));
      function.getArgumentTypes().add(standIn.expr().type());
      function.getResultTypes().add(standIn.expr().type());
    }
    Rewriter closed =
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            if (!formal.containsKey(e) && comesFromOutside(e)) {
              formal.put(e, pool.argument(arguments.size(), e.type()));
              function.getArgumentTypes().add(e.type());
              arguments.add(e);
            }
            return formal.get(e);
          }
        };
    function.setRepeatWhile(closed.apply(goOn));
    carried.forEach(
        (key, standIn) ->
            function.getResults().add(closed.apply(changes.getOrDefault(key, standIn).expr())));
    for (Action action : actions) {
      action.setCondition(closed.apply(action.getCondition()));
      action.setValue(closed.apply(action.getValue()));
      function.getActions().add(action);
      function.setImpure(
          function.isImpure()
              || (action.getKind() == ActionKind.CALL && action.getValue().function().isImpure()));
    }
    List<Object> key =
        new ArrayList<>(
            List.of(at, List.copyOf(function.getArgumentTypes()), Graphs.expressions(function)));
    actions.forEach(action -> key.add(List.of(action.getKind(), action.getOrigin().in(""))));
    return context.loops.computeIfAbsent(key, unused -> function);
  }

  private static boolean comesFromOutside(Expr e) {
    return switch (e.op()) {
      case VARIABLE, TIME, EVENT, PRE, EDGE, INITIAL, TERMINAL, SAMPLE, DELAY, WITH_DERIVATIVE ->
          true;
      default -> false;
    };
  }
}
