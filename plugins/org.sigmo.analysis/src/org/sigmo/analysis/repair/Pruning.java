package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Removes from expressions what cancels in them. Samples suggest it, and a normal form proves it.
 */
final class Pruning {
  /** An expression without some variables. Unless that is proved right, the run must check it. */
  record Pruned(Expr value, boolean isProved) {}

  /** The work for a proof that spares the run a check, and for one that only shortens. */
  private static final long NEEDED = 300_000;

  private static final long WELCOME = 10_000;

  private final Samples samples;
  private final Freezing freezing;

  Pruning(Samples samples, Freezing freezing) {
    this.samples = samples;
    this.freezing = freezing;
  }

  /** An equal expression without the variables that it only seems to depend on. */
  Expr pruned(Expr e) {
    return pruned(e, leaf -> false).value;
  }

  /** Likewise; the variables that {@code mustGo} accepts go even without a proof. */
  Pruned pruned(Expr e, Predicate<Expr> mustGo) {
    Expr sum = collected(e);
    Map<Expr, Expr> gradient = Gradient.of(sum, Occurrences::isContinuous);
    Set<Expr> needless = leaves(sum, mustGo);
    Set<Expr> idle =
        leaves(
            sum,
            mustGo.or(leaf -> !gradient.containsKey(leaf) || samples.vanishes(gradient.get(leaf))));
    Expr shortest = without(sum, idle);
    if (isProvedZero(sum.minus(shortest), needless.isEmpty() ? WELCOME : NEEDED)) {
      return new Pruned(shortest, true);
    }
    Expr shorter = without(sum, needless);
    return new Pruned(shorter, !needless.equals(idle) && isProvedZero(sum.minus(shorter), NEEDED));
  }

  private static Set<Expr> leaves(Expr e, Predicate<Expr> test) {
    return Occurrences.direct(List.of(e)).stream()
        .filter(Occurrences::isContinuous)
        .filter(test)
        .collect(Collectors.toSet());
  }

  /** Any value will do; zero gives the shortest result, but may lie outside a function's domain. */
  private Expr without(Expr sum, Set<Expr> idle) {
    if (idle.isEmpty()) {
      return sum;
    }
    Expressions pool = sum.pool();
    Expr atZero = substituted(sum, leaf -> idle.contains(leaf) ? pool.real(0) : null);
    boolean isSafe =
        Walk.all(atZero).stream().noneMatch(Pruning::isOutsideDomain)
            && Math.abs(samples.first.value(atZero) - samples.first.value(sum))
                <= 1e-9 * Math.abs(samples.first.value(sum));
    return collected(
        isSafe
            ? atZero
            : substituted(
                sum, leaf -> idle.contains(leaf) ? pool.real(samples.first.value(leaf)) : null));
  }

  private static boolean isOutsideDomain(Expr e) {
    return (e.op() == Op.DIVIDE && e.operand(1).is(0))
        || (e.op().isArithmetic() && e.operands().stream().allMatch(Expr::isLiteral));
  }

  private boolean isZero(Expr e) {
    return samples.vanishes(e) && isProvedZero(e, NEEDED);
  }

  /** The proof holds for all values of the parameters that can still be set. */
  private boolean isProvedZero(Expr e, long budget) {
    return NormalForm.provesZero(e, this::meaning, budget);
  }

  private Expr meaning(Expr leaf) {
    Expr binding = Graphs.isInvariant(leaf.variable()) ? leaf.variable().getBinding() : null;
    boolean isBound =
        binding != null
            && (binding.variability() != Variability.CONSTANT
                || leaf.variability() == Variability.CONSTANT
                || leaf.variable().isStructural()
                || freezing.isFrozen(leaf));
    return binding != null && isBound ? binding : leaf;
  }

  /** Replaces subexpressions where they count as numbers: not in conditions or held values. */
  static Expr substituted(Expr root, Function<Expr, @Nullable Expr> replacement) {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        Expr replaced = replacement.apply(e);
        if (replaced != null) {
          return replaced;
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

  /**
   * The expression without the terms that cancel. Sums in which none does stay whole, since a later
   * round may find them in other equations too.
   */
  private Expr collected(Expr root) {
    Map<Expr, Expr> factors = factors(root, Pruning::isLinear);
    Set<Expr> opened = new HashSet<>();
    for (Expr e : Walk.postOrder(List.of(root), Pruning::isLinear)) {
      Predicate<Expr> loses = part -> opened.contains(part) || !factors.containsKey(part);
      if (isLinear(e) && summands(e).stream().anyMatch(loses)) {
        opened.add(e);
      }
    }
    List<Expr> terms = new ArrayList<>();
    List<Expr> invariant = new ArrayList<>();
    factors(root, opened::contains)
        .forEach(
            (e, factor) -> {
              if (!opened.contains(e)) {
                boolean isNegative = factor.op() == Op.CONSTANT && factor.value() < 0;
                (e.varies() ? terms : invariant)
                    .add(isNegative ? factor.negated().times(e).negated() : factor.times(e));
              }
            });
    Collections.reverse(terms);
    Expr rest = sum(root.pool(), invariant);
    return root.pool().sum(terms).plus(isZero(rest) ? root.pool().real(0) : rest);
  }

  private static List<Expr> summands(Expr linear) {
    boolean isScaled = linear.op() == Op.MULTIPLY || linear.op() == Op.DIVIDE;
    return linear.operands().stream().filter(part -> !isScaled || part.varies()).toList();
  }

  /** The factor of each part of a sum, from the root down; none where it is zero. */
  private Map<Expr, Expr> factors(Expr root, Predicate<Expr> opens) {
    List<Expr> nodes = Walk.postOrder(List.of(root), opens);
    Map<Expr, List<Expr>> shares = new HashMap<>();
    BiConsumer<Expr, Expr> share =
        (e, factor) -> shares.computeIfAbsent(e, key -> new ArrayList<>()).add(factor);
    share.accept(root, root.pool().real(1));
    Map<Expr, Expr> factors = new LinkedHashMap<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr e = nodes.get(i);
      Expr factor = sum(root.pool(), shares.getOrDefault(e, List.of()));
      if (!isZero(factor)) {
        factors.put(e, factor);
        if (opens.test(e)) {
          distribute(e, factor, share);
        }
      }
    }
    return factors;
  }

  private static void distribute(Expr e, Expr factor, BiConsumer<Expr, Expr> share) {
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

  /** Zero where only the rounding of numbers is left, as in 3*0.1 − 0.3. */
  private Expr sum(Expressions pool, List<Expr> terms) {
    Expr sum = pool.sum(terms);
    double size = terms.stream().mapToDouble(term -> Math.abs(samples.first.value(term))).sum();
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
