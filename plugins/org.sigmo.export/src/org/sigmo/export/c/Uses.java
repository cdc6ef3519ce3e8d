package org.sigmo.export.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.collect.Numbering;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** How often, and under which conditions, a run of statements needs each of its subexpressions. */
final class Uses {
  /** The conditions under which something is needed, as a path in a tree. */
  static final class Region {
    final @Nullable Region parent;
    final @Nullable Expr condition;
    final boolean holds;
    private final int depth;
    private final Map<Expr, Region> ifTrue = new HashMap<>();
    private final Map<Expr, Region> ifFalse = new HashMap<>();

    private Region(@Nullable Region parent, @Nullable Expr condition, boolean holds) {
      this.parent = parent;
      this.condition = condition;
      this.holds = holds;
      depth = parent == null ? 0 : parent.depth + 1;
    }

    private Region where(Expr test, boolean value) {
      return (value ? ifTrue : ifFalse).computeIfAbsent(test, key -> new Region(this, test, value));
    }

    private Region common(Region other) {
      Region a = this;
      Region b = other;
      while (!a.equals(b)) {
        if (a.depth >= b.depth) {
          a = Objects.requireNonNull(a.parent);
        } else {
          b = Objects.requireNonNull(b.parent);
        }
      }
      return a;
    }

    /** This region and those around it that are not yet known, outermost first. */
    Deque<Region> path(Predicate<Region> isKnown) {
      Deque<Region> path = new ArrayDeque<>();
      for (Region at = this;
          at != null && at.condition != null && !isKnown.test(at);
          at = at.parent) {
        path.push(at);
      }
      return path;
    }
  }

  private final Region always = new Region(null, null, true);

  /** In the order in which the statements need them, operands first. */
  private final Numbering operations = new Numbering();

  private final @Nullable Region[] regions;
  private final BitSet shared = new BitSet();

  Uses(List<Statement> statements) {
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
      boolean branches = e.op() == Op.IF || e.op() == Op.AND || e.op() == Op.OR;
      for (int i = 0; i < e.arity(); i++) {
        if (!isLeaf(e.operand(i))) {
          add(
              e.operand(i),
              branches && i > 0 ? region.where(e.operand(0), i == 1 && e.op() != Op.OR) : region);
        }
      }
    }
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
    return e.op() == Op.CALL || e.op() == Op.FORMAT || e.op() == Op.CONCATENATE;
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
