package org.sigmo.graph.expr;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@link Gradient} for most equations: those with at most 64 nodes above the wanted leaves. A set
 * of nodes is then one word, and the same arrays serve all equations.
 */
final class SmallGradient {
  private static final int MOST_OPERANDS = Integer.BYTES;
  private static final int DEEPEST = 32;

  /** In place of a node's number: it holds no wanted leaf. */
  private static final int CONSTANT = -1;

  private static final int TOO_LARGE = -2;

  /** Operands come before their operations. */
  private final Expr[] nodes = new Expr[Long.SIZE];

  /** By node: the leaves that it holds, and the numbers of its operands, a byte each. */
  private final long[] leaves = new long[Long.SIZE];

  private final int[] operands = new int[Long.SIZE];
  private final Expr[] derivatives = new Expr[Long.SIZE];
  private int size;

  /** Null if the expression is too large. */
  @Nullable Map<Expr, Expr> of(Expr root, Predicate<Expr> wanted) {
    size = 0;
    if (add(root, wanted, root.pool.nextWalk(), DEEPEST) == TOO_LARGE) {
      return null;
    }
    Map<Expr, Expr> gradient = new LinkedHashMap<>(8);
    for (long rest = size == 0 ? 0 : leaves[size - 1]; rest != 0; rest &= rest - 1) {
      int leaf = Long.numberOfTrailingZeros(rest);
      Expr partial = partial(leaf);
      if (!partial.is(0)) {
        gradient.put(nodes[leaf], partial);
      }
    }
    return gradient;
  }

  /** By one leaf; null if the expression is too large. */
  @Nullable Expr by(Expr leaf, Expr root) {
    size = 0;
    int number = add(root, leaf::equals, root.pool.nextWalk(), DEEPEST);
    return number == TOO_LARGE ? null : number == CONSTANT ? root.pool.real(0) : partial(0);
  }

  /** Returns the node's number. */
  private int add(Expr e, Predicate<Expr> wanted, int walk, int levels) {
    if (e.visit == walk) {
      int number = size - 1;
      while (number != CONSTANT && !nodes[number].equals(e)) {
        number--;
      }
      return number;
    }
    e.visit = walk;
    if (wanted.test(e)) {
      return append(e, 1L << size);
    }
    if (e.arity() == 0 || !Gradient.passesOn(e)) {
      return CONSTANT;
    }
    if (levels == 0 || e.arity() > MOST_OPERANDS) {
      return TOO_LARGE;
    }
    long below = 0;
    int numbers = -1;
    for (int k = Gradient.firstFollowed(e); k < e.arity(); k++) {
      int number = add(e.operand(k), wanted, walk, levels - 1);
      if (number == TOO_LARGE) {
        return TOO_LARGE;
      }
      if (number != CONSTANT) {
        below |= leaves[number];
        numbers ^= (~number & 0xFF) << (Byte.SIZE * k);
      }
    }
    int number = below == 0 ? CONSTANT : append(e, below);
    if (number >= 0) {
      operands[number] = numbers;
    }
    return number;
  }

  private int append(Expr e, long below) {
    if (size == nodes.length) {
      return TOO_LARGE;
    }
    nodes[size] = e;
    leaves[size] = below;
    return size++;
  }

  private Expr partial(int leaf) {
    Expr zero = nodes[leaf].pool.real(0);
    long bit = 1L << leaf;
    derivatives[leaf] = zero.pool.real(1);
    for (int k = leaf + 1; k < size; k++) {
      if ((leaves[k] & bit) != 0) {
        var given = new Expr[nodes[k].arity()];
        for (int i = 0; i < given.length; i++) {
          int operand = (byte) (operands[k] >> (Byte.SIZE * i));
          given[i] =
              operand != CONSTANT && (leaves[operand] & bit) != 0 ? derivatives[operand] : zero;
        }
        derivatives[k] = ChainRule.apply(nodes[k], given, false);
      }
    }
    return derivatives[size - 1];
  }
}
