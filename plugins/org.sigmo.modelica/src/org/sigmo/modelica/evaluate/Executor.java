package org.sigmo.modelica.evaluate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Break;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Range;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.ast.WhileClause;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Runs statements symbolically. Both sides of an open condition are run and merged into
 * if-expressions; loops are unrolled while their conditions are known.
 */
final class Executor {
  /** What keeps the following statements from running; they are merged like variables. */
  enum Flag {
    BROKEN,
    RETURNED
  }

  private final Context context;
  private final Store store;
  private final Scalar off;
  private final Scalar on;
  private int loops;

  Executor(Context context, Store store) {
    this.context = context;
    this.store = store;
    off = new Scalar(Type.BOOLEAN, context.pool.bool(false));
    on = new Scalar(Type.BOOLEAN, context.pool.bool(true));
  }

  void run(List<Clause> statements, Env env) {
    for (int i = 0; i < statements.size(); i++) {
      if (!stopped().is(0)) {
        List<Clause> rest = statements.subList(i, statements.size());
        unlessStopped(env, inner -> run(rest, inner));
        return;
      }
      try {
        execute(statements.get(i), env);
      } catch (Fault fault) {
        throw fault.at(statements.get(i));
      }
    }
  }

  /** Whether a break or return has been passed. */
  Expr stopped() {
    return flag(Flag.BROKEN).expr().or(flag(Flag.RETURNED).expr());
  }

  private Scalar flag(Flag flag) {
    Scalar value = store.get(flag);
    return value != null ? value : off;
  }

  void clearFlags() {
    store.put(Flag.BROKEN, off);
    store.put(Flag.RETURNED, off);
  }

  private void unlessStopped(Env env, Consumer<Env> work) {
    branch(
        stopped().not(),
        env,
        inner -> {
          clearFlags();
          work.accept(inner);
        },
        inner -> {});
  }

  private void execute(Clause statement, Env env) {
    if (statement instanceof Equality assignment) {
      assignment(assignment, env);
    } else if (statement instanceof IfClause clause) {
      ifStatement(clause, 0, env);
    } else if (statement instanceof ForClause clause) {
      loop(() -> forStatement(clause, 0, env));
    } else if (statement instanceof WhileClause clause) {
      loop(
          () ->
              repeat(
                  inner -> context.scalar(clause.getCondition(), Type.BOOLEAN, inner),
                  inner -> run(clause.getBody(), inner),
                  clause,
                  env));
    } else if (statement instanceof WhenClause clause) {
      if (env.inFunction()
          || env.inWhen()
          || !(clause.eContainer() instanceof AlgorithmSection
              || clause.eContainer() instanceof ForClause)) {
        throw new Fault(
            Code.RESTRICTION,
            "a when-statement cannot be in a function or in another when, if or while");
      }
      whenStatement(clause, 0, env);
    } else if (statement instanceof Break ? loops > 0 : env.inFunction()) {
      store.put(statement instanceof Break ? Flag.BROKEN : Flag.RETURNED, on);
    } else {
      throw new Fault(
          Code.RESTRICTION,
          statement instanceof Break ? "break must be in a loop" : "return must be in a function");
    }
  }

  private void assignment(Equality statement, Env env) {
    if (statement.getRight() == null) {
      context.calls.evaluate((Call) statement.getLeft(), env);
    } else if (statement.getLeft() instanceof Parenthesized) {
      Tuples.forEach(statement, context, env, (target, value) -> assign(target, value, env));
    } else {
      assign(statement.getLeft(), context.evaluate(statement.getRight(), env), env);
    }
  }

  void assign(Expression target, Value value, Env env) {
    context.functions.count(value);
    if (!(target instanceof Reference reference)) {
      throw new Fault(Code.TYPE, "only a component can be assigned to");
    }
    Component head = context.references.head(reference, env);
    if (env.inFunction()
        && ("input".equals(head.direction()) || head.owner().mode() != Instance.Mode.CALL)) {
      throw new Fault(
          Code.RESTRICTION,
          "a function can only assign to its outputs and protected variables, not to "
              + head.name());
    }
    boolean isWhole =
        reference.getParts().size() == 1 && reference.getParts().get(0).getSubscripts() == null;
    if (isWhole) {
      assign(head, value, context.pool.bool(true), env);
    } else {
      assignLocated(context.references.locate(reference, env), value, context.pool.bool(true), env);
    }
  }

  void assign(Component component, Value value, Expr condition, Env env) {
    List<Integer> sizes = store.dimensions(component);
    if (env.inFunction()
        && component.isPrimitive()
        && !sizes.equals(value.dimensions())
        && sizes.size() == value.rank()
        && IntStream.range(0, sizes.size())
            .allMatch(
                k ->
                    component.sizes().isFlexible(k)
                        || sizes.get(k).equals(value.dimensions().get(k)))) {
      store.resize(component, value.dimensions());
    }
    assignLocated(
        Values.generate(
            component.type(), store.dimensions(component), i -> new Place(component, i)),
        value,
        condition,
        env);
  }

  private void assignLocated(Value target, Value value, Expr condition, Env env) {
    Values.requireSameSize(value, target);
    if (target instanceof ArrayValue array) {
      for (int i = 0; i < array.elements().size(); i++) {
        assignLocated(array.elements().get(i), value.elements().get(i), condition, env);
      }
    } else if (target instanceof Choice choice) {
      for (int i = 0; i < choice.candidates().size(); i++) {
        assignLocated(
            choice.candidates().get(i),
            value,
            condition.and(choice.index().apply(Op.EQUAL, context.pool.integer(i + 1))),
            env);
      }
    } else if (target instanceof Place place && place.component().isPrimitive()) {
      if (place.component().variability() == Variability.CONSTANT) {
        throw new Fault(
            Code.VARIABILITY, "the constant " + place.path() + " cannot be assigned to");
      }
      Expr next = Values.scalar(value, place.type());
      store.put(
          place,
          new Scalar(
              place.type(),
              condition.is(1) ? next : condition.choose(next, current(place, env).expr())));
    } else {
      for (Component field : ((Place) target).instance().components()) {
        if (field.variability() != Variability.CONSTANT) {
          assign(field, Values.field(value, field.name()), condition, env);
        }
      }
    }
  }

  /** What the store, or else the component itself, holds for a key. */
  Scalar current(Object key, Env env) {
    return key instanceof Flag flag
        ? flag(flag)
        : key instanceof Place place
            ? (Scalar) context.references.read(place, env)
            : Objects.requireNonNullElse(store.get(key), off);
  }

  private void branch(Expr condition, Env env, Consumer<Env> then, Consumer<Env> otherwise) {
    if (condition.isLiteral()) {
      (condition.is(1) ? then : otherwise).accept(env);
      return;
    }
    Map<Object, Scalar> first = store.speculate(() -> then.accept(env.guardedBy(condition)));
    Map<Object, Scalar> second =
        store.speculate(() -> otherwise.accept(env.guardedBy(condition.not())));
    Set<Object> keys = new LinkedHashSet<>(first.keySet());
    keys.addAll(second.keySet());
    for (Object key : keys) {
      Scalar before = current(key, env);
      Scalar a = first.getOrDefault(key, before);
      store.put(
          key,
          new Scalar(
              a.type(), condition.choose(a.expr(), second.getOrDefault(key, before).expr())));
    }
  }

  private void ifStatement(IfClause clause, int index, Env env) {
    if (index == clause.getBranches().size()) {
      run(clause.getOtherwise(), env);
      return;
    }
    Branch branch = clause.getBranches().get(index);
    context.constants.decidingIfNeeded(
        context.scalar(branch.getCondition(), Type.BOOLEAN, env),
        condition -> {
          branch(
              condition,
              env,
              inner -> run(branch.getBody(), inner),
              inner -> ifStatement(clause, index + 1, inner));
          return condition;
        });
  }

  private void whenStatement(WhenClause clause, int index, Env env) {
    if (index < clause.getBranches().size()) {
      Branch branch = clause.getBranches().get(index);
      Expr trigger = Triggers.of(branch.getCondition(), context, env);
      branch(
          trigger,
          env,
          inner -> {
            run(branch.getBody(), inner.when(context.pool.bool(true)));
            store.noteWhen();
          },
          inner -> whenStatement(clause, index + 1, inner));
    }
  }

  private void loop(Runnable iterations) {
    loops++;
    try {
      iterations.run();
    } finally {
      loops--;
    }
    store.put(Flag.BROKEN, off);
  }

  private void forStatement(ForClause clause, int position, Env env) {
    if (position == clause.getIndices().size()) {
      run(clause.getBody(), env);
      return;
    }
    ForIndex index = clause.getIndices().get(position);
    if (index.getRange() instanceof Range range) {
      List<Value> bounds =
          range.getParts().stream().map(part -> context.evaluate(part, env)).toList();
      if (bounds.stream()
          .anyMatch(bound -> context.constants.tryValue(Values.expr(bound)) == null)) {
        countedLoop(clause, position, bounds, env);
        return;
      }
    }
    for (Value value : context.iteration.values(index, env)) {
      context.functions.step(clause);
      if (stopped().is(1)) {
        return;
      }
      unlessStopped(
          env.withIterator(index.getName(), value),
          inner -> forStatement(clause, position + 1, inner));
    }
  }

  /** A for-loop whose range is only known at run time. */
  private void countedLoop(ForClause clause, int position, List<Value> bounds, Env env) {
    Expressions pool = context.pool;
    Type type = Values.commonType(bounds);
    Expr first = Values.expr(bounds.get(0));
    Expr step = bounds.size() == 3 ? Values.expr(bounds.get(1)) : pool.integer(1);
    Expr last = Values.expr(bounds.get(bounds.size() - 1)).minus(first).over(step);
    ForIndex counter = clause.getIndices().get(position);
    store.put(counter, new Scalar(Type.INTEGER, pool.integer(0)));
    repeat(
        inner -> current(counter, inner).expr().apply(Op.LESS_EQUAL, last),
        inner -> {
          Expr turn = current(counter, inner).expr();
          store.put(counter, new Scalar(Type.INTEGER, turn.plus(pool.integer(1))));
          forStatement(
              clause,
              position + 1,
              inner.withIterator(
                  counter.getName(), new Scalar(type, first.plus(turn.times(step)))));
        },
        clause,
        env);
  }

  private void repeat(Function<Env, Expr> condition, Consumer<Env> body, Clause at, Env env) {
    Env quiet = env.withEvents(false);
    while (!stopped().is(1)) {
      context.functions.step(at);
      Expr goOn = stopped().not().and(condition.apply(quiet));
      if (goOn.is(0)) {
        return;
      }
      if (!goOn.is(1)) {
        new LoopFunction(context, store, this).replace(condition, body, at, quiet);
        return;
      }
      body.accept(quiet);
    }
  }
}
