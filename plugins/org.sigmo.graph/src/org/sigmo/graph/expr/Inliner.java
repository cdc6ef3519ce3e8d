package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.Variability;

/** Runs a function's statements on expressions, so that its results need no call. */
final class Inliner {
  private static final int MAX_TURNS = 100_000;
  private static final int MAX_DEPTH = 200;

  private final Expr[] arguments;
  private final Map<Expr, Expr> locals = new HashMap<>();
  private final List<FunctionStatement> checks = new ArrayList<>();
  private Rewriter values = substitution();
  private int turns;
  private int depth;

  private Inliner(Expr[] arguments) {
    this.arguments = arguments;
  }

  /** Null if it has an array, an effect, or a loop or recursion whose end is not known. */
  static CallSites.@Nullable Outcome expand(Expr call) {
    var inliner = new Inliner(call.operandArray());
    List<Expr> results = inliner.results(call.function(), call.pool.bool(true));
    return results == null ? null : new CallSites.Outcome(results, inliner.checks);
  }

  private @Nullable List<Expr> results(Function function, Expr guard) {
    return function.getExternal() == null && !function.isImpure() && run(function.getBody(), guard)
        ? function.getResults().stream().map(values::apply).toList()
        : null;
  }

  /** The results of a call that stands as a statement. */
  private @Nullable List<Expr> nested(Expr call, Expr guard) {
    var inner = new Inliner(call.operandArray());
    inner.turns = turns + 1;
    inner.depth = depth + 1;
    List<Expr> results =
        inner.turns > MAX_TURNS || depth > MAX_DEPTH ? null : inner.results(call.function(), guard);
    turns = inner.turns;
    checks.addAll(inner.checks);
    return results;
  }

  private Rewriter substitution() {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        return switch (e.op) {
          case ARGUMENT -> arguments[e.number()];
          case LOCAL -> locals.getOrDefault(e, e.pool.zero(e.type()));
          default -> e.variability() == Variability.CONSTANT ? e : null;
        };
      }

      @Override
      protected Expr combine(Expr e, Expr[] operands) {
        // The arguments may have decided all that a function declares smooth.
        return e.op == Op.SMOOTH && !Statements.maySwitch(operands[0])
            ? operands[0]
            : e.with(operands);
      }
    };
  }

  private boolean run(List<FunctionStatement> statements, Expr guard) {
    for (FunctionStatement statement : statements) {
      if (!execute(statement, guard)) {
        return false;
      }
    }
    return true;
  }

  private boolean execute(FunctionStatement statement, Expr guard) {
    Expr condition = guard.and(values.apply(statement.getCondition()));
    if (condition.is(0)) {
      return true;
    }
    List<Expr> operands = statement.getOperands().stream().map(values::apply).toList();
    if (Statements.reports(statement)) {
      checks.add(
          Statements.of(
              statement.getKind(), statement.getOrigin(), condition, List.of(), operands));
      return true;
    }
    if (statement.getKind() == StatementKind.LOOP) {
      return unroll(statement.getBody(), condition);
    }
    List<Expr> assigned =
        statement.getKind() == StatementKind.CALL
            ? nested(operands.get(0), condition)
            : statement.getKind() == StatementKind.ASSIGN ? operands : null;
    // A local is only read where the condition of its statement holds.
    for (int i = 0; assigned != null && i < statement.getTargets().size(); i++) {
      locals.put(statement.getTargets().get(i), assigned.get(i));
    }
    values = substitution();
    return assigned != null;
  }

  private boolean unroll(List<FunctionStatement> body, Expr guard) {
    while (++turns <= MAX_TURNS) {
      for (FunctionStatement statement : body) {
        if (statement.getKind() == StatementKind.EXIT) {
          Expr leaves = values.apply(statement.getCondition());
          if (!leaves.is(0)) {
            return leaves.is(1);
          }
        } else if (!execute(statement, guard)) {
          return false;
        }
      }
    }
    return false;
  }
}
