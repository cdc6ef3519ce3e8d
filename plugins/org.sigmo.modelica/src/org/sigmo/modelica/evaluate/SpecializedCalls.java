package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Statements;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.StoredArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Chooses the specialization for a call, and makes the call. An argument is built in if it is a
 * literal other than a number, or if a size or the structure depends on it.
 */
final class SpecializedCalls {
  /** Beyond these many specializations of a function, only sizes make more. */
  private static final int MOST_VARIANTS = 12;

  private record Chosen(Signature signature, Specialization specialization) {}

  /** A call whose function is being translated; open if its condition is not known. */
  private record Pending(ClassDefinition function, Map<String, Value> arguments, boolean isOpen) {}

  private final Context context;
  private final Specializations specializations;
  private final Deque<Pending> pending = new ArrayDeque<>();

  SpecializedCalls(Context context, Specializations specializations) {
    this.context = context;
    this.specializations = specializations;
  }

  /** All that stays the same while a call looks for its specialization. */
  private final class Search {
    private final ClassRef function;
    private final Map<String, Value> arguments;
    private final Rules.Lineage lineage;
    private final EObject at;
    private final Env env;

    /** The literals that are built in, by their places. */
    private final Map<Integer, Expr> decided = new HashMap<>();

    Search(
        ClassRef function,
        Map<String, Value> arguments,
        Rules.Lineage lineage,
        EObject at,
        Env env) {
      this.function = function;
      this.arguments = arguments;
      this.lineage = Rules.hasHigherOrder(function) ? lineage : Rules.Lineage.NONE;
      this.at = at;
      this.env = env;
    }

    private Signature signature(Predicate<Type> keepsLiteral) {
      return new Signature(
          function,
          arguments,
          (place, scalar) ->
              scalar.expr().isLiteral() && keepsLiteral.test(scalar.type())
                  ? scalar.expr()
                  : decided.get(place));
    }

    private Chosen translated(Signature signature) {
      return new Chosen(signature, specializations.of(function, signature, lineage, at, env));
    }

    Chosen general() {
      return translated(signature(type -> false));
    }

    private Chosen usual() {
      Signature signature = signature(type -> !type.isNumeric());
      return translated(
          specializations.has(function, signature, lineage)
                  || !specializations.hasMany(function, MOST_VARIANTS)
              ? signature
              : signature(
                  type -> type.equals(Type.BOOLEAN) || type.kind() == Type.Kind.ENUMERATION));
    }

    Chosen best() {
      try {
        Chosen chosen = usual();
        while (decideWanted(chosen) || decideSwitches(chosen)) {
          chosen = usual();
        }
        return chosen;
      } catch (ModelException e) {
        // With the values of its arguments, a function may never come to the fault.
        Signature known =
            new Signature(
                function,
                arguments,
                (place, scalar) ->
                    Constants.isAvoidable(e)
                        ? context.constants.decide(scalar.expr())
                        : scalar.expr().isLiteral() ? scalar.expr() : null);
        return translated(known);
      }
    }

    /** Builds in the arguments that decide a size or a subscript, if they are known. */
    private boolean decideWanted(Chosen chosen) {
      int before = decided.size();
      for (BitSet wanted : chosen.specialization.wanted) {
        List<Expr> actuals = wanted.stream().mapToObj(chosen.signature.actuals::get).toList();
        if (actuals.stream().allMatch(actual -> context.constants.valueOf(actual) != null)) {
          wanted.stream()
              .forEach(
                  i ->
                      decided.put(
                          chosen.signature.places.get(i),
                          context.constants.decide(chosen.signature.actuals.get(i))));
        } else {
          env.want(actuals.toArray(Expr[]::new));
        }
      }
      return decided.size() > before;
    }

    /**
     * Builds in the known arguments that are not Reals, if they decide which unknowns a result
     * depends on. Literals also if the function is inlined with them.
     */
    private boolean decideSwitches(Chosen chosen) {
      Signature signature = chosen.signature;
      Function general = chosen.specialization.function;
      if (!chosen.specialization.isComplete
          || signature.actuals.stream().noneMatch(Expr::varies)
          || context.pool.calls().isInlined(general)) {
        return false;
      }
      Map<Integer, Expr> switches = new LinkedHashMap<>();
      for (int i = 0; i < signature.actuals.size(); i++) {
        boolean mayDecide =
            signature.types.get(i) == ValueType.BOOLEAN
                || signature.types.get(i) == ValueType.INTEGER;
        Expr actual = signature.actuals.get(i);
        if (mayDecide && context.constants.valueOf(actual) != null) {
          switches.put(signature.places.get(i), actual);
        }
      }
      if (switches.isEmpty()) {
        return false;
      }
      switches.forEach((place, actual) -> decided.put(place, context.constants.valueOf(actual)));
      Chosen special = usual();
      boolean differs =
          special.specialization.isComplete
              && (!unknowns(special).equals(unknowns(chosen))
                  || (switches.values().stream().allMatch(Expr::isLiteral)
                      && context.pool.calls().isInlined(special.specialization.function)));
      switches.forEach(
          (place, actual) ->
              decided.compute(
                  place, (key, value) -> differs ? context.constants.decide(actual) : null));
      return differs;
    }

    private List<Set<Expr>> unknowns(Chosen chosen) {
      Function translated = chosen.specialization.function;
      List<Expr> actuals = operands(chosen);
      return IntStream.range(0, translated.getResultTypes().size())
          .mapToObj(
              k ->
                  context.pool.calls().needed(translated, k).stream()
                      .mapToObj(actuals::get)
                      .filter(Expr::varies)
                      .collect(Collectors.toSet()))
          .toList();
    }
  }

  List<Value> call(
      ClassRef function, Map<String, Value> given, Rules.Lineage lineage, EObject at, Env env) {
    ClassDefinition definition = function.body().definition();
    boolean isOpen = env.block() != null && (!env.guard().is(1) || env.block().inLoop());
    Pending earlier = openRecursion(definition, isOpen);
    Map<String, Value> arguments = passed(given, earlier, at, env);
    var search = new Search(function, arguments, lineage, at, env);
    Chosen chosen;
    pending.push(new Pending(definition, arguments, isOpen));
    try {
      chosen = earlier != null ? search.general() : search.best();
    } finally {
      pending.pop();
    }
    Specialization callee = chosen.specialization;
    List<Expr> operands = operands(chosen);
    boolean isContinuous =
        operands.stream().anyMatch(e -> e.variability() == Variability.CONTINUOUS);
    if (callee.faultyRule != null && isContinuous) {
      throw callee.faultyRule;
    }
    if (env.block() == null
        && !env.inWhen()
        && isContinuous
        && !context.functions.isRunning(function)
        && callee.function.getDerivatives().isEmpty()
        && context.pool.calls().givesEffect(callee.function)
        && isFixed(callee)) {
      // A call with effects is made once a step; what follows from its results must not wait for
      // that.
      return context.functions.runInPlace(function, arguments, at, env);
    }
    return env.block() != null || isFixed(callee)
        ? outputs(callee, operands, at, env)
        : withKnownSizes(callee, operands, at, env);
  }

  /** The call that this one repeats, if it is not known how often that happens. */
  private @Nullable Pending openRecursion(ClassDefinition function, boolean isOpen) {
    boolean anyOpen = isOpen;
    for (Pending call : pending) {
      if (call.function.equals(function)) {
        return anyOpen ? call : null;
      }
      anyOpen |= call.isOpen;
    }
    return null;
  }

  /**
   * Arrays are passed as scalars or in memory. Sizes that change in a recursion would have no end
   * of patterns.
   */
  private Map<String, Value> passed(
      Map<String, Value> arguments, @Nullable Pending earlier, EObject at, Env env) {
    Map<String, Value> passed = new LinkedHashMap<>(arguments);
    passed.replaceAll(
        (name, value) -> {
          if (value instanceof FunctionValue function) {
            return new FunctionValue(function.function(), passed(function.bound(), null, at, env));
          }
          Value before = earlier == null ? value : earlier.arguments.getOrDefault(name, value);
          boolean changes =
              value instanceof ArrayValue
                  && env.block() != null
                  && !context.arrays.sizes(before).equals(context.arrays.sizes(value));
          return value instanceof ComputedArray || changes
              ? context.arrays.stored(value, at, env)
              : value;
        });
    return passed;
  }

  private static List<Expr> operands(Chosen chosen) {
    int count = chosen.specialization.function.getArgumentTypes().size();
    return Stream.concat(
            chosen.signature.actuals.stream(), chosen.specialization.plan.captured.stream())
        .limit(count)
        .toList();
  }

  private static boolean isFixed(Specialization callee) {
    return callee.function.getResultTypes().stream().noneMatch(Statements::isArray);
  }

  private List<Value> outputs(Specialization callee, List<Expr> operands, EObject at, Env env) {
    Function function = callee.function;
    Block block = env.block();
    if (callee.isRunning) {
      callee.flexible.forEach(callee.plan::store);
    }
    if (block != null) {
      block.function().plan.namesInstance |= callee.plan.namesInstance;
      if (callee.callsExternal) {
        block.function().noteExternal();
      }
    }
    List<Expr> results;
    if (block != null
        && (callee.isRunning
            ? callee.plan.isOrdered
            : callee.callsExternal && block.function().plan.isOrdered)) {
      results = context.placement.ordered(function, operands, at, env);
    } else if (block != null && callee.isRunning) {
      results =
          CallPlacement.statement(
              context.pool.call(function, 0, operands.toArray(Expr[]::new)), at, env);
    } else {
      results = context.placement.call(function, operands, at, env);
    }
    return Values.refilled(callee.outputs, results);
  }

  /**
   * The model has no arrays in memory. It evaluates their sizes, and calls a function that gives
   * their elements.
   */
  private List<Value> withKnownSizes(
      Specialization callee, List<Expr> operands, EObject at, Env env) {
    Expr call = context.pool.call(callee.function, 0, operands.toArray(Expr[]::new));
    List<Value> sized =
        Values.refilled(callee.outputs, context.pool.calls().expand(call).results());
    return context.placement.outlined(
        callee.function.getName(),
        at,
        env,
        inner -> {
          List<Expr> given =
              operands.stream()
                  .map(
                      e ->
                          e.isLiteral()
                              ? e
                              : Objects.requireNonNull(inner.block()).function().capture(e))
                  .toList();
          List<Value> outputs = outputs(callee, given, at, inner);
          return IntStream.range(0, outputs.size())
              .mapToObj(k -> fixed(outputs.get(k), sized.get(k), at, inner))
              .toList();
        });
  }

  private Value fixed(Value value, Value sized, EObject at, Env env) {
    if (sized instanceof StoredArray array) {
      return context.arrays.fixed(
          value,
          array.sizes().stream()
              .map(
                  size ->
                      context.constants.integer(
                          new Scalar(Type.INTEGER, size), "the size of a function's output"))
              .toList(),
          at,
          env);
    }
    if (value instanceof RecordValue record) {
      Map<String, Value> fields = new LinkedHashMap<>(record.fields());
      fields.replaceAll((name, field) -> fixed(field, Values.field(sized, name), at, env));
      return new RecordValue(record.type(), fields);
    }
    return value instanceof ArrayValue
        ? Values.generate(
            value.type(),
            value.dimensions(),
            i -> fixed(value.elements().get(i), sized.elements().get(i), at, env))
        : value;
  }
}
