package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.value.Arithmetic;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Operators, overloaded for operator records (chapter 14 of the specification) and built in
 * otherwise.
 */
final class Overloading {
  private static final Set<String> RELATIONS = Set.of("<", "<=", ">", ">=", "==", "<>");

  private final Context context;

  Overloading(Context context) {
    this.context = context;
  }

  Value unary(String operator, Value operand, EObject at, Env env) {
    if (operand instanceof RunTimeArray) {
      return context.arrays.elementwise(
          List.of(operand), at, env, (x, inner) -> unary(operator, x.get(0), at, inner));
    }
    if (operand.type().kind() != Type.Kind.RECORD) {
      return context.arithmetic.unary(operator, operand);
    }
    List<Value> result =
        operator.endsWith("+")
            ? List.of(operand)
            : callMatching(
                functions(operand.type(), operator.replace(".", "")),
                List.of(operand),
                Map.of(),
                at,
                env);
    if (result == null && operand instanceof ArrayValue array) {
      return Values.generate(
          array.type(), array.dimensions(), i -> unary(operator, array.elements().get(i), at, env));
    }
    if (result == null) {
      throw new Fault(
          Code.TYPE, "the operator " + operator + " does not apply to " + operand.describe());
    }
    return result.get(0);
  }

  Value binary(String operator, Value a, Value b, EObject at, Env env) {
    if (a instanceof RunTimeArray || b instanceof RunTimeArray) {
      return context.runTimeBuiltins.binary(
          operator, a, b, at, env, (x, inner) -> binary(operator, x.get(0), x.get(1), at, inner));
    }
    if (a.type().kind() != Type.Kind.RECORD && b.type().kind() != Type.Kind.RECORD) {
      return RELATIONS.contains(operator)
          ? new Scalar(Type.BOOLEAN, context.arithmetic.relation(operator, a, b, env::held))
          : context.arithmetic.binary(operator, a, b);
    }
    Set<ClassRef> candidates = new LinkedHashSet<>(functions(a.type(), operator));
    candidates.addAll(functions(b.type(), operator));
    List<Value> result = callMatching(candidates, List.of(a, b), Map.of(), at, env);
    if (result != null) {
      return result.get(0);
    }
    if (a.rank() > 0 || b.rank() > 0) {
      return arrays(operator, a, b, at, env);
    }
    if (operator.startsWith(".")) {
      return binary(operator.substring(1), a, b, at, env);
    }
    // One operand may be converted by a constructor of the other's record.
    for (int side = 0; side < 2 && result == null; side++) {
      List<Value> made =
          callMatching(
              functions((side == 0 ? b : a).type(), "constructor"),
              List.of(side == 0 ? a : b),
              Map.of(),
              at,
              env);
      if (made != null) {
        result =
            callMatching(
                candidates,
                side == 0 ? List.of(made.get(0), b) : List.of(a, made.get(0)),
                Map.of(),
                at,
                env);
      }
    }
    if (result == null) {
      throw new Fault(
          Code.TYPE,
          "the operator "
              + operator
              + " does not apply to "
              + a.describe()
              + " and "
              + b.describe());
    }
    return result.get(0);
  }

  private Value arrays(String operator, Value a, Value b, EObject at, Env env) {
    if (operator.equals("*") && a.rank() > 0 && b.rank() > 0) {
      Type type = a.type().kind() == Type.Kind.RECORD ? a.type() : b.type();
      return Arithmetic.product(
          type,
          a,
          b,
          (row, column) ->
              IntStream.range(0, row.size())
                  .mapToObj(k -> binary("*", row.get(k), column.get(k), at, env))
                  .reduce((x, y) -> binary("+", x, y, at, env))
                  .orElseThrow(() -> Fault.unsupported("the product of empty arrays of records")));
    }
    if (operator.equals("+") || operator.equals("-") || (a.rank() > 0 && b.rank() > 0)) {
      Values.requireSameSize(a, b);
    }
    Value shape = a.rank() > 0 ? a : b;
    return Values.stack(
        shape.dimensions(),
        IntStream.range(0, shape.elements().size())
            .mapToObj(
                i ->
                    binary(
                        operator,
                        a.elements().get(a.rank() > 0 ? i : 0),
                        b.elements().get(b.rank() > 0 ? i : 0),
                        at,
                        env))
            .toList());
  }

  /**
   * The result of a record's overloaded constructor, or of an operator called by name; null if none
   * applies.
   */
  @Nullable List<Value> construct(
      ClassRef type, List<Value> positional, Map<String, Value> named, EObject at, Env env) {
    if (type.restriction() != Restriction.OPERATOR) {
      return callMatching(functions(type.type(), "constructor"), positional, named, at, env);
    }
    List<Value> result = callMatching(functions(type), positional, named, at, env);
    if (result == null) {
      throw new Fault(Code.ARGUMENTS, "no function of " + type.name() + " takes these arguments");
    }
    return result;
  }

  Value string(Invocation call) {
    List<Value> positional = new ArrayList<>();
    Map<String, Value> named =
        context.calls.arguments(null, call.at.getArguments(), positional, call.env);
    List<Value> result =
        callMatching(
            functions(positional.get(0).type(), "String"), positional, named, call.at, call.env);
    if (result == null) {
      throw new Fault(Code.TYPE, "String() does not apply to " + positional.get(0).describe());
    }
    return result.get(0);
  }

  private static List<ClassRef> functions(Type type, String operator) {
    Member member =
        type.kind() == Type.Kind.RECORD && type.owner() instanceof ClassRef owner
            ? owner.body().member("'" + operator + "'")
            : null;
    return member instanceof ClassRef found ? functions(found) : List.of();
  }

  private static List<ClassRef> functions(ClassRef operator) {
    if (operator.restriction().isFunction()) {
      return List.of(operator);
    }
    return operator.asPackage().names().stream()
        .map(operator::member)
        .flatMap(
            member ->
                member instanceof ClassRef type && type.restriction().isFunction()
                    ? Stream.of(type)
                    : Stream.empty())
        .toList();
  }

  private @Nullable List<Value> callMatching(
      Collection<ClassRef> candidates,
      List<Value> positional,
      Map<String, Value> named,
      EObject at,
      Env env) {
    List<ClassRef> matching =
        candidates.stream().filter(function -> takes(function, positional, named)).toList();
    if (matching.size() > 1) {
      throw new Fault(
          Code.TYPE,
          "both "
              + matching.get(0).qualifiedName()
              + " and "
              + matching.get(1).qualifiedName()
              + " apply");
    }
    if (matching.isEmpty()) {
      return null;
    }
    ClassRef function = matching.get(0);
    List<Value> outputs =
        context.functions.invoke(
            function,
            Calls.match(new FunctionValue(function, Map.of()), positional, named),
            at,
            env);
    if (outputs.size() != 1) {
      throw new Fault(Code.RESTRICTION, function.qualifiedName() + " must have one output");
    }
    return outputs;
  }

  private static boolean takes(
      ClassRef function, List<Value> positional, Map<String, Value> named) {
    List<Component> inputs = Calls.inputs(function);
    int used = 0;
    for (int i = 0; i < inputs.size(); i++) {
      Component input = inputs.get(i);
      Value given = i < positional.size() ? positional.get(i) : named.get(input.name());
      boolean fits =
          given != null && given.rank() == input.rank() && accepts(input.type(), given.type());
      if (given == null ? !input.hasBinding() : !fits) {
        return false;
      }
      used += given == null ? 0 : 1;
    }
    return used == positional.size() + named.size();
  }

  private static boolean accepts(Type wanted, Type given) {
    if (wanted.owner() instanceof ClassRef a && given.owner() instanceof ClassRef b) {
      return a.body().definition().equals(b.body().definition());
    }
    return wanted.accepts(given);
  }
}
