package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.graph.Function;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.CallSites;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** A function of the graph under construction. */
final class FunctionBuilder {
  /** The turns that may be unrolled: so many, or so many for each scalar that goes in or out. */
  private static final int TURNS = 2000;

  private static final int TURNS_PER_SCALAR = 20;

  /**
   * Likewise for the operations that the turns make. A function with effects gains nothing by them.
   */
  private static final int OPERATIONS = 100_000;

  private static final int OPERATIONS_PER_SCALAR = 200;
  private static final int OPERATIONS_WITH_EFFECTS = 5000;

  private final int operationsBefore;

  final Plan plan;
  final Block body = new Block(this, new ArrayList<>(), false);

  private final Expressions pool;
  private final int formals;
  private final Map<Expr, Expr> captured = new HashMap<>();
  private final Set<Expr> evaluated = new HashSet<>();
  private final Set<BitSet> wanted = new LinkedHashSet<>();
  private int locals;
  private int orderedCalls;
  private long turns;
  private long scalars;
  private boolean callsExternal;

  FunctionBuilder(Expressions pool, int formals, Plan plan) {
    this.pool = pool;
    operationsBefore = pool.size();
    this.formals = formals;
    this.plan = plan;
    plan.captured.forEach(e -> captured.put(e, pool.argument(formals + captured.size(), e.type())));
  }

  Expr local(ValueType type) {
    return pool.local(locals++, type);
  }

  int localCount() {
    return locals;
  }

  /** The argument that gives a value of the model. */
  Expr capture(Expr outside) {
    Expr argument = captured.get(outside);
    if (argument == null) {
      argument = pool.argument(formals + captured.size(), outside.type());
      captured.put(outside, argument);
      plan.captured.add(outside);
    }
    return argument;
  }

  /** Notes that a value is computed once, before the code that follows. */
  void noteEvaluated(Value value) {
    Values.flatten(value).stream().filter(e -> e.contains(Op.CALL)).forEach(evaluated::add);
  }

  boolean isEvaluated(Expr e) {
    return evaluated.contains(e);
  }

  /** Notes the arguments that would make expressions known. */
  void want(List<Expr> together) {
    if (together.stream().anyMatch(e -> e.contains(Op.ARGUMENT))
        && together.stream().noneMatch(e -> e.contains(Op.LOCAL))) {
      var arguments = new BitSet();
      together.forEach(
          e -> Walk.find(e, Op.ARGUMENT).forEach(argument -> arguments.set(argument.number())));
      wanted.add(arguments);
    }
  }

  /** Sets of arguments whose values would decide a size or a subscript. */
  Set<BitSet> wanted() {
    return wanted;
  }

  /** The number of the next call that keeps its place. */
  int nextOrderedCall() {
    if (plan.canRevise && !plan.isOrdered) {
      plan.isOrdered = true;
      throw new Plan.Revised(plan);
    }
    return ++orderedCalls;
  }

  /** Notes a call of external code that is not declared pure. */
  void noteExternal() {
    callsExternal = true;
  }

  boolean callsExternal() {
    return callsExternal;
  }

  void countScalars(int count) {
    scalars += count;
  }

  /** Counts turns that are about to be unrolled. */
  void countTurns(long count) {
    turns += count;
    boolean isTooLong =
        turns > Math.max(TURNS, TURNS_PER_SCALAR * scalars)
            || pool.size() - operationsBefore
                > (plan.isOrdered
                    ? OPERATIONS_WITH_EFFECTS
                    : Math.max(OPERATIONS, OPERATIONS_PER_SCALAR * scalars));
    if (plan.canRevise && !plan.keepsLoops && isTooLong) {
      plan.keepsLoops = true;
      throw new Plan.Revised(plan);
    }
  }

  /** Gives a function the statements and results. What they read of the model is captured. */
  void define(Function function, List<Expr> results) {
    Rewriter closed =
        Rewriter.replacing(
            e ->
                belongsToModel(e)
                    ? capture(e)
                    : e.variability() == Variability.CONSTANT ? e : null);
    CallSites.define(
        function,
        body.statements().stream()
            .map(statement -> Statements.rewritten(statement, closed::apply))
            .toList(),
        results.stream().map(closed::apply).toList());
    function.setImpure(
        Statements.all(function.getBody()).stream()
            .anyMatch(
                statement ->
                    statement.getKind() == StatementKind.CALL
                        && statement.getOperands().get(0).number() > 0));
  }

  private static boolean belongsToModel(Expr e) {
    return switch (e.op()) {
      case VARIABLE, TIME, EVENT, PRE, EDGE, INITIAL, TERMINAL, SAMPLE, DELAY, CLOCKED -> true;
      default -> false;
    };
  }
}
