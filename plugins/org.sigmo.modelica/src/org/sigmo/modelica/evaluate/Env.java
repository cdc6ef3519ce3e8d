package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.value.Value;

/**
 * What surrounds an expression: its scope, iterators, and the conditions under which it is
 * evaluated. Immutable.
 */
public final class Env {
  private record Iterator(String name, Value value, @Nullable Iterator outer) {}

  private Scope scope;
  private @Nullable Iterator iterators;
  private @Nullable Store store;
  private Expr guard;
  private List<Action> actions;
  private @Nullable Dimension end;
  private boolean events = true;
  private boolean inWhen;
  private boolean inLoopFunction;

  Env(Scope scope, Expr guard, List<Action> actions) {
    this.scope = scope;
    this.guard = guard;
    this.actions = actions;
  }

  private Env copy() {
    var env = new Env(scope, guard, actions);
    env.iterators = iterators;
    env.store = store;
    env.end = end;
    env.events = events;
    env.inWhen = inWhen;
    env.inLoopFunction = inLoopFunction;
    return env;
  }

  public Scope scope() {
    return scope;
  }

  /** Other text under the same conditions. */
  Env in(Scope other) {
    Env env = copy();
    env.scope = other;
    env.iterators = null;
    env.store = null;
    env.end = null;
    return env;
  }

  boolean inFunction() {
    return scope.instance().mode() == Instance.Mode.CALL;
  }

  Env withIterator(String name, Value value) {
    Env env = copy();
    env.iterators = new Iterator(name, value, iterators);
    return env;
  }

  @Nullable Value iterator(String name) {
    for (Iterator at = iterators; at != null; at = at.outer) {
      if (at.name.equals(name)) {
        return at.value;
      }
    }
    return null;
  }

  /** The values that an algorithm has assigned so far; null outside one. */
  @Nullable Store store() {
    return store;
  }

  Env withStore(@Nullable Store other) {
    Env env = copy();
    env.store = other;
    return env;
  }

  /** The dimension that {@code end} refers to. */
  @Nullable Dimension end() {
    return end;
  }

  Env withEnd(Dimension dimension) {
    Env env = copy();
    env.end = dimension;
    return env;
  }

  /** True exactly when this code is reached. */
  public Expr guard() {
    return guard;
  }

  public Env guardedBy(Expr condition) {
    Env env = copy();
    env.guard = guard.and(condition);
    return env;
  }

  public Env withEvents(boolean enabled) {
    Env env = events == enabled ? this : copy();
    env.events = enabled;
    return env;
  }

  boolean hasEvents() {
    return events;
  }

  /** A relation or floor, held between events unless this code causes none. */
  Expr held(Expr discontinuous) {
    return events ? discontinuous.apply(Op.EVENT) : discontinuous;
  }

  public boolean inWhen() {
    return inWhen;
  }

  /** The body of a when-clause. */
  public Env when(Expr trigger) {
    Env env = copy();
    env.guard = guard.and(trigger);
    env.inWhen = true;
    env.events = false;
    return env;
  }

  boolean inLoopFunction() {
    return inLoopFunction;
  }

  /** The body of a loop that becomes a function of the graph. */
  Env loopBody(List<Action> loopActions) {
    Env env = copy();
    env.guard = guard.pool().bool(true);
    env.actions = loopActions;
    env.events = false;
    env.inLoopFunction = true;
    return env;
  }

  /** The effects so far. */
  List<Action> actions() {
    return actions;
  }

  /** All about these surroundings that a function which is called here can tell. */
  List<Object> surroundings() {
    return List.of(scope.instance().path(), guard, events, inWhen, inLoopFunction);
  }

  /** For code whose effects do not count. */
  Env withoutActions() {
    Env env = copy();
    env.actions = new ArrayList<>();
    return env;
  }

  /** Adds an effect that takes place if this code is reached and the condition holds. */
  public Action act(ActionKind kind, Expr condition, Expr value, EObject at) {
    Action action = GraphFactory.eINSTANCE.createAction();
    action.setKind(kind);
    action.setCondition(guard.and(condition));
    action.setValue(value);
    action.setOrigin(scope.origin(at));
    if (!action.getCondition().is(0)) {
      actions.add(action);
    }
    return action;
  }
}
