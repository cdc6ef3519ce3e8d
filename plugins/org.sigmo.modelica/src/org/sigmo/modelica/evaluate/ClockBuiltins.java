package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The constructors of clocks and the operators on clocked values. */
public final class ClockBuiltins {
  private static final Set<String> CONVERSIONS =
      Set.of("subSample", "superSample", "shiftSample", "backSample");

  private ClockBuiltins() {}

  /** Whether an expression gives a clock. It is not evaluated for that. */
  public static boolean isClock(EObject node, Env env) {
    if (node instanceof Call call) {
      String name =
          call.getFunction() == null ? "" : String.join(".", Literals.names(call.getFunction()));
      return name.equals("Clock")
          || (CONVERSIONS.contains(name) && isClock(call.getArguments(), env));
    }
    if (node instanceof Reference reference) {
      return namesClock(reference, env);
    }
    return node.eContents().stream().anyMatch(part -> isClock(part, env));
  }

  /** The elements of an array are alike, so no subscript is needed. */
  private static boolean namesClock(Reference reference, Env env) {
    List<String> names = Literals.names(reference);
    Member member =
        env.iterator(names.get(0)) != null
            ? null
            : Lookup.first(env.scope(), names.get(0), reference.isGlobal());
    for (String name : names.subList(1, names.size())) {
      member =
          member instanceof Component holder && !holder.isPrimitive() && holder.count() > 0
              ? holder.element(0).member(name)
              : null;
    }
    return member instanceof Component component && component.type().equals(Type.CLOCK);
  }

  /** The result, or null if the call is not one of these. */
  static @Nullable Value call(Invocation call) {
    return switch (call.name) {
      case "Clock" -> new Scalar(Type.CLOCK, constructor(call.inModelOnly()));
      case "sample" -> isClocked(call) ? sample(call.inModelOnly().takes(1, "u", "clock")) : null;
      case "previous" -> ofComponent(call.inModelOnly().takes(1, "u"), ClockOp.PREVIOUS);
      case "hold" -> ofComponent(call.inModelOnly().takes(1, "u"), ClockOp.HOLD);
      case "subSample" -> scaled(call, ClockOp.SUB_SAMPLE);
      case "superSample" -> scaled(call, ClockOp.SUPER_SAMPLE);
      case "shiftSample" -> shifted(call, ClockOp.SHIFT_SAMPLE, "shiftCounter");
      case "backSample" -> shifted(call, ClockOp.BACK_SAMPLE, "backCounter");
      case "noClock" ->
          applied(
              call,
              ClockOp.NO_CLOCK,
              requireNoClock(call, elsewhere(call.inModelOnly().takes(1, "u"))));
      case "interval" -> new Scalar(Type.REAL, query(call, ClockOp.INTERVAL));
      case "firstTick" -> new Scalar(Type.BOOLEAN, query(call, ClockOp.FIRST_TICK));
      default -> null;
    };
  }

  private static boolean isClocked(Invocation sample) {
    return sample.count() >= 2 ? isClock(sample.syntax(1), sample.env) : !sample.names("interval");
  }

  private static Expr constructor(Invocation call) {
    if (call.at.getArguments().getActuals().isEmpty()) {
      return ClockOp.INFERRED.apply(call.pool);
    }
    Type first =
        call.count() > 0
            ? call.context.evaluate(call.syntax(0), call.env.withoutChecks()).type()
            : call.names("c")
                ? Type.CLOCK
                : call.names("condition")
                    ? Type.BOOLEAN
                    : call.names("interval") ? Type.REAL : Type.INTEGER;
    return switch (first.kind()) {
      case CLOCK ->
          ClockOp.SOLVER.apply(
              call.pool,
              call.takes(2, "c", "solverMethod").scalar(0, Type.CLOCK),
              call.context.constants.require(call.scalar(1, Type.STRING), "a clock's solver"));
      case BOOLEAN ->
          ClockOp.EVENT.apply(
              call.pool,
              Values.scalar(elsewhere(call.takes(1, "condition", "startInterval")), Type.BOOLEAN),
              call.count() < 2 ? call.pool.real(0) : ModelBuiltins.parameter(call, 1));
      case INTEGER -> {
        Expr counter = interval(call.takes(1, "intervalCounter", "resolution"), Type.INTEGER);
        yield ClockOp.RATIONAL.apply(
            call.pool,
            counter.varies() ? counter : atLeast(0, call, 0, "interval counter"),
            atLeast(1, call, 1, "resolution"));
      }
      default -> ClockOp.REAL.apply(call.pool, interval(call.takes(1, "interval"), Type.REAL));
    };
  }

  private static Expr interval(Invocation call, Type type) {
    Expr interval = call.scalar(0, type);
    if (interval.varies() && !isVariable(interval)) {
      throw notComponent(call);
    }
    return interval;
  }

  /** A whole number that decides a clock; without the argument, the least that is allowed. */
  private static Expr atLeast(int least, Invocation call, int index, String what) {
    Expr value =
        index < call.count()
            ? call.context.constants.require(call.scalar(index, Type.INTEGER), "a clock's " + what)
            : call.pool.integer(least);
    if (value.value() < least) {
      throw Source.error(
          Code.CLOCK,
          call.syntax(index),
          "the " + what + " of " + call.name + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  /** The first argument, which another partition computes, whatever surrounds the call. */
  private static Value elsewhere(Invocation call) {
    return call.context.evaluate(call.syntax(0), call.env.unconditional());
  }

  private static Value sample(Invocation call) {
    Expr clock = call.count() < 2 ? ClockOp.INFERRED.apply(call.pool) : call.scalar(1, Type.CLOCK);
    return applied(call, ClockOp.SAMPLE, requireNoClock(call, elsewhere(call)), clock);
  }

  private static Value scaled(Invocation call, ClockOp op) {
    call.inModelOnly().takes(1, "u", "factor");
    return applied(call, op, elsewhere(call), atLeast(0, call, 1, "factor"));
  }

  private static Value shifted(Invocation call, ClockOp op, String counter) {
    Value value = elsewhere(call.inModelOnly().takes(2, "u", counter, "resolution"));
    if (op == ClockOp.BACK_SAMPLE
        && !value.type().equals(Type.CLOCK)
        && !Values.flatten(value).stream().allMatch(ClockBuiltins::isVariable)) {
      throw notComponent(call);
    }
    return applied(
        call, op, value, atLeast(0, call, 1, "counter"), atLeast(1, call, 2, "resolution"));
  }

  private static Value applied(Invocation call, ClockOp op, Value value, Expr... others) {
    return Values.mapExprs(
        value,
        e ->
            op.apply(
                call.pool, Stream.concat(Stream.of(e), Stream.of(others)).toArray(Expr[]::new)));
  }

  /** An operator that gives its argument's start value before the first tick. */
  private static Value ofComponent(Invocation call, ClockOp op) {
    UnaryOperator<Expr> one =
        e -> {
          if (e.varies() && !isVariable(e)) {
            throw notComponent(call);
          }
          return e.varies() ? op.apply(call.pool, e) : e;
        };
    return Values.mapExprs(
        requireNoClock(call, ModelBuiltins.unassigned(call)), e -> ofElements(e, one));
  }

  /** A subscript that varies keeps its present value. */
  private static Expr ofElements(Expr e, UnaryOperator<Expr> operation) {
    return e.op() != Op.SELECT
        ? operation.apply(e)
        : e.with(
            IntStream.range(0, e.arity())
                .mapToObj(i -> i == 0 ? e.operand(0) : ofElements(e.operand(i), operation))
                .toArray(Expr[]::new));
  }

  private static Expr query(Invocation call, ClockOp op) {
    List<Expr> given =
        call.inModelOnly().takes(0, "u").count() == 0 ? List.of() : Values.flatten(call.value(0));
    return op.apply(call.pool, given.isEmpty() ? ClockOp.INFERRED.apply(call.pool) : given.get(0));
  }

  private static Value requireNoClock(Invocation call, Value value) {
    if (value.type().equals(Type.CLOCK)) {
      throw new Fault(Code.TYPE, call.name + " takes a value, not a clock");
    }
    return value;
  }

  private static boolean isVariable(Expr e) {
    return e.op() == Op.VARIABLE && e.number() == 0;
  }

  private static Fault notComponent(Invocation call) {
    return new Fault(
        Code.ARGUMENTS,
        "the argument of "
            + call.name
            + " must be a variable, whose start value counts before the first tick");
  }
}
