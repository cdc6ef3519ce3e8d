package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.instance.Evaluation;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.value.Arithmetic;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The parts of the evaluator for one translation. They call each other through it. */
public final class Context implements Evaluation {
  final EquationGraph graph = Expressions.newGraph();
  final Expressions pool = graph.getExpressions();
  final Arithmetic arithmetic = new Arithmetic(pool);
  final Differentiator timeDerivative = Differentiator.inTime();
  final ExpressionEvaluator expressions = new ExpressionEvaluator(this);
  final References references = new References(this);
  final Variables variables = new Variables(this);
  final Constants constants = new Constants(this);
  final Iteration iteration = new Iteration(this);
  final Calls calls = new Calls(this);
  final Functions functions = new Functions(this);
  final Overloading overloading = new Overloading(this);
  final Externals externals = new Externals(this);
  final SpatialDistribution spatialDistribution = new SpatialDistribution(this);

  final CallPlacement placement = new CallPlacement(pool);
  final RunTimeArrays arrays = new RunTimeArrays(pool);
  final RunTimeBuiltins runTimeBuiltins = new RunTimeBuiltins(arrays, pool);
  final ArrayVariables arrayVariables = new ArrayVariables(this, arrays);

  final ExternalCode externalCode;

  private final List<Action> actions = new ArrayList<>();
  private final Map<Expr, List<Expr>> semiLinears = new HashMap<>();
  private final BooleanSupplier cancelled;
  private @Nullable ConnectionQueries connections;

  public Context(BooleanSupplier cancelled, ExternalCode externalCode) {
    this.externalCode = externalCode;
    this.cancelled = cancelled;
    pool.calls().use(StringRoutines::results);
  }

  /** Ends the translation if it is cancelled. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  public EquationGraph graph() {
    return graph;
  }

  public References references() {
    return references;
  }

  public Variables variables() {
    return variables;
  }

  public Constants constants() {
    return constants;
  }

  public Iteration iteration() {
    return iteration;
  }

  public Calls calls() {
    return calls;
  }

  public Functions functions() {
    return functions;
  }

  /** The model's actions so far. */
  public List<Action> actions() {
    return actions;
  }

  public void answerWith(ConnectionQueries queries) {
    connections = queries;
  }

  ConnectionQueries connections() {
    if (connections == null) {
      throw new Fault(
          Code.CONNECTION, "this asks about the connections, but is needed to make them");
    }
    return connections;
  }

  /** The surroundings of a scope's equations and modifications. */
  public Env env(Scope scope) {
    Env call = scope.instance().mode() == Instance.Mode.CALL ? functions.innermost() : null;
    return call != null ? call.in(scope) : new Env(scope, pool.bool(true), actions);
  }

  public Value evaluate(Expression expression, Env env) {
    return expressions.evaluate(expression, env);
  }

  @Override
  public Value evaluate(Expression expression, Scope scope) {
    return evaluate(expression, env(scope));
  }

  @Override
  public @Nullable Expression fieldArgument(Call call, String field, Scope scope) {
    return calls.fieldArgument(call, field, env(scope));
  }

  /** The expression of a scalar of the given type. */
  public Expr scalar(Expression expression, Type type, Env env) {
    try {
      return Values.scalar(evaluate(expression, env), type);
    } catch (Fault fault) {
      throw fault.at(expression);
    }
  }

  @Override
  public Dimension dimension(Expression size, Scope scope) {
    Env env = env(scope);
    Type indexType = references.indexType(size, env);
    if (indexType != null) {
      return new Dimension(Values.all(indexType, pool).elements().size(), indexType);
    }
    try {
      int count = constants.integer(evaluate(size, env), "an array's size");
      Values.count(List.of(count));
      return new Dimension(count, Type.INTEGER);
    } catch (Fault fault) {
      throw fault.at(size);
    }
  }

  /** A size in a function's declaration. It need not be known during translation. */
  Expr size(Expression size, Scope scope) {
    Env env = env(scope);
    Expr value = references.indexType(size, env) == null ? scalar(size, Type.INTEGER, env) : null;
    return value != null && value.varies() ? value : pool.integer(dimension(size, scope).size());
  }

  @Override
  public boolean condition(Expression condition, Scope scope) {
    try {
      return constants
          .require(scalar(condition, Type.BOOLEAN, env(scope)), "a component's condition")
          .is(1);
    } catch (Fault fault) {
      throw fault.at(condition);
    }
  }

  Expr noteSemiLinear(Expr result, List<Expr> arguments) {
    semiLinears.put(result, arguments);
    return result;
  }

  /** The results of semiLinear(), with its arguments. */
  public Map<Expr, List<Expr>> semiLinears() {
    return semiLinears;
  }
}
