package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** One call of a built-in function. Arguments are evaluated when they are asked for. */
final class Invocation {
  final Context context;
  final Expressions pool;
  final Env env;
  final Call at;
  final String name;
  private final List<Expression> positional = new ArrayList<>();
  private final Map<String, Expression> named = new HashMap<>();
  private final Map<Integer, Value> values = new HashMap<>();

  Invocation(Context context, String name, Call call, Env env) {
    this.context = context;
    this.pool = context.pool;
    this.name = name;
    this.at = call;
    this.env = env;
    for (Actual actual : call.getArguments().getActuals()) {
      if (actual.getName() == null) {
        positional.add(actual.getValue());
      } else if (named.put(actual.getName(), actual.getValue()) != null) {
        throw new Fault(Code.ARGUMENTS, actual.getName() + " is given twice");
      }
    }
  }

  /** Declares the parameters, of which the first {@code required} have no default. */
  Invocation takes(int required, String... parameters) {
    List<String> names = List.of(parameters);
    for (String given : named.isEmpty() ? Set.<String>of() : new TreeSet<>(named.keySet())) {
      int position = names.indexOf(given);
      if (position < positional.size()) {
        throw new Fault(
            Code.ARGUMENTS,
            position < 0 ? name + " has no input " + given : given + " is given twice");
      }
    }
    while (positional.size() < parameters.length
        && named.containsKey(parameters[positional.size()])) {
      positional.add(named.remove(parameters[positional.size()]));
    }
    if (positional.size() < required || positional.size() > parameters.length) {
      throw new Fault(
          Code.ARGUMENTS,
          name
              + " takes "
              + (required == parameters.length ? "" : required + " to ")
              + parameters.length
              + " arguments, not "
              + positional.size());
    }
    return this;
  }

  /** Declares any number of positional arguments from {@code least}. */
  Invocation takesAtLeast(int least) {
    if (positional.size() < least || !named.isEmpty()) {
      throw new Fault(Code.ARGUMENTS, name + " takes at least " + least + " positional arguments");
    }
    return this;
  }

  /** The first argument, whatever the others are. */
  Value first() {
    if (positional.isEmpty()) {
      throw new Fault(Code.ARGUMENTS, name + " needs an argument");
    }
    return value(0);
  }

  /** Whether an argument is given by this name. */
  boolean names(String parameter) {
    return named.containsKey(parameter);
  }

  int count() {
    return positional.size();
  }

  Expression syntax(int index) {
    return positional.get(index);
  }

  Value value(int index) {
    return values.computeIfAbsent(index, i -> context.evaluate(positional.get(i), env));
  }

  /**
   * The same call with other values for its positional arguments, at another place in a function.
   */
  Invocation with(List<Value> others, Env place) {
    var call = new Invocation(context, name, at, env.movedTo(place));
    others.forEach(value -> call.values.put(call.values.size(), value));
    return call;
  }

  List<Value> values(int from) {
    return IntStream.range(from, count()).mapToObj(this::value).toList();
  }

  /** An optional argument, or null. */
  @Nullable Value optional(int index, String parameter) {
    Expression given = index < count() ? positional.get(index) : named.get(parameter);
    return given == null ? null : context.evaluate(given, env);
  }

  Expr scalar(int index, Type type) {
    try {
      return Values.scalar(value(index), type);
    } catch (Fault fault) {
      throw fault.at(syntax(index));
    }
  }

  /** An Integer that must be known during translation. */
  int known(int index) {
    return context.constants.integer(value(index), "this argument of " + name);
  }

  /** The place, or array of places, that an argument names. */
  Value located(int index) {
    if (!(syntax(index) instanceof Reference reference)) {
      throw new Fault(Code.ARGUMENTS, "the argument of " + name + " must be a component");
    }
    try {
      return context.references.locate(reference, env);
    } catch (References.Absent absent) {
      throw new Fault(Code.CONNECTION, String.valueOf(absent.getMessage()));
    }
  }

  /** Applies a scalar function to arguments that are scalars, or arrays of one size. */
  static Value vectorized(Type result, List<Value> arguments, Function<List<Expr>, Expr> function) {
    Value shape = arguments.stream().max(Comparator.comparingInt(Value::rank)).orElseThrow();
    arguments.stream()
        .filter(argument -> argument.rank() > 0)
        .forEach(argument -> Values.requireSameSize(argument, shape));
    return Values.scalars(
        result,
        shape.dimensions(),
        i ->
            function.apply(
                arguments.stream()
                    .map(
                        argument ->
                            Values.expr(argument.elements().get(argument.rank() == 0 ? 0 : i)))
                    .toList()));
  }

  /** All arguments, which must be numeric. */
  List<Value> numbers() {
    List<Value> all = values(0);
    all.forEach(value -> Values.convert(value, Type.REAL));
    return all;
  }

  /** Rejects the call within a function. */
  Invocation inModelOnly() {
    if (env.inFunction()) {
      throw new Fault(Code.RESTRICTION, name + " cannot be used in a function");
    }
    return this;
  }
}
