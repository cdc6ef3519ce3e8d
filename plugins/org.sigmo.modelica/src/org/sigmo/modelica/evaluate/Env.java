package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.value.Fault;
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
  private @Nullable Block block;
  private @Nullable EffectOrder order;
  private @Nullable Value end;
  private boolean events = true;
  private boolean inWhen;
  private boolean reports = true;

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
    env.reports = reports;
    env.block = block;
    env.order = order;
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

  /** What {@code end} stands for. */
  @Nullable Value end() {
    return end;
  }

  Env withEnd(Value last) {
    Env env = copy();
    env.end = last;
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

  /** The same text, as an equation of its own. */
  Env unconditional() {
    Env env = copy();
    env.guard = guard.pool().bool(true);
    env.events = true;
    env.inWhen = false;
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

  /** The statements that this code adds to; null in the model itself. */
  @Nullable Block block() {
    return block;
  }

  /** At the start of a list of statements. */
  Env within(Block statements) {
    Env env = copy();
    env.guard = guard.pool().bool(true);
    env.block = statements;
    env.events = false;
    return env;
  }

  /** The same text, at the place in a function that {@code other} has come to. */
  Env movedTo(Env other) {
    Env env = copy();
    env.guard = other.guard;
    env.block = other.block;
    return env;
  }

  /** The order of the effects of a model's algorithm; null outside one. */
  @Nullable EffectOrder order() {
    return order;
  }

  Env withOrder(EffectOrder other) {
    Env env = copy();
    env.order = other;
    return env;
  }

  /** For code whose assertions do not count. */
  Env withoutChecks() {
    Env env = copy();
    env.reports = false;
    return env;
  }

  /** Notes that the structure would be better known with the values of all these expressions. */
  void want(Expr... together) {
    if (block != null) {
      block.function().want(List.of(together));
    }
  }

  /** Adds a statement that runs if this code is reached. */
  FunctionStatement emit(StatementKind kind, List<Expr> targets, List<Expr> operands, EObject at) {
    FunctionStatement statement =
        Statements.of(kind, scope.globals().origin(at), guard, targets, operands);
    Objects.requireNonNull(block).statements().add(statement);
    return statement;
  }

  /** Adds an effect that takes place if this code is reached and the condition holds. */
  public void act(ActionKind kind, Expr condition, Expr value, EObject at) {
    act(kind, condition, value, scope.globals().origin(at));
  }

  /** Adds a check from within a function that is called here. */
  void act(FunctionStatement check) {
    Action action = Statements.action(check);
    act(action.getKind(), action.getCondition(), action.getValue(), action.getOrigin());
  }

  private void act(ActionKind kind, Expr condition, Expr value, Origin origin) {
    Expr reached = guard.and(condition);
    if (reached.is(0) || !reports) {
      return;
    }
    if (block == null) {
      actions.add(action(kind, reached, value, origin));
    } else {
      block
          .statements()
          .add(
              Statements.of(
                  kind == ActionKind.CALL
                      ? StatementKind.CHECK
                      : StatementKind.valueOf(kind.name()),
                  origin,
                  reached,
                  List.of(),
                  List.of(value)));
    }
  }

  void reinit(Variable state, Expr value, EObject at) {
    if (block != null) {
      throw Fault.unsupported("reinit in a loop whose turns are not known during translation");
    }
    Action action = action(ActionKind.REINIT, guard, value, scope.globals().origin(at));
    action.setTarget(state);
    actions.add(action);
  }

  private Action action(ActionKind kind, Expr condition, Expr value, Origin origin) {
    Action action = GraphFactory.eINSTANCE.createAction();
    action.setKind(kind);
    action.setCondition(condition);
    action.setValue(value);
    action.setOrigin(origin.in(scope.instance().path()));
    return action;
  }
}
