package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The operators that concern time, events and connections. */
final class ModelBuiltins {
  private static final Set<String> STATE_MACHINES =
      Set.of("transition", "initialState", "activeState", "ticksInState", "timeInState");

  private ModelBuiltins() {}

  /** The result, or null if the name is not one of these. */
  static @Nullable Value call(Invocation call) {
    if (STATE_MACHINES.contains(call.name)) {
      throw Fault.unsupported("state machines (" + call.name + ")");
    }
    Context context = call.context;
    return switch (call.name) {
      case "der" -> derivative(call.inModelOnly().takes(1, "expr"));
      case "pre", "edge", "change" -> previous(call.inModelOnly().takes(1, "y"));
      case "initial", "terminal" ->
          flag(
              call.inModelOnly()
                  .takes(0)
                  .pool
                  .apply(call.name.equals("initial") ? Op.INITIAL : Op.TERMINAL));
      case "sample" ->
          flag(
              call.inModelOnly()
                  .takes(2, "start", "interval")
                  .pool
                  .apply(Op.SAMPLE, parameter(call, 0), parameter(call, 1)));
      case "noEvent" ->
          context.evaluate(call.takes(1, "expr").syntax(0), call.env.withEvents(false));
      case "pure" -> call.takes(1, "call").value(0);
      case "smooth" -> smooth(call.takes(2, "p", "expr"));
      case "delay" -> delay(call.inModelOnly().takes(2, "expr", "delayTime", "delayMax"));
      case "homotopy" ->
          Invocation.vectorized(
              Type.REAL,
              call.takes(2, "actual", "simplified").numbers(),
              x -> x.get(0).apply(Op.HOMOTOPY, x.get(1)));
      case "getInstanceName" -> instanceName(call.takes(0));
      case "cardinality" ->
          new Scalar(
              Type.INTEGER, call.pool.integer(context.connections().cardinality(place(call))));
      case "Connections.isRoot" ->
          flag(
              call.pool.bool(
                  !call.takes(1, "c").located(0).elements().isEmpty()
                      && context.connections().isRoot(node(call))));
      case "rooted", "Connections.rooted" ->
          flag(call.pool.bool(context.connections().isRooted(node(call))));
      case "Connections.uniqueRootIndices" ->
          rootIndices(call.inModelOnly().takes(2, "roots", "nodes", "message"));
      case "inStream", "actualStream" -> stream(call.inModelOnly().takes(1, "v"));

      default -> null;
    };
  }

  /** For each node the index of its root, and then the indices of the other roots. */
  private static Value rootIndices(Invocation call) {
    List<Value> roots = call.located(0).elements();
    List<Integer> left = new ArrayList<>(IntStream.range(0, roots.size()).boxed().toList());
    List<Integer> order = new ArrayList<>();
    for (Value node : call.located(1).elements()) {
      Integer own =
          left.stream()
              .filter(
                  k ->
                      roots.get(k) instanceof Place root
                          && node instanceof Place end
                          && call.context.connections().areLinked(root, end))
              .findFirst()
              .orElseThrow(
                  () ->
                      new Fault(
                          Code.CONNECTION,
                          "each of these nodes must be connected to a root of its own"));
      left.remove(own);
      order.add(own);
    }
    order.addAll(left);
    return Values.scalars(
        Type.INTEGER, List.of(order.size()), k -> call.pool.integer(order.get(k) + 1));
  }

  private static Value flag(Expr e) {
    return new Scalar(Type.BOOLEAN, e);
  }

  static Expr parameter(Invocation call, int index) {
    Expr value = call.scalar(index, Type.REAL);
    if (value.varies()) {
      throw Source.error(
          Code.VARIABILITY,
          call.syntax(index),
          "this argument of " + call.name + " must be a parameter expression");
    }
    return value;
  }

  /** An argument as the model has it, whatever an algorithm has assigned so far. */
  static Value unassigned(Invocation call) {
    return call.syntax(0) instanceof Reference reference && call.env.store() != null
        ? call.context.references.read(
            call.context.references.locate(reference, call.env), call.env.withStore(null))
        : call.value(0);
  }

  private static Value derivative(Invocation call) {
    Value value = unassigned(call);
    if (value.type().equals(Type.INTEGER)
        && Values.flatten(value).stream().anyMatch(Expr::varies)) {
      throw new Fault(Code.TYPE, "der() takes a Real, not " + value.describe());
    }
    return Values.map(
        Values.convert(value, Type.REAL), Type.REAL, call.context.timeDerivative::apply);
  }

  private static Value previous(Invocation call) {
    call.located(0);
    Value before = Values.mapExprs(unassigned(call), ModelBuiltins::pre);
    if (call.name.equals("pre")) {
      return before;
    }
    List<Value> both = List.of(call.value(0), before);
    if (call.name.equals("edge")) {
      Values.convert(before, Type.BOOLEAN);
      return Invocation.vectorized(Type.BOOLEAN, both, x -> x.get(0).and(x.get(1).not()));
    }
    return Invocation.vectorized(
        Type.BOOLEAN,
        both,
        x ->
            call.context.arithmetic.relation(
                "<>",
                new Scalar(before.type(), x.get(0)),
                new Scalar(before.type(), x.get(1)),
                e -> e));
  }

  /** A subscript that varies keeps its present value. */
  private static Expr pre(Expr e) {
    if (e.op() != Op.SELECT) {
      return e.apply(Op.PRE);
    }
    return e.with(
        IntStream.range(0, e.arity())
            .mapToObj(i -> i == 0 ? e.operand(0) : pre(e.operand(i)))
            .toArray(Expr[]::new));
  }

  private static Value smooth(Invocation call) {
    int order = call.known(0);
    return Values.mapScalars(
        call.value(1),
        scalar ->
            new Scalar(
                Type.REAL,
                call.pool.apply(Op.SMOOTH, Math.max(0, order), Values.scalar(scalar, Type.REAL))));
  }

  private static Value delay(Invocation call) {
    Expr longest = parameter(call, call.count() - 1);
    Expr time = call.scalar(1, Type.REAL);
    Value value = call.value(0);
    if (!value.type().isNumeric()) {
      throw Fault.unsupported("delay of " + value.type());
    }
    if (call.context.constants.isZeroAsGiven(time)) {
      return Values.convert(value, Type.REAL);
    }
    return Values.map(value, Type.REAL, e -> call.pool.apply(Op.DELAY, e, time, longest));
  }

  private static Value instanceName(Invocation call) {
    String path = call.env.scope().instance().path();
    if (call.env.block() != null) {
      call.env.block().function().plan.namesInstance = true;
    }
    List<String> model = Literals.split(call.context.graph.getName());
    return new Scalar(
        Type.STRING,
        call.pool.string(model.get(model.size() - 1) + (path.isEmpty() ? "" : "." + path)));
  }

  private static Place place(Invocation call) {
    if (call.inModelOnly().takes(1, "c").located(0) instanceof Place place) {
      return place;
    }
    throw new Fault(Code.SIZE, "the argument of " + call.name + " must be a scalar");
  }

  /** An array of an overdetermined type is one node. */
  private static Place node(Invocation call) {
    List<Value> elements = call.inModelOnly().takes(1, "c").located(0).elements();
    return !elements.isEmpty()
            && elements.get(0) instanceof Place first
            && first.component().isPrimitive()
            && first.component().count() == elements.size()
        ? first
        : place(call);
  }

  private static Value stream(Invocation call) {
    Value places = call.located(0);
    List<Expr> values = new ArrayList<>();
    References.forEachLeaf(
        places,
        place -> {
          if (!"stream".equals(place.component().connection())) {
            throw new Fault(Code.ARGUMENTS, place.path() + " is not a stream variable");
          }
          ConnectionQueries connections = call.context.connections();
          values.add(
              call.name.equals("inStream")
                  ? connections.inStream(place)
                  : connections.actualStream(place));
        });
    return Values.scalars(Type.REAL, places.dimensions(), values::get);
  }

  /** Carries out assert, terminate or reinit; false for any other name. */
  static boolean perform(Invocation call) {
    Env env = call.env;
    switch (call.name) {
      case "assert" -> assertion(call.takes(2, "condition", "message", "level"));
      case "terminate" ->
          env.act(
              ActionKind.TERMINATE,
              call.pool.bool(true),
              call.inModelOnly().takes(1, "message").scalar(0, Type.STRING),
              call.at);
      case "reinit" -> reinit(call.inModelOnly().takes(2, "x", "expr"));
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void assertion(Invocation call) {
    // An assertion must not change the run, so its relations are watched without events.
    Expr failed =
        call.context.scalar(call.syntax(0), Type.BOOLEAN, call.env.withEvents(false)).not();
    if (failed.is(0) && call.env.inFunction()) {
      return;
    }
    Expr message =
        call.context.scalar(
            call.syntax(1), Type.STRING, call.env.guardedBy(failed).withEvents(false));
    Expr isWarning =
        call.count() < 3
            ? call.pool.bool(false)
            : call.scalar(2, Type.ASSERTION_LEVEL).apply(Op.EQUAL, call.pool.integer(1));
    call.env.act(ActionKind.WARNING, failed.and(isWarning), message, call.at);
    call.env.act(ActionKind.ERROR, failed.and(isWarning.not()), message, call.at);
  }

  private static void reinit(Invocation call) {
    if (!call.env.inWhen()) {
      throw new Fault(Code.RESTRICTION, "reinit can only be used in a when-clause");
    }
    Value states = call.located(0);
    Value value = Values.convert(call.value(1), Type.REAL);
    Values.requireSameSize(states, value);
    java.util.Iterator<Expr> values = Values.flatten(value).iterator();
    References.forEachLeaf(
        states,
        place -> {
          if (!place.type().equals(Type.REAL)
              || place.component().variability() != Variability.CONTINUOUS) {
            throw new Fault(
                place.type().equals(Type.REAL) ? Code.VARIABILITY : Code.TYPE,
                "reinit needs a continuous Real variable, which " + place.path() + " is not");
          }
          call.env.reinit(call.context.variables.of(place), values.next(), call.at);
        });
  }
}
