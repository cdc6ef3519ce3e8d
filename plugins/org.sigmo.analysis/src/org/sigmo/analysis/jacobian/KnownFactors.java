package org.sigmo.analysis.jacobian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.Structure;

/**
 * Takes multiples of one equation out of another: with f = 0, the equation g + w(x)·f = 0 is g = 0.
 * As written it seems to determine x, though on every solution its slope in x is zero.
 *
 * <p>A left side changes only by what is known of smaller expressions. So no two rows rely on each
 * other, and the shortened equations together are equivalent to the written ones.
 */
public final class KnownFactors {
  /** How many multiples are taken from one equation. */
  private static final int MOST_PASSES = 6;

  /** What a row says that an expression equals. */
  private record Rule(int row, Expr value) {}

  private final Structure structure;
  private final Map<Expr, Rule> rules = new HashMap<>();

  private final Map<Integer, Expr> shortened = new TreeMap<>();

  private final BitSet varying = new BitSet();

  KnownFactors(EquationSystem system, Structure structure) {
    this.structure = structure;
    int[] rows =
        IntStream.range(0, system.equations().size())
            .filter(row -> !system.isDiscrete(row))
            .toArray();
    Map<Integer, Expr> sums = new TreeMap<>();
    for (int row : rows) {
      Equation equation = system.equations().get(row);
      learn(row, equation.getLeft(), equation.getRight(), sums);
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean changed = false;
      for (int row : List.copyOf(sums.keySet())) {
        changed |= shorten(row, sums);
      }
      if (!changed) {
        break;
      }
    }
  }

  /** Notes a row's left side if it is a sum, and the first row to have it. */
  private void learn(int row, Expr left, Expr right, Map<Integer, Expr> sums) {
    boolean isScaled = left.op() == Op.MULTIPLY && left.operand(0).isLiteral();
    Expr side = isScaled ? left.operand(1) : left;
    Expr value = isScaled ? right.over(left.operand(0)) : right;
    sums.remove(row);
    if (rules.putIfAbsent(side, new Rule(row, value)) == null
        && (side.op() == Op.ADD || side.op() == Op.SUBTRACT)) {
      sums.put(row, side);
    }
  }

  /** Moves one of the two terms of a row's left side to the right, if it is a known multiple. */
  private boolean shorten(int row, Map<Integer, Expr> sums) {
    Expr sum = Objects.requireNonNull(sums.get(row));
    Expr value = Objects.requireNonNull(rules.get(sum)).value;
    for (int k = 1; k >= 0; k--) {
      Expr known = multiple(row, sum.operand(k));
      if (known != null) {
        Expr right =
            sum.op() == Op.ADD
                ? value.minus(known)
                : k == 1 ? value.plus(known) : known.minus(value);
        shortened.put(row, sum.operand(1 - k).minus(right));
        learn(row, sum.operand(1 - k), right, sums);
        return true;
      }
    }
    return false;
  }

  /** A product with the value of its known factor; null if it has none. */
  private @Nullable Expr multiple(int row, Expr term) {
    for (int k = 0; k < 2 && term.op() == Op.MULTIPLY; k++) {
      Expr factor = term.operand(k);
      Rule rule = factor.varies() && factor.arity() > 0 ? rules.get(factor) : null;
      if (rule != null && structure.c(rule.row) >= structure.c(row)) {
        varying.set(row, varying.get(row) || term.operand(1 - k).varies());
        return term.operand(1 - k).times(rule.value);
      }
    }
    return null;
  }

  /** The residuals of the rows that can be shortened. */
  public Map<Integer, Expr> shortened() {
    return shortened;
  }

  /** Whether one of the rows holds a multiple whose weight varies. Only those have false slopes. */
  public boolean mislead(int[] rows) {
    return Arrays.stream(rows).anyMatch(varying::get);
  }
}
