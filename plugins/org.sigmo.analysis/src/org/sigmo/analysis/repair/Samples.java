package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.SamplePoint;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** Decides by generic points what is zero, and removes from expressions what cancels in them. */
final class Samples {
  final SamplePoint first;
  final SamplePoint second;
  final SamplePoint otherParameters;
  final SamplePoint start;

  Samples(EquationGraph graph) {
    first = SamplePoint.generic(graph, 1);
    second = SamplePoint.generic(graph, 2);
    otherParameters = SamplePoint.withOtherParameters(graph, 3);
    start = SamplePoint.atStart(graph);
  }

  List<SamplePoint> all() {
    return List.of(first, second, otherParameters);
  }

  /** Whether the expression is zero for all values of the variables and parameters. */
  boolean vanishes(Expr e) {
    return all().stream().allMatch(point -> point.value(e) == 0);
  }

  /** An equal expression without the variables that it only seems to depend on. */
  Expr pruned(Expr e) {
    return pruned(e, leaf -> false);
  }

  /** Likewise, given some variables that are known to cancel. */
  Expr pruned(Expr e, Predicate<Expr> cancels) {
    Expr sum = collected(e);
    Map<Expr, Expr> gradient = Gradient.of(sum, Occurrences::isContinuous);
    Set<Expr> idle = new HashSet<>(Occurrences.direct(List.of(sum)));
    idle.removeIf(
        leaf ->
            !Occurrences.isContinuous(leaf)
                || (!cancels.test(leaf)
                    && gradient.containsKey(leaf)
                    && !vanishes(gradient.get(leaf))));
    if (idle.isEmpty()) {
      return sum;
    }
    // Any value will do; zero gives the shortest result, but may lie outside a function's domain.
    Expr atZero = substituted(sum, leaf -> idle.contains(leaf) ? e.pool().real(0) : null);
    boolean isSafe =
        Walk.all(atZero).stream().noneMatch(Samples::isOutsideDomain)
            && Math.abs(first.value(atZero) - first.value(sum))
                <= 1e-9 * Math.abs(first.value(sum));
    return collected(
        isSafe
            ? atZero
            : substituted(
                sum, leaf -> idle.contains(leaf) ? e.pool().real(first.value(leaf)) : null));
  }

  private static boolean isOutsideDomain(Expr e) {
    return (e.op() == Op.DIVIDE && e.operand(1).is(0))
        || (e.op().isArithmetic() && e.operands().stream().allMatch(Expr::isLiteral));
  }

  /** Replaces variables where they count as numbers: not in conditions or held values. */
  static Expr substituted(
      Expr root, java.util.function.Function<Expr, @Nullable Expr> replacement) {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        if (Occurrences.isContinuous(e)) {
          return replacement.apply(e);
        }
        boolean isStep = e.type() == ValueType.BOOLEAN || e.op() == Op.FLOOR || e.op() == Op.SIGN;
        return !e.varies() || isStep || Occurrences.isHeld(e) ? e : null;
      }

      @Override
      protected Expr combine(Expr e, Expr[] operands) {
        // A derivative annotation speaks of the old arguments.
        return e.op() == Op.WITH_DERIVATIVE && !operands[0].equals(e.operand(0))
            ? operands[0]
            : e.with(operands);
      }
    }.apply(root);
  }

  /** The expression as a sum in which each varying term stands once. */
  private Expr collected(Expr root) {
    Expressions pool = root.pool();
    List<Expr> nodes = Walk.postOrder(List.of(root), Samples::isLinear);
    Map<Expr, List<Expr>> shares = new HashMap<>();
    BiConsumer<Expr, Expr> share =
        (e, factor) -> shares.computeIfAbsent(e, key -> new ArrayList<>()).add(factor);
    share.accept(root, pool.real(1));
    List<Expr> terms = new ArrayList<>();
    List<Expr> invariant = new ArrayList<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr e = nodes.get(i);
      Expr factor = sum(pool, shares.getOrDefault(e, List.of()));
      if (vanishes(factor)) {
        continue;
      }
      if (!isLinear(e)) {
        boolean isNegative = factor.op() == Op.CONSTANT && factor.value() < 0;
        (e.varies() ? terms : invariant)
            .add(isNegative ? factor.negated().times(e).negated() : factor.times(e));
        continue;
      }
      Expr a = e.operand(0);
      Expr b = e.operand(e.arity() - 1);
      switch (e.op()) {
        case NEGATE -> share.accept(a, factor.negated());
        case MULTIPLY -> share.accept(a.varies() ? a : b, factor.times(a.varies() ? b : a));
        case DIVIDE -> share.accept(a, factor.over(b));
        default -> {
          share.accept(a, factor);
          share.accept(b, e.op() == Op.ADD ? factor : factor.negated());
        }
      }
    }
    Collections.reverse(terms);
    Expr rest = sum(pool, invariant);
    return pool.sum(terms).plus(vanishes(rest) ? pool.real(0) : rest);
  }

  /** Zero where only the rounding of numbers is left, as in 3*0.1 − 0.3. */
  private Expr sum(Expressions pool, List<Expr> terms) {
    Expr sum = pool.sum(terms);
    double size = terms.stream().mapToDouble(term -> Math.abs(first.value(term))).sum();
    return sum.isLiteral() && Math.abs(sum.value()) <= 1e-14 * size ? pool.real(0) : sum;
  }

  private static boolean isLinear(Expr e) {
    return e.varies()
        && switch (e.op()) {
          case ADD, SUBTRACT, NEGATE -> true;
          case MULTIPLY -> !e.operand(0).varies() || !e.operand(1).varies();
          case DIVIDE -> !e.operand(1).varies();
          default -> false;
        };
  }
}
