package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.graph.ArgumentRole;
import org.sigmo.graph.DerivativeRule;
import org.sigmo.graph.Function;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;

/**
 * Differentiates calls: by an annotation if one applies, otherwise in forward mode through the
 * statements. A tangent function takes the arguments and then the derivatives of the active ones.
 * It gives the derivatives of the Real results, and can itself be differentiated.
 */
final class Tangents {
  /** Beyond these many sets of active arguments, a function's tangent takes all derivatives. */
  private static final int MOST_VARIANTS = 12;

  /** With at most these many active arguments, a derivative is written as a sum over them. */
  private static final int MOST_PARTIALS = 6;

  private record Variant(BitSet active, boolean inTime) {}

  /** What a tangent function was made from. */
  private record Source(Function function, Variant variant) {}

  private final Expressions pool;
  private final CallSites calls;
  private final Map<Function, Map<Variant, Function>> made = new HashMap<>();
  private final Map<Function, Source> sources = new HashMap<>();
  private final Map<Function, Boolean> directed = new HashMap<>();

  Tangents(Expressions pool, CallSites calls) {
    this.pool = pool;
    this.calls = calls;
  }

  /**
   * The call that gives the derivatives of a call's results; zero or UNDEFINED if there is none.
   */
  Expr call(Expr call, Expr[] derivatives, boolean inTime) {
    Function function = call.function();
    for (DerivativeRule rule : function.getDerivatives()) {
      if (applies(rule, call, derivatives, inTime)) {
        return seeded(
            rule.getFunction(),
            call,
            derivatives,
            i -> rule.getRoles().get(i) == ArgumentRole.DIFFERENTIATED);
      }
    }
    var active = new BitSet();
    for (int i = 0; i < derivatives.length; i++) {
      active.set(i, !derivatives[i].is(0) && Typing.isReal(function.getArgumentTypes().get(i)));
    }
    if (active.isEmpty()) {
      return pool.real(0);
    }
    if (function.getExternal() != null) {
      return pool.undefined(
          "external function "
              + function.getName()
              + " has no derivative annotation"
              + (function.getDerivatives().isEmpty() ? "" : " that applies"));
    }
    Map<Variant, Function> variants = made.getOrDefault(function, Map.of());
    if (variants.size() >= MOST_VARIANTS
        && !variants.containsKey(variant(function, active, inTime))) {
      IntStream.range(0, derivatives.length)
          .filter(i -> function.getArgumentTypes().get(i) == ValueType.REAL)
          .forEach(active::set);
    }
    return seeded(
        tangent(function, variant(function, active, inTime)), call, derivatives, active::get);
  }

  private Expr seeded(Function tangent, Expr call, Expr[] derivatives, IntPredicate isPassed) {
    return pool.call(
        tangent,
        0,
        Stream.concat(
                Arrays.stream(call.operandArray()),
                IntStream.range(0, derivatives.length)
                    .filter(isPassed)
                    .mapToObj(i -> derivatives[i]))
            .toArray(Expr[]::new));
  }

  /** The derivative of a result, given what {@link #call} gave. */
  Expr result(Expr result, Expr tangentCall) {
    if (tangentCall.op != Op.CALL) {
      return tangentCall;
    }
    Expr call = result.operand(0);
    int position = position(call.function(), result.number());
    Source source = sources.get(tangentCall.function());
    if (source == null || !isSum(source, call)) {
      return calls.expand(tangentCall).results().get(position);
    }
    // The passes can see that this is linear, and time and Jacobians share the partial derivatives.
    List<Expr> terms = new ArrayList<>();
    int seed = call.arity();
    for (int i : source.variant.active.stream().toArray()) {
      var unit = new Expr[call.arity()];
      Arrays.setAll(unit, k -> pool.real(k == i ? 1 : 0));
      Expr rate = tangentCall.operand(seed++);
      if (!rate.is(0)) {
        terms.add(calls.expand(call(call, unit, false)).results().get(position).times(rate));
      }
    }
    return terms.isEmpty() ? pool.real(0) : pool.sum(terms);
  }

  private boolean isSum(Source source, Expr call) {
    return source.function.equals(call.function())
        && source.variant.active.cardinality() <= MOST_PARTIALS
        && !call.contains(Op.ARGUMENT)
        && !call.contains(Op.LOCAL)
        && !calls.isInlined(call.function())
        && call.function().getDerivatives().isEmpty()
        && !source.variant.inTime;
  }

  /** The place of a result's derivative among those of the Real results. */
  static int position(Function function, int result) {
    int position = 0;
    for (int k = 0; k < result; k++) {
      position += Typing.isReal(function.getResultTypes().get(k)) ? 1 : 0;
    }
    return position;
  }

  /** Whether a rule can matter for a call, whatever the direction. */
  static boolean mayApply(DerivativeRule rule, Expr call) {
    return call.variability() == Variability.CONTINUOUS
        && follow(rule, call, ArgumentRole.DEPENDENT);
  }

  private static boolean applies(
      DerivativeRule rule, Expr call, Expr[] derivatives, boolean inTime) {
    for (int i = 0; i < derivatives.length; i++) {
      if (rule.getRoles().get(i) == ArgumentRole.CONSTANT && !derivatives[i].is(0)) {
        return false;
      }
    }
    return mayApply(rule, call)
        && (inTime || (!rule.isOnlyInTime() && follow(rule, call, ArgumentRole.IGNORED)));
  }

  /** Whether the arguments of a role change with the differentiated ones alone. */
  private static boolean follow(DerivativeRule rule, Expr call, ArgumentRole role) {
    Set<Expr> given = new HashSet<>();
    List<Expr> others = new ArrayList<>();
    for (int i = 0; i < call.arity(); i++) {
      if (rule.getRoles().get(i) == ArgumentRole.DIFFERENTIATED) {
        given.add(call.operand(i));
      } else if (rule.getRoles().get(i) == role) {
        others.add(call.operand(i));
      }
    }
    Predicate<Expr> moves = e -> !given.contains(e) && !ChainRule.isPiecewiseConstant(e);
    return Walk.postOrder(others, moves).stream().noneMatch(e -> e.arity() == 0 && moves.test(e));
  }

  private Variant variant(Function function, BitSet active, boolean inTime) {
    return new Variant(active, inTime && dependsOnDirection(function));
  }

  private Function tangent(Function function, Variant variant) {
    Map<Variant, Function> variants = made.computeIfAbsent(function, key -> new HashMap<>());
    Function tangent = variants.get(variant);
    if (tangent == null) {
      tangent = Statements.function("der(" + function.getName() + ")", function.getOrigin());
      tangent.getArgumentTypes().addAll(function.getArgumentTypes());
      tangent
          .getArgumentTypes()
          .addAll(variant.active.stream().mapToObj(function.getArgumentTypes()::get).toList());
      tangent
          .getResultTypes()
          .addAll(function.getResultTypes().stream().filter(Typing::isReal).toList());
      tangent.setInlining(calls.isInlined(function) ? Inlining.ALWAYS : function.getInlining());
      variants.put(variant, tangent);
      sources.put(tangent, new Source(function, variant));
      calls.begin(tangent);
      new ForwardMode(function, variant.active, variant.inTime, pool).define(tangent);
      calls.finish(tangent);
    }
    return tangent;
  }

  /** Whether it reaches a rule that holds for time alone. */
  private boolean dependsOnDirection(Function function) {
    Boolean known = directed.putIfAbsent(function, true);
    if (known == null) {
      known =
          Walk.postOrder(Graphs.expressions(function), e -> e.contains(Op.CALL)).stream()
              .filter(e -> e.op == Op.CALL && !e.function().equals(function))
              .anyMatch(
                  e ->
                      e.function().getDerivatives().stream()
                              .anyMatch(
                                  rule ->
                                      rule.isOnlyInTime()
                                          || rule.getRoles().contains(ArgumentRole.IGNORED))
                          || dependsOnDirection(e.function()));
      directed.put(function, known);
    }
    return known;
  }
}
