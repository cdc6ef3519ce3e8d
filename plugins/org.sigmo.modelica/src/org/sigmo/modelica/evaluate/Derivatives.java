package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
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
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Applies a function's derivative annotation (section 12.7 of the specification) to the results of
 * a call.
 */
final class Derivatives {
  /** Annotations may lead in a circle, so the nesting of their use is bounded. */
  private static final int MAX_NESTING = 4;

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
  private int nesting;

  Derivatives(Context context) {
    this.context = context;
  }

  /** How many derivative annotations the present call lies within. */
  int nesting() {
    return nesting;
  }

  /** The outputs, each Real scalar with its derivative if an annotation gives one. */
  List<Value> attach(
      Instance call, List<Value> inputs, List<Value> outputs, Lineage origin, EObject at, Env env) {
    if (env.inLoopFunction() || nesting >= MAX_NESTING) {
      return outputs;
    }
    for (Scope scope : call.scopes()) {
      for (Modification entry : Annotations.of(scope.type().definition()).all("derivative")) {
        int order =
            Annotations.inside(entry).value("order") instanceof NumberLiteral number
                ? (int) Double.parseDouble(number.getText())
                : 1;
        Lineage from = order == 1 ? Lineage.NONE : origin;
        List<Value> arguments =
            order == from.order + 1 ? arguments(call, inputs, entry, from) : null;
        if (arguments != null
            && entry.getValue() instanceof Reference name
            && Lookup.path(scope, Literals.names(name), name.isGlobal(), name)
                instanceof ClassRef function
            && arguments.size() <= Calls.inputs(function).size()) {
          nesting++;
          try {
            Map<String, Value> matched =
                Calls.match(new FunctionValue(function, Map.of()), arguments, Map.of());
            return combine(
                outputs,
                context.functions.invoke(
                    function,
                    matched,
                    new Lineage(order, inputs.size()),
                    at,
                    env.withoutActions()));
          } finally {
            nesting--;
          }
        }
      }
    }
    return outputs;
  }

  /**
   * The inputs and then their derivatives; null if the annotation does not apply, or there is
   * nothing to differentiate.
   */
  private @Nullable List<Value> arguments(
      Instance call, List<Value> inputs, Modification entry, Lineage from) {
    if (inputs.stream()
        .flatMap(input -> Values.flatten(input).stream())
        .noneMatch(e -> e.variability() == Variability.CONTINUOUS)) {
      return null;
    }
    Set<String> zero = names(entry, "zeroDerivative");
    Set<String> ignored = names(entry, "noDerivative");
    List<Component> declared = Calls.inputs(call.type());
    List<Value> arguments = new ArrayList<>(inputs);
    for (int i = from.settled; i < inputs.size(); i++) {
      String name = declared.get(i).name();
      Value input = inputs.get(i);
      if (ignored.contains(name)
          && input instanceof RecordValue
          && call.scopes().stream().allMatch(Derivatives::isModelica)) {
        // The annotation would read other fields than the value does, which the signature matrix
        // cannot show. The body gives the same derivative.
        return null;
      }
      if (!ignored.contains(name) && hasReals(input)) {
        Value derivative =
            Values.mapScalars(
                input,
                x ->
                    x.type().equals(Type.REAL)
                        ? new Scalar(Type.REAL, context.timeDerivative.apply(x.expr()))
                        : x);
        if (!zero.contains(name)) {
          arguments.add(derivative);
        } else if (!reals(derivative).stream().allMatch(e -> e.is(0))) {
          return null;
        }
      }
    }
    return arguments;
  }

  private static boolean isModelica(Scope scope) {
    return scope.type().definition().getComposition().getExternal() == null;
  }

  private static Set<String> names(Modification entry, String kind) {
    Set<String> names = new HashSet<>();
    for (Modification restriction : Annotations.inside(entry).all(kind)) {
      if (restriction.getValue() instanceof Reference input) {
        names.add(input.getParts().get(0).getName());
      } else if (restriction.getNested() != null) {
        restriction
            .getNested()
            .getArguments()
            .forEach(
                argument -> {
                  if (argument instanceof ElementModification input) {
                    names.add(input.getName().getParts().get(0));
                  }
                });
      }
    }
    return names;
  }

  private static boolean hasReals(Value value) {
    return value.type().equals(Type.REAL) || !reals(value).isEmpty();
  }

  private static List<Expr> reals(Value value) {
    List<Expr> reals = new ArrayList<>();
    Values.mapScalars(
        value,
        scalar -> {
          if (scalar.type().equals(Type.REAL)) {
            reals.add(scalar.expr());
          }
          return scalar;
        });
    return reals;
  }

  private static List<Value> combine(List<Value> outputs, List<Value> derivatives) {
    List<Expr> rates = derivatives.stream().flatMap(value -> reals(value).stream()).toList();
    if (rates.size() != outputs.stream().mapToInt(value -> reals(value).size()).sum()) {
      throw new Fault(
          Code.SIZE, "the outputs of the function and of its derivative do not correspond");
    }
    java.util.Iterator<Expr> next = rates.iterator();
    return outputs.stream()
        .map(
            output ->
                Values.mapScalars(
                    output,
                    x ->
                        x.type().equals(Type.REAL)
                            ? new Scalar(Type.REAL, x.expr().apply(Op.WITH_DERIVATIVE, next.next()))
                            : x))
        .toList();
  }
}
