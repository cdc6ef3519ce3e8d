package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.sigmo.graph.Variability;

/**
 * Lists the subexpressions of some operators, each once and from left to right, without looking
 * into them. Most passes ask this of every equation, so it calls nothing back and makes only its
 * result.
 */
public final class Leaves {
  private final long wanted;
  private final long opaque;
  private final boolean followsValues;

  private Leaves(long wanted, long opaque, boolean followsValues) {
    this.wanted = wanted;
    this.opaque = opaque;
    this.followsValues = followsValues;
  }

  public static Leaves of(Op... wanted) {
    return new Leaves(mask(wanted), 0, false);
  }

  /**
   * Only those that pass their value on: none within these operators, a constant operation, a
   * condition or a derivative annotation.
   */
  public Leaves passingValues(Op... opaque) {
    return new Leaves(wanted, mask(opaque), true);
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
    Expr[] stack = root.pool.stack;
    int size = 0;
    for (Expr e = root; ; e = stack[--size]) {
      if ((e.ops & wanted) != 0 && e.visit != walk) {
        e.visit = walk;
        long bit = e.op.bit();
        if ((bit & wanted) != 0) {
          found.add(e);
        } else if (!followsValues
            || ((bit & opaque) == 0 && e.variability() != Variability.CONSTANT)) {
          int first = followsValues && (e.op == Op.IF || e.op == Op.SELECT) ? 1 : 0;
          int end = followsValues && e.op == Op.WITH_DERIVATIVE ? 1 : e.operands.length;
          if (size + end > stack.length) {
            stack = Arrays.copyOf(stack, 2 * (size + end));
          }
          for (int i = end - 1; i >= first; i--) {
            stack[size++] = e.operands[i];
          }
        }
      }
      if (size == 0) {
        return;
      }
    }
  }
}
