package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** How often, and under which conditions, a run of statements needs each of its subexpressions. */
final class Uses {
  private final Region always = new Region();
  private final GuardedCalls calls;

  /** In the order in which the statements need them, operands first. */
  private final Numbering operations = new Numbering();

  private final @Nullable Region[] regions;
  private final BitSet shared = new BitSet();

  Uses(List<Statement> given) {
    Rewriter plain =
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            return isLeaf(e) || !e.contains(Op.WITH_DERIVATIVE)
                ? e
                : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
          }
        };
    calls =
        new GuardedCalls(
            roots(given).stream().noneMatch(root -> root.contains(Op.WITH_DERIVATIVE))
                ? given
                : given.stream().map(statement -> statement.rewritten(plain::apply)).toList());
    List<Statement> statements = calls.statements();
    for (Expr e : Walk.postOrder(roots(statements), part -> !isLeaf(part))) {
      if (!isLeaf(e)) {
        operations.number(e);
      }
    }
    regions = new Region[operations.size()];
    for (Statement statement : statements) {
      Expr guard = statement.guard();
      if (guard != null) {
        add(guard, always);
      }
      for (Object part : statement.parts()) {
        if (part instanceof Expr e) {
          add(e, guard == null ? always : always.where(guard, true));
        }
      }
    }
    for (int k = operations.size() - 1; k >= 0; k--) {
      Expr e = operations.get(k);
      Region region = Objects.requireNonNull(regions[k]);

      for (int i = 0; i < e.arity(); i++) {
        if (!isLeaf(e.operand(i))) {
          add(e.operand(i), region.ofOperand(e, i));
        }
      }
    }
  }

  /** The statements as they are to be written, and the calls in them. */
  GuardedCalls calls() {
    return calls;
  }

  /** The guards and expressions of statements. */
  static List<Expr> roots(List<Statement> statements) {
    List<Expr> roots = new ArrayList<>(statements.size());
    statements.forEach(statement -> statement.addRoots(roots));
    return roots;
  }

  /** Whether a value is at hand without any computation. */
  static boolean isLeaf(Expr e) {
    return (e.arity() == 0 && e.op() != Op.CALL) || Layout.hasSlot(e);
  }

  /**
   * Whether an operation must not run where it is not needed. Arithmetic may: at worst it gives a
   * NaN that nothing reads.
   */
  static boolean hasEffect(Expr e) {
    return e.op() == Op.CALL || makesText(e);
  }

  /**
   * Such an operation is repeated for each use, since where the conditions of two messages branch
   * off, it would run although neither is given.
   */
  static boolean makesText(Expr e) {
    return e.op() == Op.FORMAT || e.op() == Op.CONCATENATE;
  }

  private void add(Expr e, Region region) {
    int k = number(e);
    if (k >= 0) {
      Region before = regions[k];
      regions[k] = before == null ? region : before.common(region);
      if (before != null) {
        shared.set(k);
      }
    }
  }

  /** What a compiler has to do: an operation counts once, or by its operands if it has many. */
  int cost() {
    int cost = 0;
    for (Expr operation : operations) {
      cost += Math.max(1, operation.arity() / 2);
    }
    return cost;
  }

  /** The number of operations. */
  int size() {
    return operations.size();
  }

  /** An operation's place in the order in which they are needed; -1 for a leaf. */
  int number(Expr e) {
    return operations.find(e);
  }

  Expr operation(int number) {
    return operations.get(number);
  }

  boolean isShared(Expr operation) {
    return shared.get(number(operation));
  }

  /**
   * The innermost region that holds all uses. Its conditions come before the operation in a walk
   * from the statements.
   */
  Region region(Expr operation) {
    return Objects.requireNonNull(regions[number(operation)]);
  }
}
