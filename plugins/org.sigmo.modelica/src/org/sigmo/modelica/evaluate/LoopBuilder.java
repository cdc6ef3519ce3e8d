package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Adds a loop to a function. What its turns have in common is computed before it. */
final class LoopBuilder {
  private final Env outer;
  private final FunctionBuilder function;
  private final int firstLocal;
  private final EObject at;
  private final Block body;

  /** The locals that are made from now on belong to the loop. */
  LoopBuilder(EObject at, Env outer) {
    this.at = at;
    this.outer = outer;
    Block block = Objects.requireNonNull(outer.block());
    function = block.function();
    firstLocal = function.localCount();
    body = block.loopBody();
  }

  /** A variable that passes from turn to turn. */
  Scalar carrier(Scalar like) {
    return new Scalar(like.type(), function.local(like.flat()));
  }

  /** The surroundings of a turn. What an earlier attempt has added is dropped. */
  Env begin() {
    body.statements().clear();
    return outer.within(body);
  }

  void exitIf(Expr condition) {
    if (!condition.is(0)) {
      outer.within(body).guardedBy(condition).emit(StatementKind.EXIT, List.of(), List.of(), at);
    }
  }

  /**
   * Ends the loop, and adds it.
   *
   * @param isEvaluated whether the code before the loop has computed a value, so that its calls may
   *     be made there
   */
  void end(List<Expr> carriers, List<Expr> initial, List<Expr> next, Predicate<Expr> isEvaluated) {
    outer.within(body).emit(StatementKind.ASSIGN, carriers, next, at);
    var own = new Numbering();
    List<Expr> roots = new ArrayList<>();
    for (FunctionStatement statement : Statements.all(body.statements())) {
      roots.add(statement.getCondition());
      roots.addAll(statement.getOperands());
    }
    for (Expr e : Walk.postOrder(roots, any -> any.contains(Op.LOCAL))) {
      if (e.op() == Op.LOCAL
          ? e.number() >= firstLocal
          : e.contains(Op.LOCAL) && e.operands().stream().anyMatch(own::contains)) {
        own.number(e);
      }
    }
    Rewriter hoisted =
        Rewriter.replacing(
            e ->
                e.arity() > 0
                        && !own.contains(e)
                        && (isHarmless(e) || isEvaluated.test(e) || function.isEvaluated(e))
                    ? before(e)
                    : null);
    List<FunctionStatement> turn =
        body.statements().stream()
            .map(statement -> Statements.rewritten(statement, hoisted::apply))
            .toList();
    outer.emit(
        StatementKind.ASSIGN,
        carriers,
        initial.stream().map(e -> isOutermost() && !e.isLiteral() ? before(e) : e).toList(),
        at);
    outer.emit(StatementKind.LOOP, List.of(), List.of(), at).getBody().addAll(turn);
  }

  private static boolean isHarmless(Expr e) {
    return !e.contains(Op.CALL) && !e.contains(Op.FORMAT) && !e.contains(Op.CONCATENATE);
  }

  /** Whether the model itself holds the loop. */
  private boolean isOutermost() {
    return !function.plan.canRevise && !Objects.requireNonNull(outer.block()).inLoop();
  }

  private Expr before(Expr invariant) {
    if (isOutermost() && !invariant.contains(Op.LOCAL)) {
      return function.capture(invariant);
    }
    Expr local = function.local(invariant.type());
    outer.emit(StatementKind.ASSIGN, List.of(local), List.of(invariant), at);
    return local;
  }

  /** What a turn makes of the value so far; the index counts from 1. */
  interface Turn {
    Value next(Expr index, Value sofar, Env env);
  }

  /** The value after {@code count} turns. Its shape stays that of {@code initial}. */
  static Value fold(Expr count, Value initial, EObject at, Env env, Turn turn) {
    Expressions pool = count.pool();
    var loop = new LoopBuilder(at, env);
    Expr index = loop.function.local(ValueType.INTEGER);
    Value carried = Values.mapScalars(initial, loop::carrier);
    Env inner = loop.begin();
    loop.exitIf(count.apply(Op.LESS, index));
    Value next = turn.next(index, carried, inner);
    BiFunction<Expr, Value, List<Expr>> all =
        (first, rest) -> Stream.concat(Stream.of(first), Values.flatten(rest).stream()).toList();
    loop.end(
        all.apply(index, carried),
        all.apply(pool.integer(1), initial),
        all.apply(index.plus(pool.integer(1)), next),
        count::equals);
    return carried;
  }
}
