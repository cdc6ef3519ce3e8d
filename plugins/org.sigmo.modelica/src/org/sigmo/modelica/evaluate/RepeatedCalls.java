package org.sigmo.modelica.evaluate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sigmo.graph.Action;
import org.sigmo.graph.GraphFactory;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.value.Value;

/**
 * Remembers costly calls. A medium's properties all start from one long calculation, with the same
 * arguments.
 */
final class RepeatedCalls {
  /** A function is costly once a call of it has made these many expressions. */
  private static final int COSTLY = 300;

  /** All that a call's outcome depends on. */
  private record Key(
      ClassRef function,
      Map<String, Value> arguments,
      Derivatives.Lineage lineage,
      int derivativeNesting,
      List<Object> surroundings) {}

  private record Outcome(List<Value> outputs, List<Action> actions) {}

  private final Context context;
  private final Derivatives derivatives;
  private final Set<ClassDefinition> costly = new HashSet<>();
  private final Map<Key, Outcome> outcomes = new HashMap<>();

  RepeatedCalls(Context context, Derivatives derivatives) {
    this.context = context;
    this.derivatives = derivatives;
  }

  /**
   * The outputs of a call, with its actions added to {@code env}. It runs unless they are known.
   */
  List<Value> outputs(
      ClassRef function,
      Map<String, Value> arguments,
      Derivatives.Lineage lineage,
      Env env,
      Supplier<List<Value>> run) {
    ClassDefinition definition = function.body().definition();
    Key key =
        costly.contains(definition)
            ? new Key(function, arguments, lineage, derivatives.nesting(), env.surroundings())
            : null;
    Outcome known = key == null ? null : outcomes.get(key);
    if (known != null) {
      known.actions.forEach(action -> env.actions().add(copy(action)));
      return known.outputs;
    }
    int expressions = context.pool.size();
    int earlierActions = env.actions().size();
    int impureCalls = context.externals.impureCalls();
    List<Value> outputs = run.get();
    if (context.pool.size() - expressions >= COSTLY) {
      costly.add(definition);
    }
    if (key != null && context.externals.impureCalls() == impureCalls) {
      List<Action> added = env.actions().subList(earlierActions, env.actions().size());
      outcomes.put(key, new Outcome(outputs, added.stream().map(RepeatedCalls::copy).toList()));
    }
    return outputs;
  }

  /** Whoever is given an action may change it. */
  private static Action copy(Action action) {
    Action copy = GraphFactory.eINSTANCE.createAction();
    copy.setKind(action.getKind());
    copy.setCondition(action.getCondition());
    copy.setValue(action.getValue());
    copy.setOrigin(action.getOrigin());
    return copy;
  }
}
