package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Calls functions by running their algorithms symbolically. With constant arguments that computes
 * the results, and otherwise it inlines the function, so it can be differentiated and solved.
 */
public final class Functions {
  private static final int MAX_DEPTH = 2000;

  /** Calls within themselves whose end depends on values not known during translation. */
  private static final int MAX_OPEN_RECURSION = 24;

  private static final int MAX_STEPS = 2_000_000;
  private static final int ELEMENTS_A_STEP = 10;
  private static final String RESOURCE_LOADER = "ModelicaServices.ExternalReferences.loadResource";

  private record Frame(ClassDefinition function, Env env) {}

  private final Context context;
  private final Deque<Frame> stack = new ArrayDeque<>();
  private final Derivatives derivatives;
  private final RepeatedCalls repeated;
  private int steps;
  private long assigned;

  Functions(Context context) {
    this.context = context;
    derivatives = new Derivatives(context);
    repeated = new RepeatedCalls(context, derivatives);
  }

  /** The conditions under which the present call runs; null outside any. */
  @Nullable Env innermost() {
    return stack.isEmpty() ? null : stack.element().env;
  }

  /** Counts a call or a turn of a loop against the limit for one outermost call. */
  void step(EObject at) {
    context.checkCancelled();
    if (++steps + assigned / ELEMENTS_A_STEP > MAX_STEPS) {
      throw Source.error(
          Code.LIMIT,
          at,
          "the evaluation has not ended after " + MAX_STEPS + " steps; is this loop endless?");
    }
  }

  /** Counts the elements of an assigned array, as they take time too. */
  void count(Value value) {
    assigned += value instanceof ArrayValue array ? array.elements().size() : 0;
  }

  void resetSteps() {
    assigned = stack.isEmpty() ? 0 : assigned;
    steps = stack.isEmpty() ? 0 : steps;
  }

  /** Calls a function with positional arguments. */
  public List<Value> invoke(ClassRef function, List<Value> arguments, EObject at, Env env) {
    return invoke(
        function, Calls.match(new FunctionValue(function, Map.of()), arguments, Map.of()), at, env);
  }

  /** The outputs of a function, or the record that a constructor makes. */
  List<Value> invoke(ClassRef function, Map<String, Value> arguments, EObject at, Env env) {
    List<String> partials = function.partialDerivativeInputs();
    return partials.isEmpty()
        ? invoke(function, arguments, Derivatives.Lineage.NONE, at, env)
        : PartialDerivatives.of(
            partials,
            arguments,
            symbolic ->
                invoke(function, symbolic, Derivatives.Lineage.NONE, at, env.withoutActions()));
  }

  List<Value> invoke(
      ClassRef function,
      Map<String, Value> arguments,
      Derivatives.Lineage origin,
      EObject at,
      Env env) {
    resetSteps();
    step(at);
    if (function.isPartial()) {
      throw new Fault(Code.RESTRICTION, function.name() + " is partial and cannot be called");
    }
    ClassDefinition definition = function.body().definition();
    if (stack.size() > MAX_DEPTH) {
      throw Source.error(
          Code.LIMIT,
          at,
          "calls are nested more than " + MAX_DEPTH + " deep; does the recursion end?");
    }
    if (stack.stream().anyMatch(frame -> frame.function.equals(definition))) {
      if (stack.stream().map(frame -> frame.env.guard()).distinct().count() > MAX_OPEN_RECURSION) {
        throw Source.unsupported(at, "recursion whose depth is not known during translation");
      }
      return run(function, decided(arguments), origin, at, env);
    }
    try {
      return repeated.outputs(
          function, arguments, origin, env, () -> run(function, arguments, origin, at, env));
    } catch (ModelException e) {
      // With the values of its parameters, a function's sizes and loops may be known after all.
      Map<String, Value> decided = Constants.isAvoidable(e) ? decided(arguments) : arguments;
      if (decided.equals(arguments)) {
        throw e;
      }
      return run(function, decided, origin, at, env);
    }
  }

  private Map<String, Value> decided(Map<String, Value> arguments) {
    Map<String, Value> decided = new LinkedHashMap<>();
    arguments.forEach(
        (name, value) ->
            decided.put(
                name,
                value instanceof FunctionValue function
                    ? new FunctionValue(function.function(), decided(function.bound()))
                    : Values.mapExprs(value, context.constants::valueOrSelf)));
    return decided;
  }

  private List<Value> run(
      ClassRef function,
      Map<String, Value> arguments,
      Derivatives.Lineage origin,
      EObject at,
      Env caller) {
    Instance call = Instance.call(function, arguments, at, caller.scope());
    Annotations annotations = Annotations.of(function.body().definition());
    Env env =
        caller
            .withEvents(caller.hasEvents() && annotations.isTrue("GenerateEvents"))
            .in(call.scope());
    stack.push(new Frame(function.body().definition(), env));
    try {
      if (!function.restriction().isFunction()) {
        call.components().forEach(field -> requireValue(field, function, at));
        return List.of(context.references.record(call, env));
      }
      List<Value> inputs = new ArrayList<>();
      for (Component local : call.components()) {
        boolean isInput = "input".equals(local.direction());
        if (isInput) {
          requireValue(local, function, at);
        }
        // Bindings see the inputs, not what the algorithm assigns later.
        Value value = context.references.read(local, env);
        if (isInput) {
          inputs.add(value);
        }
      }
      return derivatives.attach(call, inputs, body(call, inputs, env), origin, at, env);
    } finally {
      stack.pop();
    }
  }

  private static void requireValue(Component input, ClassRef function, EObject at) {
    if (input.hasBinding()) {
      input.binding();
    } else if (!input.isPrimitive() && input.rank() == 0) {
      input.element(0).components().forEach(field -> requireValue(field, function, at));
    } else if (input.count() > 0 || input.sizes().isFlexible(0)) {
      throw Source.error(
          Code.ARGUMENTS, at, function.name() + " needs a value for " + input.path());
    }
  }

  private List<Value> body(Instance call, List<Value> inputs, Env env) {
    var store = new Store();
    var executor = new Executor(context, store);
    int bodies = 0;
    for (Scope scope : call.scopes()) {
      Composition composition = scope.type().definition().getComposition();
      Env inner = env.in(scope).withStore(store);
      if (scope.type().name().equals("loadResource")
          && scope.type().qualifiedName().equals(RESOURCE_LOADER)) {
        return List.of(context.externals.resource(inputs.get(0), scope));
      }
      if (composition.getExternal() != null) {
        bodies++;
        context.externals.call(call, composition.getExternal(), executor, inner);
      }
      for (Section section : composition.getSections()) {
        if (section instanceof AlgorithmSection algorithm) {
          bodies++;
          executor.run(algorithm.getClauses(), inner);
        }
      }
    }
    if (bodies > 1) {
      throw Source.error(
          Code.RESTRICTION,
          call.type().definition(),
          call.type().name() + " has more than one algorithm or external clause");
    }
    Env after = env.withStore(store);
    return outputs(call).stream().map(output -> context.references.read(output, after)).toList();
  }

  static List<Component> outputs(Instance call) {
    return call.components().stream().filter(local -> "output".equals(local.direction())).toList();
  }
}
