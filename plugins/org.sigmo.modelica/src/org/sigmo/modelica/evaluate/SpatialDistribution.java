package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.syntax.SourceParser;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * The operator spatialDistribution (section 3.7.4.2 of the specification). Each use is an external
 * object of the runtime's sigmo_transport.c, which the accepted steps feed.
 */
final class SpatialDistribution {
  private static final String ROUTINES =
      """
      package SpatialDistribution
        class Profile
          extends ExternalObject;
          function constructor
            input Real positions[:], values[size(positions, 1)];
            output Profile profile;
          external "C" profile = sigmo_transport_new(positions, values, size(positions, 1));
          end constructor;
          function destructor
            input Profile profile;
          external "C" sigmo_transport_free(profile);
          end destructor;
        end Profile;
        pure function read
          input Profile profile; input Integer side; input Real x; input Boolean knowsInputs; input Real in0, in1;
          output Real y;
        external "C" y = sigmo_transport_read(profile, side, x, knowsInputs, in0, in1);
        end read;
        impure function step
          input Profile profile; input Real x; input Boolean isForward, knowsInputs; input Real in0, in1;
        external "C" sigmo_transport_step(profile, x, isForward, knowsInputs, in0, in1);
        end step;
      end SpatialDistribution;
      """;

  private final Context context;
  private @Nullable ClassRef routines;
  private int count;

  SpatialDistribution(Context context) {
    this.context = context;
  }

  /** The values at the two ends. */
  List<Value> call(Invocation call) {
    call.inModelOnly()
        .takes(4, "in0", "in1", "x", "positiveVelocity", "initialPoints", "initialValues");
    Value in0 = Values.convert(call.value(0), Type.REAL);
    Value in1 = Values.convert(call.value(1), Type.REAL);
    Values.requireSameSize(in0, in1);
    Value points = initial(call, 4, "initialPoints", 1);
    Value values = initial(call, 5, "initialValues", 0);
    List<List<Value>> ends = new ArrayList<>();
    for (int i = 0; i < in0.elements().size(); i++) {
      Value profile = profile(call, share(points, in0, i), share(values, in0, i));
      ends.add(transport(call, profile, in0.elements().get(i), in1.elements().get(i)));
    }
    return Stream.of(0, 1)
        .map(end -> Values.generate(Type.REAL, in0.dimensions(), i -> ends.get(i).get(end)))
        .toList();
  }

  /** By default {0, last}. */
  private Value initial(Invocation call, int index, String name, double last) {
    Value given = call.optional(index, name);
    if (given != null && Values.flatten(given).stream().anyMatch(Expr::varies)) {
      throw new Fault(Code.VARIABILITY, name + " must be a parameter expression");
    }
    return given != null
        ? Values.convert(given, Type.REAL)
        : Values.scalars(Type.REAL, List.of(2), i -> context.pool.real(i * last));
  }

  /** Vectors of inputs may have an initial profile each. */
  private static Value share(Value initial, Value inputs, int index) {
    return initial instanceof ArrayValue array
            && array.rank() == 2
            && inputs.dimensions().equals(array.dimensions().subList(0, 1))
        ? array.slice(index)
        : initial;
  }

  private ClassRef routine(Invocation call, String name) {
    if (routines == null) {
      routines =
          ClassRef.builtIn(
              call.env.scope().globals(),
              SourceParser.parse("spatialDistribution", ROUTINES).getClasses().get(0));
    }
    return (ClassRef) Objects.requireNonNull(routines.member(name));
  }

  private Value profile(Invocation call, Value points, Value values) {
    if (points.rank() != 1 || !points.dimensions().equals(values.dimensions())) {
      throw new Fault(Code.SIZE, "initialPoints and initialValues must be vectors of one size");
    }
    ClassRef type = routine(call, "Profile");
    Variable variable = GraphFactory.eINSTANCE.createVariable();
    variable.setName("$profile" + ++count);
    variable.setOrigin(call.env.scope().origin(call.at));
    variable.setType(ValueType.OBJECT);
    variable.setVariability(Variability.PARAMETER);
    variable.setProtected(true);
    variable.setFinal(true);
    variable.setFixed(true);
    variable.setBinding(
        Values.expr(
            context.externals.construct(
                type, List.of(points, values), Map.of(), call.at, call.env)));
    context.graph.getVariables().add(variable);
    return new Scalar(type.type(), context.pool.variable(variable));
  }

  private List<Value> transport(Invocation call, Value profile, Value in0, Value in1) {
    Expressions pool = context.pool;
    Value x = new Scalar(Type.REAL, call.scalar(2, Type.REAL));
    // Reading inputs that hold variables would close algebraic loops.
    boolean isKnown =
        Walk.postOrder(List.of(Values.expr(in0), Values.expr(in1)), Expr::varies).stream()
            .noneMatch(e -> e.op() == Op.VARIABLE && e.varies());
    Value known = new Scalar(Type.BOOLEAN, pool.bool(isKnown));
    Value forward = new Scalar(Type.BOOLEAN, call.scalar(3, Type.BOOLEAN));
    context.functions.invoke(
        routine(call, "step"), List.of(profile, x, forward, known, in0, in1), call.at, call.env);
    Value zero = new Scalar(Type.REAL, pool.real(0));
    return Stream.of(0, 1)
        .map(
            end ->
                List.of(
                    profile,
                    new Scalar(Type.INTEGER, pool.integer(end)),
                    x,
                    known,
                    isKnown ? in0 : zero,
                    isKnown ? in1 : zero))
        .map(
            arguments ->
                context
                    .functions
                    .invoke(routine(call, "read"), arguments, call.at, call.env)
                    .get(0))
        .toList();
  }
}
