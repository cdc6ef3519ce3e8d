package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.ArgumentRole;
import org.sigmo.graph.DerivativeRule;
import org.sigmo.graph.Function;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.InverseRule;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.ast.ElementModification;
import org.sigmo.modelica.ast.Modification;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.StoredArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Turns the derivative and inverse annotations of a function (sections 12.7 and 12.8 of the
 * specification) into rules.
 */
final class Rules {
  /**
   * What a call is the derivative of.
   *
   * @param order 0 for an ordinary call
   * @param settled the number of leading inputs whose derivatives are already among the inputs
   */
  record Lineage(int order, int settled) {
    static final Lineage NONE = new Lineage(0, 0);
  }

  private final Context context;
  private final Expressions pool;
  private final Specialization of;
  private final Function function;
  private final Instance call;
  private final List<Value> inputs;
  private final Env env;

  Rules(Context context, Specialization of, Instance call, List<Value> inputs, Env env) {
    this.context = context;
    pool = context.pool;
    this.of = of;
    function = of.function;
    this.call = call;
    this.inputs = inputs;
    this.env = env;
  }

  private static List<Modification> entries(Scope scope, String name) {
    return Annotations.of(scope.type().definition()).all(name);
  }

  static boolean hasAny(List<Scope> scopes) {
    return scopes.stream()
        .anyMatch(
            scope ->
                !entries(scope, "derivative").isEmpty() || !entries(scope, "inverse").isEmpty());
  }

  static boolean hasHigherOrder(ClassRef function) {
    return function.asPackage().scopes().stream()
        .flatMap(scope -> entries(scope, "derivative").stream())
        .anyMatch(entry -> order(entry) > 1);
  }

  private static int order(Modification entry) {
    return Annotations.inside(entry).value("order") instanceof NumberLiteral number
        ? (int) Double.parseDouble(number.getText())
        : 1;
  }

  void add(Lineage origin) {
    // A default that takes statements to compute is not at hand outside the function.
    if (inputs.stream()
        .flatMap(input -> Values.flatten(input).stream())
        .anyMatch(e -> e.contains(Op.LOCAL))) {
      return;
    }
    for (Scope scope : call.scopes()) {
      for (Modification entry : entries(scope, "derivative")) {
        Lineage from = order(entry) == 1 ? Lineage.NONE : origin;
        if (order(entry) == from.order + 1
            && entry.getValue() instanceof Reference name
            && Lookup.path(scope, Literals.names(name), name.isGlobal(), name)
                instanceof ClassRef derivative) {
          if (from.order > 0 || hasHigherOrder(derivative)) {
            addDerivative(derivative, entry, from, new Lineage(order(entry), inputs.size()));
          }
          if (from.order == 0) {
            addDerivative(derivative, entry, from, Lineage.NONE);
          }
        }
      }
      for (Modification entry : entries(scope, "inverse")) {
        arguments(entry).forEach(inverse -> addInverse(inverse, scope));
      }
    }
  }

  private void addDerivative(
      ClassRef derivative, Modification entry, Lineage from, Lineage lineage) {
    Set<String> zero = names(entry, "zeroDerivative");
    Set<String> ignored = names(entry, "noDerivative");
    List<Component> declared = Calls.inputs(call.type());
    List<ArgumentRole> roles =
        new ArrayList<>(
            Collections.nCopies(function.getArgumentTypes().size(), ArgumentRole.CONSTANT));
    List<Value> moving = new ArrayList<>();
    var fields = new BitSet();
    var fixed = new BitSet();
    for (int i = 0; i < inputs.size(); i++) {
      Value input = inputs.get(i);
      String name = declared.get(i).name();
      if (zero.contains(name)) {
        fixed.or(realArguments(input));
      } else if (i < from.settled || ignored.contains(name)) {
        realArguments(input).stream()
            .filter(k -> roles.get(k) == ArgumentRole.CONSTANT)
            .forEach(k -> roles.set(k, ArgumentRole.IGNORED));
        fields.or(
            input instanceof RecordValue && i >= from.settled ? realArguments(input) : fields);
      } else if (input.type().equals(Type.REAL) || !reals(input).isEmpty()) {
        realArguments(input).stream().forEach(k -> roles.set(k, ArgumentRole.DIFFERENTIATED));
        moving.add(input);
      }
    }
    fixed.stream().forEach(k -> roles.set(k, ArgumentRole.CONSTANT));
    if (inputs.size() + moving.size() > Calls.inputs(derivative).size()
        || reals(of.outputs).isEmpty()) {
      return;
    }
    Function rule = derivative(derivative, moving, roles, lineage, entry);
    // The signature matrix cannot show that an annotation reads other fields of a record than the
    // value does. The statements give the same derivative.
    BitSet unseen = pool.calls().needed(rule);
    unseen.and(fields);
    unseen.andNot(pool.calls().needed(function));
    if (!unseen.isEmpty() && call.scopes().stream().allMatch(Rules::isModelica)) {
      fields.stream()
          .filter(k -> roles.get(k) == ArgumentRole.IGNORED)
          .forEach(k -> roles.set(k, ArgumentRole.DEPENDENT));
    }
    DerivativeRule made = GraphFactory.eINSTANCE.createDerivativeRule();
    made.setFunction(rule);
    made.getRoles().addAll(roles);
    made.setOnlyInTime(!lineage.equals(Lineage.NONE));
    function.getDerivatives().add(made);
  }

  /**
   * The function that calls {@code derivative} with the inputs and the derivatives of the moving
   * ones.
   */
  private Function derivative(
      ClassRef derivative,
      List<Value> moving,
      List<ArgumentRole> roles,
      Lineage lineage,
      EObject at) {
    List<ValueType> types = new ArrayList<>(function.getArgumentTypes());
    Map<Expr, Expr> seeds = new HashMap<>();
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i) == ArgumentRole.DIFFERENTIATED) {
        seeds.put(pool.argument(i, types.get(i)), pool.argument(types.size(), types.get(i)));
        types.add(types.get(i));
      }
    }
    List<Value> arguments = new ArrayList<>(inputs);
    moving.forEach(
        input ->
            arguments.add(
                Values.mapScalars(
                    input,
                    x -> !isReal(x.flat()) ? x : new Scalar(x.type(), rate(x.expr(), seeds)))));
    return rule(
        derivative.qualifiedName(),
        types,
        at,
        inner -> {
          List<Value> given =
              context.functions.invoke(
                  derivative,
                  Calls.match(new FunctionValue(derivative, Map.of()), arguments, Map.of()),
                  lineage,
                  at,
                  inner);
          List<Value> outputs =
              of.outputs.stream().filter(output -> !reals(output).isEmpty()).toList();
          List<Value> rates =
              given.size() != outputs.size()
                  ? given
                  : IntStream.range(0, given.size())
                      .mapToObj(k -> like(outputs.get(k), given.get(k), at, inner))
                      .toList();
          if (reals(rates).size() != reals(outputs).size()) {
            throw Source.error(
                Code.SIZE,
                at,
                "the outputs of the function and of its derivative do not correspond");
          }
          return reals(rates);
        });
  }

  private Expr rate(Expr value, Map<Expr, Expr> seeds) {
    Expr seed = seeds.get(value);
    return seed != null
        ? seed
        : pool.sum(
            Gradient.of(value, seeds::containsKey).entrySet().stream()
                .map(
                    partial ->
                        partial
                            .getValue()
                            .times(Objects.requireNonNull(seeds.get(partial.getKey()))))
                .toList());
  }

  /** A value that is held as {@code model} is: in memory, or as scalars. */
  private Value like(Value model, Value value, EObject at, Env place) {
    return model instanceof StoredArray
        ? context.arrays.stored(value, at, place)
        : context.arrays.fixed(value, model.dimensions(), at, place);
  }

  private void addInverse(ElementModification inverse, Scope scope) {
    List<Component> outputs = Functions.outputs(call);
    if (function.getResultTypes().equals(List.of(ValueType.REAL))
        && outputs.size() == 1
        && outputs.get(0).isPrimitive()
        && outputs.get(0).rank() == 0
        && call.declared(inverse.getName().getParts().get(0)) instanceof Component input
        && context.references.read(input, env) instanceof Scalar formal
        && formal.expr().op() == Op.ARGUMENT
        && inverse.getModification() != null
        && inverse.getModification().getValue() != null) {
      var store = new Store();
      store.put(new Place(outputs.get(0), 0), formal);
      InverseRule made = GraphFactory.eINSTANCE.createInverseRule();
      made.setArgument(formal.expr().number());
      made.setFunction(
          rule(
              function.getName() + ".inverse",
              function.getArgumentTypes(),
              inverse,
              inner ->
                  List.of(
                      new Scalar(
                          Type.REAL,
                          context.scalar(
                              inverse.getModification().getValue(),
                              Type.REAL,
                              inner.in(scope).withStore(store))))));
      function.getInverses().add(made);
    }
  }

  private Function rule(
      String name,
      List<ValueType> types,
      EObject at,
      java.util.function.Function<Env, List<Scalar>> code) {
    var builder =
        new FunctionBuilder(
            pool, function.getArgumentTypes().size() - of.plan.captured.size(), of.plan);
    Function rule = Statements.function(name, call.scope().globals().origin(at));
    rule.setInlining(Inlining.ALWAYS);
    rule.getArgumentTypes().addAll(types);
    List<Scalar> results;
    try {
      results = code.apply(env.within(builder.body).withoutChecks());
    } catch (Fault fault) {
      throw fault.at(at);
    }
    results.forEach(result -> rule.getResultTypes().add(result.flat()));
    builder.define(rule, results.stream().map(Scalar::expr).toList());
    return pool.calls().shared(rule);
  }

  private static BitSet realArguments(Value input) {
    var arguments = new BitSet();
    reals(input).stream()
        .flatMap(x -> Walk.find(x.expr(), Op.ARGUMENT).stream())
        .filter(e -> isReal(e.type()))
        .forEach(e -> arguments.set(e.number()));
    return arguments;
  }

  private static boolean isReal(ValueType type) {
    return Statements.elementOf(type) == ValueType.REAL;
  }

  private static List<Scalar> reals(Value value) {
    return reals(List.of(value));
  }

  private static List<Scalar> reals(List<Value> values) {
    return values.stream()
        .flatMap(value -> Values.leaves(value).stream())
        .filter(x -> isReal(x.flat()))
        .toList();
  }

  private static boolean isModelica(Scope scope) {
    return scope.type().definition().getComposition().getExternal() == null;
  }

  private static List<ElementModification> arguments(Modification entry) {
    return entry.getNested() == null
        ? List.of()
        : entry.getNested().getArguments().stream()
            .filter(ElementModification.class::isInstance)
            .map(ElementModification.class::cast)
            .toList();
  }

  private static Set<String> names(Modification entry, String kind) {
    Set<String> names = new HashSet<>();
    for (Modification restriction : Annotations.inside(entry).all(kind)) {
      if (restriction.getValue() instanceof Reference input) {
        names.add(input.getParts().get(0).getName());
      }
      arguments(restriction).forEach(input -> names.add(input.getName().getParts().get(0)));
    }
    return names;
  }
}
