package org.sigmo.analysis.repair;

import static org.sigmo.analysis.repair.Polynomial.ONE;
import static org.sigmo.analysis.repair.Polynomial.WHOLE;
import static org.sigmo.analysis.repair.Polynomial.ZERO;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.repair.Polynomial.Coefficient;
import org.sigmo.analysis.repair.Polynomial.Monomial;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * Proves that an expression is zero wherever it is defined, up to the rounding of its constants, by
 * expanding it into a polynomial. Its atoms are the variables, the conditions, and the operations
 * that are no polynomials. Known are the rules of quotients, roots and exponentials, sin² + cos² =
 * 1, and the addition theorems.
 *
 * <p>Expansion can take exponential time, so it has a budget, beyond which nothing is proved.
 */
final class NormalForm {
  /** Whole multiples of an angle or exponent up to this one are expanded. */
  private static final int LARGEST_MULTIPLE = 8;

  private static final int LARGEST_POWER = 32;

  /** An atom to the power {@code period} is a polynomial in earlier atoms. */
  private record Relation(long period, Polynomial value) {}

  /** What equal applications share. */
  private record Signature(Object function, List<Set<Monomial>> arguments) {}

  private record Application(List<Polynomial> arguments, int atom) {}

  private record Rotation(Polynomial cos, Polynomial sin) {}

  private final UnaryOperator<Expr> meaning;
  private final boolean splitsAngles;
  private final long budget;
  private final Map<Expr, Polynomial> forms = new HashMap<>();
  private final Map<Signature, List<Application>> applications = new HashMap<>();
  private final TreeMap<Integer, Relation> relations = new TreeMap<>();
  private int atoms;
  private long spent;

  private NormalForm(UnaryOperator<Expr> meaning, boolean splitsAngles, long budget) {
    this.budget = budget;
    this.meaning = meaning;
    this.splitsAngles = splitsAngles;
  }

  /**
   * Whether there is a proof. {@code meaning} gives what a variable stands for, which is the
   * variable itself if it is free. The budget counts products and sums of terms.
   */
  static boolean provesZero(Expr e, UnaryOperator<Expr> meaning, long budget) {
    if (e.isLiteral()) {
      return e.is(0);
    }
    boolean hasAngles = e.contains(Op.SIN) || e.contains(Op.COS) || e.contains(Op.TAN);
    return new NormalForm(meaning, false, budget).isZero(e)
        || (hasAngles && new NormalForm(meaning, true, budget).isZero(e));
  }

  private boolean isZero(Expr root) {
    Polynomial rest = expand(root);
    for (Map.Entry<Integer, Relation> relation : relations.descendingMap().entrySet()) {
      if (rest.isZero() || spent > budget) {
        break;
      }
      spent += rest.size();
      List<Polynomial> parts = new ArrayList<>();
      rest.byPowersOf(relation.getKey(), relation.getValue().period)
          .forEach((n, part) -> parts.add(times(part, power(relation.getValue().value, n))));
      rest = Polynomial.sum(parts);
    }
    return rest.isZero() && spent <= budget;
  }

  private Polynomial expand(Expr root) {
    Deque<Expr> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty() && ++spent <= budget) {
      Expr e = pending.element();
      List<Expr> parts = forms.containsKey(e) ? List.of() : parts(e);
      if (parts.stream().allMatch(forms::containsKey)) {
        forms.computeIfAbsent(
            pending.pop(), key -> combine(e, parts.stream().map(this::form).toList()));
      } else {
        parts.stream().filter(part -> !forms.containsKey(part)).forEach(pending::push);
      }
    }
    return form(root);
  }

  private Polynomial form(Expr e) {
    return forms.getOrDefault(e, ONE);
  }

  /** What an expression's form is made of; nothing for an atom. */
  private List<Expr> parts(Expr e) {
    if (e.op() == Op.VARIABLE) {
      Expr meant = meaning.apply(e);
      return meant.equals(e) ? List.of() : List.of(meant);
    }
    if (e.arity() == 0 || Occurrences.isHeld(e) || e.op() == Op.EDGE) {
      return List.of();
    }
    Expr a = e.operand(0);
    Expr b = e.operand(e.arity() - 1);
    return switch (e.op()) {
      case ABS -> List.of(a.apply(Op.LESS, e.pool().real(0)).choose(a.negated(), a));
      case MIN -> List.of(a.apply(Op.LESS, b).choose(a, b));
      case MAX -> List.of(b.apply(Op.LESS, a).choose(a, b));
      case WITH_DERIVATIVE -> List.of(a);
      default -> e.operands();
    };
  }

  private Polynomial combine(Expr e, List<Polynomial> parts) {
    if (parts.isEmpty()) {
      return e.op() == Op.CONSTANT
          ? Polynomial.constant(e.value())
          : Polynomial.atom(atoms++, WHOLE);
    }
    Polynomial a = parts.get(0);
    Polynomial b = parts.get(parts.size() - 1);
    spent += a.size() + b.size();
    return switch (e.op()) {
      case VARIABLE, ABS, MIN, MAX, WITH_DERIVATIVE, SMOOTH, INTEGER -> a;
      case NEGATE -> a.times(-1);
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY, AND -> times(a, b);
      case NOT -> ONE.minus(a);
      case IF -> times(a, parts.get(1)).plus(times(ONE.minus(a), b));
      default ->
          e.op().isArithmetic() && a.isConstant() && b.isConstant()
              ? Polynomial.constant(e.op().apply(a.leading(), b.leading()))
              : function(e, parts);
    };
  }

  private Polynomial function(Expr e, List<Polynomial> parts) {
    Polynomial a = parts.get(0);
    Polynomial b = parts.get(parts.size() - 1);
    if (e.op() == Op.POWER && b.isConstant() && Math.abs(b.leading()) <= LARGEST_POWER) {
      return raised(a, b.leading());
    }
    return switch (e.op()) {
      case DIVIDE -> times(a, raised(b, -1));
      case SQRT -> raised(a, 0.5);
      case SIN -> rotation(a).sin;
      case COS -> rotation(a).cos;
      case TAN -> times(rotation(a).sin, raised(rotation(a).cos, -1));
      case EXP -> exp(a);
      case SINH -> exp(a).minus(exp(a.times(-1))).times(0.5);
      case COSH -> exp(a).plus(exp(a.times(-1))).times(0.5);
      case TANH -> ONE.minus(raised(times(exp(a), exp(a)).plus(ONE), -1).times(2));
      default -> {
        Object subject = e.op() == Op.CALL ? e.function() : e.type();
        yield Polynomial.atom(atom(List.of(e.op(), e.number(), subject), parts), WHOLE);
      }
    };
  }

  private Polynomial times(Polynomial a, Polynomial b) {
    spent += (long) a.size() * b.size();
    return spent > budget ? ONE : a.times(b);
  }

  private Polynomial power(Polynomial base, long exponent) {
    Polynomial power = ONE;
    for (long k = 0; k < exponent && spent <= budget; k++) {
      power = times(power, base);
    }
    return power;
  }

  private Polynomial raised(Polynomial base, double exponent) {
    boolean isWhole = exponent == Math.rint(exponent);
    if (isWhole && exponent >= 0) {
      return power(base, (long) exponent);
    }
    if (isWhole && base.size() == 1) {
      return power(
          Polynomial.of(base.terms().firstKey().inverse(), Coefficient.of(1 / base.leading())),
          (long) -exponent);
    }
    double factor = isWhole ? base.leading() : Math.abs(base.leading());
    Polynomial unit = base.times(1 / factor);
    int atom = atom(Op.POWER, List.of(unit));
    relations.putIfAbsent(atom, new Relation(WHOLE, unit));
    return base.isZero()
        ? Polynomial.constant(exponent > 0 ? 0 : Double.NaN)
        : Polynomial.atom(atom, Math.round(exponent * WHOLE))
            .times(StrictMath.pow(factor, exponent));
  }

  /** The atom of a function of arguments. */
  private int atom(Object function, List<Polynomial> arguments) {
    List<Application> similar =
        applications.computeIfAbsent(
            new Signature(
                function,
                arguments.stream().<Set<Monomial>>map(one -> one.terms().keySet()).toList()),
            key -> new ArrayList<>());
    for (Application known : similar) {
      spent += arguments.get(0).size();
      if (IntStream.range(0, arguments.size())
          .allMatch(k -> arguments.get(k).minus(known.arguments.get(k)).isZero())) {
        return known.atom;
      }
    }
    similar.add(new Application(arguments, atoms));
    return atoms++;
  }

  /** How many units a term of an angle or exponent holds; the unit is positive. */
  private static int multiple(Polynomial term) {
    double factor = term.leading();
    return factor == Math.rint(factor) && Math.abs(factor) <= LARGEST_MULTIPLE
        ? (int) factor
        : factor < 0 ? -1 : 1;
  }

  private static List<Polynomial> termsOf(Polynomial sum) {
    return sum.terms().entrySet().stream()
        .map(term -> Polynomial.of(term.getKey(), term.getValue()))
        .toList();
  }

  private Polynomial exp(Polynomial exponent) {
    Polynomial product = ONE;
    for (Polynomial term : termsOf(exponent)) {
      int multiple = multiple(term);
      double value = StrictMath.exp(term.leading());
      product =
          times(
              product,
              term.isConstant()
                  ? Polynomial.of(Monomial.EMPTY, Coefficient.of(value))
                  : Polynomial.atom(
                      atom(Op.EXP, List.of(term.times(1.0 / multiple))), multiple * WHOLE));
    }
    return product;
  }

  private Rotation rotation(Polynomial angle) {
    if (!splitsAngles) {
      return unitRotation(angle, angle.leading() < 0 ? -1 : 1);
    }
    var total = new Rotation(ONE, ZERO);
    for (Polynomial term : termsOf(angle)) {
      int multiple = multiple(term);
      Rotation step = unitRotation(term, multiple);
      for (int k = 0; k < Math.abs(multiple); k++) {
        total =
            new Rotation(
                times(total.cos, step.cos).minus(times(total.sin, step.sin)),
                times(total.sin, step.cos).plus(times(total.cos, step.sin)));
      }
    }
    return total;
  }

  /** The rotation by angle/|multiple|, where angle/multiple is positive. */
  private Rotation unitRotation(Polynomial angle, int multiple) {
    Polynomial unit = angle.times(1.0 / multiple);
    int sign = Integer.signum(multiple);
    if (unit.isConstant()) {
      return new Rotation(
          Polynomial.constant(StrictMath.cos(unit.leading())),
          Polynomial.constant(sign * StrictMath.sin(unit.leading())));
    }
    Polynomial sin = Polynomial.atom(atom(Op.SIN, List.of(unit)), WHOLE);
    int cos = atom(Op.COS, List.of(unit));
    relations.putIfAbsent(cos, new Relation(2 * WHOLE, ONE.minus(sin.times(sin))));
    return new Rotation(Polynomial.atom(cos, WHOLE), sin.times(sign));
  }
}
