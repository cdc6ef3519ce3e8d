package org.sigmo.graph.io;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.GraphPackage;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Statements;

/** Brings what older versions of the format hold into today's form. */
final class Migration {
  private Migration() {}

  /**
   * In version 1 a function was one loop: while its condition held, its actions ran and its results
   * replaced the leading arguments.
   */
  static void fromFirstVersion(Function function, Expressions pool) {
    if (function.getRepeatWhile() == null) {
      return;
    }
    Origin origin = function.getOrigin();
    Expr always = pool.bool(true);
    List<Expr> locals = new ArrayList<>();
    List<Expr> initial = new ArrayList<>();
    for (ValueType type : function.getResultTypes()) {
      initial.add(pool.argument(locals.size(), type));
      locals.add(pool.local(locals.size(), type));
    }
    Rewriter carried =
        Rewriter.replacing(
            e ->
                e.op() == Op.ARGUMENT && e.number() < locals.size()
                    ? locals.get(e.number())
                    : null);
    FunctionStatement loop =
        Statements.of(StatementKind.LOOP, origin, always, List.of(), List.of());
    loop.getBody()
        .add(
            Statements.of(
                StatementKind.EXIT,
                origin,
                carried.apply(function.getRepeatWhile()).not(),
                List.of(),
                List.of()));
    for (Action action : function.getActions()) {
      loop.getBody()
          .add(
              Statements.of(
                  action.getKind() == ActionKind.CALL
                      ? StatementKind.CHECK
                      : StatementKind.valueOf(action.getKind().name()),
                  action.getOrigin(),
                  carried.apply(action.getCondition()),
                  List.of(),
                  List.of(carried.apply(action.getValue()))));
    }
    loop.getBody()
        .add(
            Statements.of(
                StatementKind.ASSIGN,
                origin,
                always,
                locals,
                function.getResults().stream().map(carried::apply).toList()));
    function.getBody().add(Statements.of(StatementKind.ASSIGN, origin, always, locals, initial));
    function.getBody().add(loop);
    function.getResults().clear();
    function.getResults().addAll(locals);
    function.getActions().clear();
    function.eUnset(GraphPackage.Literals.FUNCTION__REPEAT_WHILE);
  }
}
