package org.sigmo.graph.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.sigmo.graph.Variability;

/**
 * Lists the subexpressions of some operators, each once and from left to right, without looking
 * into them. Most passes ask this of every equation, so it calls nothing back and makes only its
 * result.
 */
public final class Leaves {
  /** To this depth it recurses. */
  private static final int SHALLOW = 32;

  private final long wanted;

  /** What a subexpression must hold to be entered. */
  private final long sought;

  private final long opaque;
  private final boolean followsValues;

  private Leaves(long wanted, long sought, long opaque, boolean followsValues) {
    this.sought = sought;
    this.wanted = wanted;
    this.opaque = opaque;
    this.followsValues = followsValues;
  }

  public static Leaves of(Op... wanted) {
    return new Leaves(mask(wanted), mask(wanted), 0, false);
  }

  /** The variables that are parameters or constants. */
  public static Leaves ofParameters() {
    return new Leaves(Op.VARIABLE.bit(), Expr.HAS_PARAMETER, 0, false);
  }

  /**
   * Only those that pass their value on: none within these operators, a constant operation, a
   * condition or a derivative annotation.
   */
  public Leaves passingValues(Op... opaque) {
    return new Leaves(wanted, sought, mask(opaque), true);
  }

  private static long mask(Op[] ops) {
    return Arrays.stream(ops).mapToLong(Op::bit).reduce(0, (a, b) -> a | b);
  }

  public List<Expr> in(Expr first, Expr second) {
    var found = new ArrayList<Expr>(4);
    int walk = first.pool.nextWalk();
    collect(first, walk, found);
    collect(second, walk, found);
    return found;
  }

  public List<Expr> in(Collection<Expr> roots) {
    var found = new ArrayList<Expr>(4);
    int walk = 0;
    for (Expr root : roots) {
      walk = walk != 0 ? walk : root.pool.nextWalk();
      collect(root, walk, found);
    }
    return found;
  }

  private void collect(Expr root, int walk, List<Expr> found) {
    if (isDue(root, walk)) {
      descend(root, walk, found, SHALLOW);
    }
  }

  private boolean isDue(Expr e, int walk) {
    return (e.ops & sought) != 0 && e.visit != walk;
  }

  /** Most expressions are shallow, and need no stack of their own. */
  private void descend(Expr e, int walk, List<Expr> found, int levels) {
    if (levels == 0) {
      iterate(e, walk, found);
      return;
    }
    for (int end = visit(e, walk, found), i = firstFollowed(e); i < end; i++) {
      Expr operand = e.operand(i);
      if (isDue(operand, walk)) {
        descend(operand, walk, found, levels - 1);
      }
    }
  }

  private void iterate(Expr root, int walk, List<Expr> found) {
    for (Deque<Expr> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Expr e = pending.pop();
      for (int i = isDue(e, walk) ? visit(e, walk, found) : 0; i > firstFollowed(e); i--) {
        pending.push(e.operand(i - 1));
      }
    }
  }

  /** Lists an expression if it is wanted. Returns where the operands end that are followed. */
  private int visit(Expr e, int walk, List<Expr> found) {
    e.visit = walk;
    long bit = e.op.bit();
    if ((bit & wanted) != 0) {
      found.add(e);
      return 0;
    }
    if (!followsValues) {
      return e.arity();
    }
    return (bit & opaque) != 0 || e.variability() == Variability.CONSTANT
        ? 0
        : e.op == Op.WITH_DERIVATIVE ? 1 : e.arity();
  }

  private int firstFollowed(Expr e) {
    return followsValues && (e.op == Op.IF || e.op == Op.SELECT) ? 1 : 0;
  }
}
