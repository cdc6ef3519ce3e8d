package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/** How often, and under which conditions, a run of statements needs each of its subexpressions. */
final class Uses {
  private final Region always = new Region();
  private final GuardedCalls calls;

  /** In the order in which the statements need them, operands first. */
  private final Numbering operations = new Numbering();

  /** By operation; empty if nothing has a condition. */
  private final @Nullable Region[] regions;

  private final BitSet shared = new BitSet();
  private int cost;

  /** The operations that a walk is within, and how many operands of each it has passed. */
  private final List<Expr> path = new ArrayList<>();

  private final IntList passed = new IntList();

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
            !contain(given, Op.WITH_DERIVATIVE)
                ? given
                : given.stream().map(statement -> statement.rewritten(plain::apply)).toList());
    List<Statement> statements = calls.statements();
    boolean branches = false;
    List<Expr> roots = new ArrayList<>();
    for (Statement statement : statements) {
      branches |= statement.guard() != null;
      roots.clear();
      statement.addRoots(roots);
      for (int i = 0; i < roots.size(); i++) {
        Expr root = roots.get(i);
        branches |= root.contains(Op.IF) || root.contains(Op.AND) || root.contains(Op.OR);
        enter(root);
      }
    }
    regions = new Region[branches ? operations.size() : 0];
    if (branches) {
      findRegions(statements);
    }
  }

  /** Numbers the operations of an expression, and notes those that have a number already. */
  private void enter(Expr root) {
    for (Expr e = root; ; ) {
      int known = isLeaf(e) ? -1 : operations.find(e);
      if (known >= 0) {
        shared.set(known);
      } else if (!isLeaf(e)) {
        cost += Math.max(1, e.arity() / 2);
        path.add(e);
        passed.add(0);
      }
      while (!path.isEmpty() && passed.get(path.size() - 1) == path.get(path.size() - 1).arity()) {
        operations.number(path.remove(path.size() - 1));
        passed.removeLast();
      }
      if (path.isEmpty()) {
        return;
      }
      int next = passed.removeLast();
      passed.add(next + 1);
      e = path.get(path.size() - 1).operand(next);
    }
  }

  private void findRegions(List<Statement> statements) {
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
        // The pieces of a text are repeated with it.
        if (makesText(e) && makesText(e.operand(i)) && shared.get(k)) {
          shared.set(number(e.operand(i)));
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

  /** Whether an operator occurs in statements. */
  static boolean contain(List<Statement> statements, Op op) {
    List<Expr> roots = new ArrayList<>();
    for (Statement statement : statements) {
      roots.clear();
      statement.addRoots(roots);
      for (Expr root : roots) {
        if (root.contains(op) || !root.pool().hasMade(op)) {
          return root.contains(op);
        }
      }
    }
    return false;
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
    }
  }

  /** What a compiler has to do: an operation counts once, or by its operands if it has many. */
  int cost() {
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
    return regions.length == 0 ? always : Objects.requireNonNull(regions[number(operation)]);
  }
}
