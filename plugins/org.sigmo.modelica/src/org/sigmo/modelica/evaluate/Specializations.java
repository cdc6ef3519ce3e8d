package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.CallSites;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.modelica.ast.BooleanLiteral;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Translates each function into statements, once for each pattern of its arguments. */
final class Specializations {
  private record Key(ClassRef function, Map<String, Value> pattern, Rules.Lineage lineage) {}

  /** A message may name the call. */
  private record Site(Key key, EObject at) {}

  private final Context context;
  private final Map<Key, Specialization> made = new HashMap<>();
  private final List<Key> order = new ArrayList<>();
  private final Map<Site, ModelException> failed = new HashMap<>();
  private final Map<ClassDefinition, Integer> variants = new HashMap<>();

  Specializations(Context context) {
    this.context = context;
  }

  /**
   * Whether a function has so many specializations that it should take no more for mere numbers.
   */
  boolean hasMany(ClassRef function, int most) {
    return variants.getOrDefault(function.body().definition(), 0) >= most;
  }

  boolean has(ClassRef function, Signature signature, Rules.Lineage lineage) {
    return made.containsKey(new Key(function, signature.pattern, lineage));
  }

  Specialization of(
      ClassRef function, Signature signature, Rules.Lineage lineage, EObject at, Env caller) {
    var key = new Key(function, signature.pattern, lineage);
    Specialization known = made.get(key);
    if (known != null) {
      known.isCalledEarly |= !known.isComplete;
      return known;
    }
    ModelException failure = failed.get(new Site(key, at));
    if (failure != null) {
      throw failure;
    }
    var plan = new Plan(true);
    plan.isOrdered = function.body().definition().getRestriction().startsWith("impure");
    while (true) {
      try {
        return attempt(key, signature, plan, at, caller);
      } catch (Plan.Revised revised) {
        if (!revised.plan.equals(plan)) {
          throw revised;
        }
      } catch (ModelException e) {
        failed.put(new Site(key, at), e);
        throw e;
      }
    }
  }

  private Specialization attempt(Key key, Signature signature, Plan plan, EObject at, Env caller) {
    ClassDefinition definition = key.function.body().definition();
    var result =
        new Specialization(
            Statements.function(
                key.function.qualifiedName(), caller.scope().globals().origin(definition)),
            plan);
    int earlier = order.size();
    made.put(key, result);
    order.add(key);
    try {
      translate(result, key, signature, at, caller);
      variants.merge(
          definition,
          key.pattern.values().stream()
                  .flatMap(value -> Values.flatten(value).stream())
                  .anyMatch(Expr::isLiteral)
              ? 1
              : 0,
          Integer::sum);
      return result;
    } finally {
      if (!result.isComplete || plan.namesInstance) {
        // What has called it in the meantime goes with it.
        order
            .subList(earlier, result.isCalledEarly ? order.size() : earlier + 1)
            .forEach(made::remove);
      }
    }
  }

  private void translate(
      Specialization result, Key key, Signature signature, EObject at, Env caller) {
    Plan plan = result.plan;
    Function function = result.function;
    CallSites calls = context.pool.calls();
    var builder = new FunctionBuilder(context.pool, signature.types.size(), plan);
    Instance call = Instance.call(key.function, key.pattern, at, caller.scope());
    Env env = new Env(call.scope(), context.pool.bool(true), List.of()).within(builder.body);
    int captured = plan.captured.size();
    function.getArgumentTypes().addAll(signature.types);
    plan.captured.forEach(e -> function.getArgumentTypes().add(e.type()));
    function.setInlining(inlining(call));
    calls.begin(function);
    List<Value> inputs =
        context.functions.within(
            call,
            env,
            () -> {
              List<Value> given = context.functions.bind(call, at, env);
              List<Component> outputs = Functions.outputs(call);
              setOutputs(
                  result,
                  outputs.stream().map(output -> context.references.read(output, env)).toList());
              result.flexible =
                  outputs.stream()
                      .filter(
                          output ->
                              IntStream.range(0, output.rank())
                                  .anyMatch(k -> output.sizes().isFlexible(k)))
                      .toList();
              builder.countScalars(signature.types.size() + function.getResultTypes().size());
              setOutputs(result, context.functions.body(call, given, env));
              return given;
            });
    builder.define(function, smoothed(call, result.outputs));
    result.isRunning = false;
    result.wanted = builder.wanted();
    result.callsExternal = builder.callsExternal();
    boolean isAnnotated = Rules.hasAny(call.scopes());
    if (isAnnotated && plan.captured.size() == captured) {
      try {
        new Rules(context, result, call, inputs, env).add(key.lineage);
      } catch (ModelException e) {
        result.faultyRule = e;
      }
    }
    if (plan.captured.size() > captured && (isAnnotated || result.isCalledEarly)) {
      throw new Plan.Revised(plan);
    }
    plan.captured.stream().skip(captured).forEach(e -> function.getArgumentTypes().add(e.type()));
    calls.finish(function);
    result.function = result.isCalledEarly ? function : calls.shared(function);
    result.isComplete = true;
  }

  private static void setOutputs(Specialization result, List<Value> outputs) {
    result.outputs = outputs;
    result.function.getResultTypes().clear();
    result
        .function
        .getResultTypes()
        .addAll(
            outputs.stream()
                .flatMap(output -> Values.leaves(output).stream())
                .map(Scalar::flat)
                .toList());
  }

  /** The first annotation of a name; the function's own comes before those of its base classes. */
  private static @Nullable Expression annotation(Instance call, String name) {
    Expression found = null;
    for (Scope scope : call.scopes()) {
      Expression value = Annotations.of(scope.type().definition()).value(name);
      found = value != null ? value : found;
    }
    return found;
  }

  /**
   * An inlined call keeps its derivative rules until the analysis is over, so it is never too
   * early.
   */
  private static Inlining inlining(Instance call) {
    if (Stream.of("Inline", "LateInline", "InlineAfterIndexReduction")
        .anyMatch(
            name -> annotation(call, name) instanceof BooleanLiteral flag && flag.isValue())) {
      return Inlining.ALWAYS;
    }
    return annotation(call, "Inline") instanceof BooleanLiteral ? Inlining.NEVER : Inlining.BY_SIZE;
  }

  /** The results, declared as smooth as the annotation says. */
  private List<Expr> smoothed(Instance call, List<Value> outputs) {
    int order =
        annotation(call, "smoothOrder") instanceof NumberLiteral number
            ? (int) Double.parseDouble(number.getText())
            : -1;
    return outputs.stream()
        .flatMap(output -> Values.flatten(output).stream())
        .map(
            e ->
                order >= 0 && e.type() == ValueType.REAL && Statements.maySwitch(e)
                    ? context.pool.apply(Op.SMOOTH, order, e)
                    : e)
        .toList();
  }
}
