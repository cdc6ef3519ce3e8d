package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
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

/**
 * Calls functions. Most become {@link Specializations}. A record constructor, a function that
 * causes events and the like run in the surroundings of their call instead.
 */
public final class Functions {
  private static final int MAX_DEPTH = 2000;

  private static final int MAX_STEPS = 2_000_000;
  private static final int ELEMENTS_A_STEP = 10;
  private static final String RESOURCE_LOADER = "ModelicaServices.ExternalReferences.loadResource";

  private record Frame(ClassDefinition function, Env env) {}

  private final Context context;
  private final Deque<Frame> stack = new ArrayDeque<>();
  private final SpecializedCalls specialized;
  private int steps;
  private long assigned;

  Functions(Context context) {
    this.context = context;
    specialized = new SpecializedCalls(context, new Specializations(context));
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
        ? invoke(function, arguments, Rules.Lineage.NONE, at, env)
        : PartialDerivatives.of(
            partials,
            arguments,
            symbolic -> invoke(function, symbolic, Rules.Lineage.NONE, at, env.withoutChecks()));
  }

  List<Value> invoke(
      ClassRef function, Map<String, Value> arguments, Rules.Lineage origin, EObject at, Env env) {
    resetSteps();
    step(at);
    if (function.isPartial()) {
      throw new Fault(Code.RESTRICTION, function.name() + " is partial and cannot be called");
    }
    if (stack.size() > MAX_DEPTH) {
      throw Source.error(
          Code.LIMIT,
          at,
          "calls are nested more than " + MAX_DEPTH + " deep; does the recursion end?");
    }
    return runsInPlace(function, env)
        ? runInPlace(function, arguments, at, env)
        : specialized.call(function, arguments, origin, at, env);
  }

  private boolean runsInPlace(ClassRef function, Env env) {
    // The modifiers of a short definition in a function may name the values of that call.
    if (!function.restriction().isFunction()
        || (function.isWithinCall() && !function.body().equals(function) && !isRunning(function))) {
      return true;
    }
    List<Scope> scopes = function.asPackage().scopes();
    boolean isExternal =
        scopes.stream()
            .anyMatch(
                scope ->
                    scope.type().definition().getComposition().getExternal() != null
                        || loadsResource(scope));
    return (isExternal && !Rules.hasAny(scopes))
        || (env.hasEvents() && generatesEvents(function) && !isRunning(function));
  }

  private static boolean generatesEvents(ClassRef function) {
    return Annotations.of(function.body().definition()).isTrue("GenerateEvents");
  }

  boolean isRunning(ClassRef function) {
    return stack.stream().anyMatch(frame -> frame.function.equals(function.body().definition()));
  }

  /** Runs a function's text on the arguments themselves. */
  List<Value> runInPlace(ClassRef function, Map<String, Value> arguments, EObject at, Env caller) {
    Instance call = Instance.call(function, arguments, at, caller.scope());
    Env env = caller.withEvents(caller.hasEvents() && generatesEvents(function)).in(call.scope());
    return within(
        call,
        env,
        () -> {
          if (!function.restriction().isFunction()) {
            call.components().forEach(field -> requireValue(field, function, at));
            return List.of(context.references.record(call, env));
          }
          return body(call, bind(call, at, env), env);
        });
  }

  /** Does work during which the bindings of a call are evaluated in {@code env}. */
  <T> T within(Instance call, Env env, Supplier<T> work) {
    stack.push(new Frame(call.type().body().definition(), env));
    try {
      return work.get();
    } finally {
      stack.pop();
    }
  }

  /** Gives all variables of a call their first values, and returns those of the inputs. */
  List<Value> bind(Instance call, EObject at, Env env) {
    List<Value> inputs = new ArrayList<>();
    for (Component local : call.components()) {
      boolean isInput = "input".equals(local.direction());
      if (isInput) {
        requireValue(local, call.type(), at);
      }
      // Bindings see the inputs, not what the algorithm assigns later.
      Value value = context.references.read(local, env);
      if (env.block() != null && env.guard().is(1) && !env.block().inLoop()) {
        env.block().function().noteEvaluated(value);
      }
      if (isInput) {
        inputs.add(value);
      }
    }
    return inputs;
  }

  private static boolean loadsResource(Scope scope) {
    return scope.type().name().equals("loadResource")
        && scope.type().qualifiedName().equals(RESOURCE_LOADER);
  }

  private static void requireValue(Component input, ClassRef function, EObject at) {
    if (input.hasBinding()) {
      if (!input.isPrimitive() && input.rank() == 0) {
        input.binding();
      }
    } else if (!input.isPrimitive() && input.rank() == 0) {
      input.element(0).components().forEach(field -> requireValue(field, function, at));
    } else if (input.count() > 0 || input.sizes().isFlexible(0)) {
      throw Source.error(
          Code.ARGUMENTS, at, function.name() + " needs a value for " + input.path());
    }
  }

  /** Runs the algorithm or the external clause, and gives the outputs. */
  List<Value> body(Instance call, List<Value> inputs, Env env) {
    var store = new Store();
    var executor = new Executor(context, store);
    int bodies = 0;
    for (Scope scope : call.scopes()) {
      Composition composition = scope.type().definition().getComposition();
      Env inner = env.in(scope).withStore(store);
      if (loadsResource(scope)) {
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
