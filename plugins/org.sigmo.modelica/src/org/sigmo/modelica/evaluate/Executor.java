package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Break;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.ast.WhileClause;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Runs statements symbolically. Both sides of an open condition are run and merged into
 * if-expressions. What needs an order becomes a statement of the graph.
 */
final class Executor {
  /** What keeps the following statements from running; they are merged like variables. */
  enum Flag {
    BROKEN,
    RETURNED
  }

  /** A loop that picks among more elements than these works on an array in memory. */
  private static final int FEW_ELEMENTS = 16;

  private final Context context;
  private final Store store;
  private final Scalar off;
  private final Scalar on;
  private final Loops loops;
  private int depth;

  Executor(Context context, Store store) {
    this.context = context;
    this.store = store;
    loops = new Loops(context, store, this);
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

  void unlessStopped(Env env, Consumer<Env> work) {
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
      try {
        assignment(assignment, env);
      } catch (ModelException e) {
        if (env.block() != null || e.diagnostics().get(0).code() != Code.VARIABILITY) {
          throw e;
        }
        outlined(assignment, env);
      }
    } else if (statement instanceof IfClause clause) {
      ifStatement(clause, 0, env);
    } else if (statement instanceof ForClause clause) {
      loops.forStatement(clause, 0, env);
    } else if (statement instanceof WhileClause clause) {
      loops.whileStatement(clause, env);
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
    } else if (statement instanceof Break ? depth > 0 : env.inFunction()) {
      store.put(statement instanceof Break ? Flag.BROKEN : Flag.RETURNED, on);
    } else {
      throw new Fault(
          Code.RESTRICTION,
          statement instanceof Break ? "break must be in a loop" : "return must be in a function");
    }
  }

  /** A range that varies needs statements, so a model's assignment with one becomes a function. */
  private void outlined(Equality statement, Env env) {
    Map<Object, Scalar> assigned = new LinkedHashMap<>();
    List<Value> results =
        context.placement.outlined(
            env.scope().type().name() + ".assignment",
            statement,
            env,
            inner -> {
              assigned.putAll(store.speculate(() -> assignment(statement, inner)));
              return List.copyOf(assigned.values());
            });
    Iterator<Value> next = results.iterator();
    assigned.keySet().forEach(key -> store.put(key, (Scalar) next.next()));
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
    Component whole =
        reference.getParts().size() == 1
            ? head
            : env.block() != null ? context.references.last(reference, env) : null;
    if (whole != null
        && reference.getParts().get(reference.getParts().size() - 1).getSubscripts() == null) {
      assign(whole, value, context.pool.bool(true), env);
    } else {
      assignPart(reference, value, env);
    }
  }

  private void assignPart(Reference reference, Value value, Env env) {
    Value target = context.references.locate(reference, env);
    if (target instanceof StoredPart part) {
      context.arrayVariables.assign(part, value, env);
      return;
    }
    Block block = env.block();
    boolean picksInLoop =
        block != null && block.inLoop() && target.rank() == 0 && target instanceof Choice;
    if (block != null && (picksInLoop || target instanceof RunTimeArray)) {
      Component array = context.references.last(reference, env);
      if (array != null && (!picksInLoop || array.count() > FEW_ELEMENTS)) {
        block.function().plan.store(array);
      }
    }
    if (target instanceof RunTimeArray slice && slice.rank() == 1 && !env.inFunction()) {
      assignSlice(slice, value, reference, env);
      return;
    }
    assignLocated(
        target,
        context.arrays.fixed(value, target.dimensions(), reference, env),
        context.pool.bool(true),
        env);
  }

  /**
   * A slice of unknown length is at most as long as its array, which a model cannot keep in memory.
   */
  private void assignSlice(RunTimeArray slice, Value value, Reference at, Env env) {
    RunTimeArrays arrays = context.arrays;
    Component array = context.references.last(at, env);
    if (array == null) {
      throw Fault.unsupported("assigning to a slice of unknown length of several arrays");
    }
    arrays.requireSizes(value, slice.sizes(), at, env);
    // Elements are computed on demand, so all are read before the first is assigned.
    List<Runnable> assignments = new ArrayList<>();
    for (int k = 1; k <= array.count(); k++) {
      List<Expr> index = List.of(context.pool.integer(k));
      Expr isWithin = index.get(0).apply(Op.LESS_EQUAL, slice.sizes().get(0));
      Env inner = env.guardedBy(isWithin);
      Value target = arrays.at(slice, index, at, inner);
      Value element = arrays.at(value, index, at, inner);
      assignments.add(() -> assignLocated(target, element, isWithin, env));
    }
    assignments.forEach(Runnable::run);
  }

  void assign(Component component, Value given, Expr condition, Env env) {
    if (context.arrayVariables.isStored(component)) {
      context.arrayVariables.assign(component, given, condition, env);
      return;
    }
    List<Integer> sizes = store.dimensions(component);
    boolean isFlexible =
        env.inFunction()
            && IntStream.range(0, sizes.size()).anyMatch(component.sizes()::isFlexible);
    if (isFlexible
        && env.block() != null
        && (given instanceof RunTimeArray
            || ((store.isSpeculating() || !component.isPrimitive())
                && !sizes.equals(given.dimensions())))) {
      env.block().function().plan.store(component);
    }
    Value value = context.arrays.fixed(given, sizes, component.declaration(), env);
    if (isFlexible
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
    if (key instanceof ArrayVariables.Key part) {
      return context.arrayVariables.part(part, env);
    }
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

  /** Runs turns that a break may leave. */
  void loop(Runnable turns) {
    depth++;
    try {
      turns.run();
    } finally {
      depth--;
    }
    store.put(Flag.BROKEN, off);
  }
}
