package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.Arguments;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.PartialApplication;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.TypeName;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Finds what a call refers to, and matches its arguments with the inputs. */
public final class Calls {
  private static final Set<String> GRAPH_STATEMENTS =
      Set.of("Connections.root", "Connections.potentialRoot", "Connections.branch");

  private final Context context;

  Calls(Context context) {
    this.context = context;
  }

  /** The call's outputs. */
  public List<Value> evaluate(Call call, Env env) {
    try {
      return dispatch(call, env);
    } catch (Fault fault) {
      throw fault.at(call);
    }
  }

  private List<Value> dispatch(Call call, Env env) {
    FunctionValue callee = call.getKeyword() != null ? null : callee(call.getFunction(), env);
    if (callee == null) {
      return builtin(call, env);
    }
    if (!call.getArguments().getIndices().isEmpty()) {
      throw new Fault(Code.ARGUMENTS, "only sum, product, min, max and array take iterators");
    }
    List<Value> positional = new ArrayList<>();
    ClassRef target = callee.function();
    Map<String, Value> named = arguments(target, call.getArguments(), positional, env);
    if (target.type().kind() == Type.Kind.ENUMERATION && positional.size() == 1) {
      return List.of(literal(target.type(), positional.get(0), call, env));
    }
    if (target.type().kind() == Type.Kind.OBJECT) {
      return List.of(context.externals.construct(target, positional, named, call, env));
    }
    if (target.restriction().isRecord()
        || target.body().restriction() == Restriction.OPERATOR_RECORD
        || target.restriction() == Restriction.OPERATOR) {
      List<Value> overloaded = context.overloading.construct(target, positional, named, call, env);
      if (overloaded != null) {
        return overloaded;
      }
    } else if (!target.restriction().isFunction()) {
      throw new Fault(
          Code.TYPE, target.name() + " is a " + target.restriction() + ", not a function");
    }
    return vectorized(target, match(callee, positional, named), call, env);
  }

  /** Null too for a faulty call, whose evaluation then says what is wrong. */
  @Nullable Expression fieldArgument(Call call, String field, Env env) {
    Map<String, Expression> named = new HashMap<>();
    for (Actual actual : call.getArguments().getActuals()) {
      if (actual.getName() == null || named.put(actual.getName(), actual.getValue()) != null) {
        return null;
      }
    }
    FunctionValue callee =
        call.getKeyword() == null && named.containsKey(field)
            ? callee(call.getFunction(), env)
            : null;
    return callee != null
            && callee.function().body().restriction() == Restriction.RECORD
            && inputs(callee.function()).stream()
                    .map(Component::name)
                    .filter(named::containsKey)
                    .count()
                == named.size()
        ? named.get(field)
        : null;
  }

  private List<Value> builtin(Call call, Env env) {
    String name =
        call.getKeyword() != null
            ? call.getKeyword()
            : call.getFunction().getParts().size() == 1
                ? call.getFunction().getParts().get(0).getName()
                : String.join(".", Literals.names(call.getFunction()));
    var invocation = new Invocation(context, name, call, env);
    List<ForIndex> indices = call.getArguments().getIndices();
    if (!indices.isEmpty() && name.equals("array")) {
      return List.of(
          context.iteration.comprehension(invocation.takes(1, "e").syntax(0), indices, env));
    }
    if (!indices.isEmpty()) {
      if (!ArrayBuiltins.REDUCTIONS.contains(name)) {
        throw new Fault(Code.ARGUMENTS, "only sum, product, min, max and array take iterators");
      }
      return List.of(context.iteration.reduction(invocation.takes(1, "e"), indices, env));
    }
    if (GRAPH_STATEMENTS.contains(name)) {
      throw new Fault(Code.RESTRICTION, name + " can only stand in an equation section");
    }
    if (name.equals("spatialDistribution")) {
      return context.spatialDistribution.call(invocation);
    }
    if (ModelBuiltins.perform(invocation)) {
      return List.of();
    }
    Value result = builtin(invocation);
    if (result == null && Lookup.first(env.scope(), name, false) instanceof Component) {
      throw new Fault(
          Code.TYPE,
          name + " is a variable, not a function; subscripts are written " + name + "[i]");
    }
    if (result == null) {
      throw Lookup.unknown(env.scope(), Literals.names(call.getFunction()), call);
    }
    return List.of(result);
  }

  static @Nullable Value builtin(Invocation invocation) {
    Value result =
        invocation.env.block() == null ? null : invocation.context.runTimeBuiltins.call(invocation);
    result = result != null ? result : NumericBuiltins.call(invocation);
    result = result != null ? result : ArrayBuiltins.call(invocation);
    result = result != null ? result : ClockBuiltins.call(invocation);
    return result != null ? result : ModelBuiltins.call(invocation);
  }

  /** The class that a name calls; null if it can only be a built-in function. */
  private @Nullable FunctionValue callee(Reference name, Env env) {
    List<Part> parts = name.getParts();
    Member member = Lookup.first(env.scope(), parts.get(0).getName(), name.isGlobal());
    if (member instanceof Component component && parts.size() == 1) {
      if (component.type().equals(Type.FUNCTION)) {
        return (FunctionValue) context.variables.valueOf(component);
      }
      return null;
    }
    if (member == null
        || (member instanceof ClassRef type
            && type.isPredefined()
            && type.type().kind() != Type.Kind.ENUMERATION)) {
      return null;
    }
    for (int i = 1; i < parts.size(); i++) {
      if (member instanceof ClassRef type) {
        member = Lookup.inClass(type, parts.get(i).getName(), name);
      } else if (member instanceof Component holder
          && !holder.isPrimitive()
          && !holder.isConditional()
          && context.references.locate(name, i, env) instanceof Place place) {
        member = place.instance().member(parts.get(i).getName());
        if (member != null && member.isProtected()) {
          throw new Fault(
              Code.ACCESS, member.name() + " is protected in " + place.instance().type().name());
        }
        if (member == null) {
          throw Lookup.missing(parts.get(i).getName(), place.instance(), name);
        }
      } else {
        throw new Fault(
            Code.TYPE,
            "a function can only be named through classes, and scalar components that are not conditional");
      }
    }
    if (member instanceof ClassRef type) {
      return new FunctionValue(type, Map.of());
    }
    throw new Fault(Code.TYPE, Source.text(name) + " is not a function");
  }

  /** Evaluates the arguments: adds the positional ones to the list, and returns the named ones. */
  Map<String, Value> arguments(
      @Nullable ClassRef callee, Arguments arguments, List<Value> positional, Env env) {
    Map<String, Value> named = new LinkedHashMap<>();
    for (Actual actual : arguments.getActuals()) {
      Value value = context.evaluate(actual.getValue(), env);
      if (actual.getName() == null) {
        positional.add(value);
      } else if (named.put(
              callee == null || callee.primitive() != null
                  ? actual.getName()
                  : callee.asPackage().present(actual.getName(), actual),
              value)
          != null) {
        throw new Fault(Code.ARGUMENTS, actual.getName() + " is given twice");
      }
    }
    return named;
  }

  /** {@code function f(a = 1)}. */
  Value partial(PartialApplication application, Env env) {

    TypeName name = application.getFunction();
    Member member = Lookup.path(env.scope(), name.getParts(), name.isGlobal(), name);
    List<Value> positional = new ArrayList<>();
    Map<String, Value> named =
        arguments(
            member instanceof ClassRef type ? type : null,
            application.getArguments(),
            positional,
            env);
    Value base =
        member instanceof Component component
            ? context.references.read(component, env)
            : member instanceof ClassRef type && type.restriction().isFunction()
                ? new FunctionValue(type, Map.of())
                : null;
    if (!(base instanceof FunctionValue function) || !positional.isEmpty()) {
      throw new Fault(
          Code.ARGUMENTS, "a partial application names a function and binds its inputs by name");
    }
    return new FunctionValue(function.function(), match(function, List.of(), named));
  }

  /** A function's inputs, or the fields that a record's constructor takes. */
  static List<Component> inputs(ClassRef function) {
    boolean isFunction = function.restriction().isFunction();
    return function.asPackage().components().stream()
        .filter(
            c ->
                isFunction
                    ? "input".equals(c.direction())
                    : !(c.hasBinding() && (c.isFinal() || c.variability() == Variability.CONSTANT)))
        .toList();
  }

  /** The arguments by the names of the inputs. */
  static Map<String, Value> match(
      FunctionValue callee, List<Value> positional, Map<String, Value> named) {
    String function = callee.function().name();
    List<String> inputs =
        inputs(callee.function()).stream()
            .map(Component::name)
            .filter(name -> !callee.bound().containsKey(name))
            .toList();
    if (positional.size() > inputs.size()) {
      throw new Fault(
          Code.ARGUMENTS,
          function + " takes " + inputs.size() + " arguments, not " + positional.size());
    }
    Map<String, Value> all = new LinkedHashMap<>(callee.bound());
    for (int i = 0; i < positional.size(); i++) {
      all.put(inputs.get(i), positional.get(i));
    }
    named.forEach(
        (name, value) -> {
          if (!inputs.contains(name)) {
            throw new Fault(
                Code.ARGUMENTS,
                function + " has no input " + name + Lookup.suggestion(name, inputs));
          }
          if (all.put(name, value) != null) {
            throw new Fault(Code.ARGUMENTS, name + " is given twice");
          }
        });
    return all;
  }

  /**
   * Calls once, or once for each element where arguments have more dimensions than their inputs.
   */
  List<Value> vectorized(ClassRef function, Map<String, Value> arguments, Call call, Env env) {
    Map<String, ArrayValue> larger = new LinkedHashMap<>();
    int most = 0;
    List<String> names =
        inputs(function).stream()
            .filter(
                input ->
                    arguments.containsKey(input.name())
                        && arguments.get(input.name()).rank() > input.rank())
            .map(Component::name)
            .toList();
    if (names.stream().anyMatch(name -> arguments.get(name) instanceof RunTimeArray)) {
      return List.of(vectorizedInRun(function, arguments, names, call, env));
    }
    for (Component input : inputs(function)) {
      if (arguments.get(input.name()) instanceof ArrayValue array && array.rank() > input.rank()) {
        int extra = array.rank() - input.rank();
        if (!larger.isEmpty()
            && (extra != most
                || !larger
                    .values()
                    .iterator()
                    .next()
                    .dimensions()
                    .get(0)
                    .equals(array.dimensions().get(0)))) {
          throw new Fault(
              Code.SIZE, "the arrays that " + function.name() + " is applied to differ in size");
        }
        most = extra;
        larger.put(input.name(), array);
      }
    }
    if (larger.isEmpty()) {
      return context.functions.invoke(function, arguments, call, env);
    }
    List<Value> results = new ArrayList<>();
    int count = larger.values().iterator().next().dimensions().get(0);
    for (int i = 0; i < count; i++) {
      Map<String, Value> one = new LinkedHashMap<>(arguments);
      for (Map.Entry<String, ArrayValue> entry : larger.entrySet()) {
        one.put(entry.getKey(), entry.getValue().slice(i));
      }
      results.add(onlyOutput(function, vectorized(function, one, call, env)));
    }
    return List.of(context.runTimeBuiltins.stack(results, call, env));
  }

  private Value vectorizedInRun(
      ClassRef function, Map<String, Value> arguments, List<String> larger, Call call, Env env) {
    RunTimeArrays arrays = context.arrays;
    List<Expr> lengths =
        larger.stream().map(arguments::get).map(array -> arrays.sizes(array).get(0)).toList();
    lengths.forEach(length -> arrays.requireEqual(lengths.get(0), length, call, env));
    return arrays.stored(
        arrays.generate(
            lengths.subList(0, 1),
            call,
            env,
            (index, inner) -> {
              Map<String, Value> one = new LinkedHashMap<>(arguments);
              one.replaceAll(
                  (name, value) ->
                      larger.contains(name) ? arrays.slice(value, index, call, inner) : value);
              return onlyOutput(function, vectorized(function, one, call, inner));
            }),
        call,
        env);
  }

  private static Value onlyOutput(ClassRef function, List<Value> outputs) {
    if (outputs.size() != 1) {
      throw new Fault(
          Code.SIZE,
          function.name()
              + " has "
              + outputs.size()
              + " outputs, so it cannot be applied to each element of an array");
    }
    return outputs.get(0);
  }

  /** {@code E(i)}. */
  private Value literal(Type type, Value ordinal, Call call, Env env) {
    Expressions pool = context.pool;
    return Values.map(
        Values.convert(ordinal, Type.INTEGER),
        type,
        e -> {
          Expr outside =
              e.apply(Op.LESS, pool.integer(1))
                  .or(pool.integer(type.literals().size()).apply(Op.LESS, e));
          env.act(
              ActionKind.ERROR,
              outside,
              pool.string(type + " has no literal with this ordinal"),
              call);
          return e;
        });
  }
}
