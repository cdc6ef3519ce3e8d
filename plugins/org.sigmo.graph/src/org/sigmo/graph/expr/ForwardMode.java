package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;

/**
 * Writes the statements of a tangent function. Each Real local gets a shadow that holds its
 * derivative, and each statement is followed by one for the shadows (Griewank and Walther,
 * Evaluating Derivatives, chapter 6).
 */
final class ForwardMode {
  private final Function function;
  private final BitSet active;
  private final Expressions pool;
  private final Dependence dependence;
  private final Differentiator derivative;
  private final Expr[] seeds;
  private final int firstShadow;

  ForwardMode(Function function, BitSet active, boolean inTime, Expressions pool) {
    this.function = function;
    this.active = active;
    this.pool = pool;
    dependence = pool.calls().dependence(function);
    derivative = new Differentiator(this::ofLeaf, inTime);
    seeds = new Expr[function.getArgumentTypes().size()];
    int next = seeds.length;
    for (int i = 0; i < seeds.length; i++) {
      seeds[i] =
          active.get(i) ? pool.argument(next++, function.getArgumentTypes().get(i)) : pool.real(0);
    }
    firstShadow =
        1
            + Statements.all(function.getBody()).stream()
                .flatMap(statement -> statement.getTargets().stream())
                .mapToInt(Expr::number)
                .max()
                .orElse(0);
  }

  void define(Function tangent) {
    List<FunctionStatement> statements = differentiated(function.getBody());
    for (int k = 0; k < function.getResults().size(); k++) {
      if (Typing.isReal(function.getResultTypes().get(k))) {
        tangent
            .getResults()
            .add(
                dependence.isOrdered(dependence.ofResult(k))
                    ? pool.undefined(
                        "the impure function "
                            + function.getName()
                            + " has no derivative annotation")
                    : of(function.getResults().get(k)));
      }
    }
    tangent
        .getBody()
        .addAll(Slicer.slice(statements, tangent.getResults(), (statement, guards) -> false));
  }

  private Expr ofLeaf(Expr leaf) {
    return leaf.op == Op.ARGUMENT
        ? seeds[leaf.number()]
        : isActive(leaf) ? shadow(leaf) : pool.real(0);
  }

  private boolean isActive(Expr e) {
    return dependence.of(e).direct().intersects(active);
  }

  private Expr shadow(Expr local) {
    return pool.local(firstShadow + local.number(), local.type());
  }

  /** An array that the function makes always has a shadow, as it may be written to later. */
  private Expr of(Expr e) {
    return e.type() != ValueType.REAL_ARRAY
        ? derivative.apply(e)
        : Rewriter.replacing(
                part ->
                    part.type() != ValueType.REAL_ARRAY
                        ? part
                        : part.op == Op.LOCAL
                            ? shadow(part)
                            : part.op == Op.ARGUMENT ? seeds[part.number()] : null)
            .apply(e);
  }

  private List<FunctionStatement> differentiated(List<FunctionStatement> statements) {
    List<FunctionStatement> all = new ArrayList<>();
    for (FunctionStatement statement : statements) {
      List<Expr> targets = statement.getTargets();
      List<Expr> operands = statement.getOperands();
      FunctionStatement copy = like(statement, statement.getKind(), targets, operands);
      all.add(copy);
      if (statement.getKind() == StatementKind.LOOP) {
        copy.getBody().addAll(differentiated(statement.getBody()));
      } else if (statement.getKind() == StatementKind.ASSIGN) {
        for (int i = 0; i < targets.size(); i++) {
          if (Typing.isReal(targets.get(i).type())) {
            copy.getTargets().add(shadow(targets.get(i)));
            copy.getOperands().add(of(operands.get(i)));
          }
        }
      } else if (targets.stream().anyMatch(target -> Typing.isReal(target.type()))) {
        all.add(ofShadows(statement));
      }
    }
    return all;
  }

  private FunctionStatement ofShadows(FunctionStatement statement) {
    List<Expr> shadows =
        statement.getTargets().stream()
            .filter(target -> Typing.isReal(target.type()))
            .map(this::shadow)
            .toList();
    List<Expr> operands = new ArrayList<>(statement.getOperands());
    if (statement.getKind() == StatementKind.CALL) {
      Expr tangent = derivative.apply(operands.get(0));
      return tangent.op == Op.CALL
          ? like(statement, StatementKind.CALL, shadows, List.of(tangent))
          : like(
              statement,
              StatementKind.ASSIGN,
              shadows,
              Collections.nCopies(shadows.size(), tangent));
    }
    int count =
        switch (statement.getKind()) {
          case FILL -> 0;
          case READ, WRITE -> 1;
          default -> -1;
        };
    for (int i = 0; i < operands.size(); i++) {
      // A length or an index stays.
      operands.set(i, i == count ? operands.get(i) : of(operands.get(i)));
    }
    return like(statement, statement.getKind(), shadows, operands);
  }

  private static FunctionStatement like(
      FunctionStatement statement, StatementKind kind, List<Expr> targets, List<Expr> operands) {
    return Statements.of(kind, statement.getOrigin(), statement.getCondition(), targets, operands);
  }
}
