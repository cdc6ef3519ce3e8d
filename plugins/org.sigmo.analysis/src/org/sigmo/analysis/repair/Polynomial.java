package org.sigmo.analysis.repair;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sum of monomials in numbered atoms, with exponents that may be negative or broken. Terms cancel
 * only with terms of the same monomial, so no term drowns in the rounding of another.
 */
final class Polynomial {
  /** The exponent 1. Exponents are whole numbers of parts, and the usual fractions are exact. */
  static final long WHOLE = 720_720_000L;

  static final Polynomial ZERO = new Polynomial();
  static final Polynomial ONE = constant(1);

  /** Atoms in rising order, each followed by its exponent. */
  static final class Monomial implements Comparable<Monomial> {
    static final Monomial EMPTY = new Monomial();
    private final long[] factors;

    private Monomial(long... factors) {
      this.factors = factors;
    }

    static Monomial of(int atom, long exponent) {
      return exponent == 0 ? EMPTY : new Monomial(atom, exponent);
    }

    boolean isEmpty() {
      return factors.length == 0;
    }

    long exponent(int atom) {
      for (int i = 0; i < factors.length; i += 2) {
        if (factors[i] == atom) {
          return factors[i + 1];
        }
      }
      return 0;
    }

    Monomial times(Monomial other) {
      var merged = new long[factors.length + other.factors.length];
      int size = 0;
      for (int i = 0, k = 0; i < factors.length || k < other.factors.length; ) {
        long mine = i < factors.length ? factors[i] : Long.MAX_VALUE;
        long theirs = k < other.factors.length ? other.factors[k] : Long.MAX_VALUE;
        long exponent = 0;
        if (mine <= theirs) {
          exponent += factors[i + 1];
          i += 2;
        }
        if (theirs <= mine) {
          exponent += other.factors[k + 1];
          k += 2;
        }
        if (exponent != 0) {
          merged[size++] = Math.min(mine, theirs);
          merged[size++] = exponent;
        }
      }
      return new Monomial(Arrays.copyOf(merged, size));
    }

    Monomial inverse() {
      long[] inverted = factors.clone();
      for (int i = 1; i < inverted.length; i += 2) {
        inverted[i] = -inverted[i];
      }
      return new Monomial(inverted);
    }

    @Override
    public int compareTo(Monomial other) {
      return Arrays.compare(factors, other.factors);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Monomial monomial && compareTo(monomial) == 0;
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(factors);
    }
  }

  /**
   * A number that comes from the model's constants alone.
   *
   * @param size what its rounding error is relative to
   */
  record Coefficient(double value, double size) {
    private static final double ROUNDING = 1e-12;

    static Coefficient of(double value) {
      return new Coefficient(value, Math.abs(value));
    }

    /** Null where the two cancel. */
    @Nullable Coefficient plus(Coefficient other) {
      double sum = value + other.value;
      return Double.isFinite(sum) && Math.abs(sum) <= ROUNDING * Math.max(size, other.size)
          ? null
          : new Coefficient(sum, size + other.size);
    }

    Coefficient times(Coefficient other) {
      double product = value * other.value;
      // What underflows must not pass for zero.
      return new Coefficient(
          Math.abs(product) < Double.MIN_NORMAL ? Double.NaN : product,
          Math.max(size * Math.abs(other.value), Math.abs(value) * other.size));
    }
  }

  private final NavigableMap<Monomial, Coefficient> terms = new TreeMap<>();

  private Polynomial() {}

  static Polynomial of(Monomial monomial, Coefficient coefficient) {
    var term = new Polynomial();
    term.terms.put(monomial, coefficient);
    return term;
  }

  static Polynomial constant(double value) {
    return value == 0 ? new Polynomial() : of(Monomial.EMPTY, Coefficient.of(value));
  }

  static Polynomial atom(int atom, long exponent) {
    return of(Monomial.of(atom, exponent), Coefficient.of(1));
  }

  static Polynomial sum(Iterable<Polynomial> parts) {
    var sum = new Polynomial();
    parts.forEach(part -> part.terms.forEach(sum::add));
    return sum;
  }

  NavigableMap<Monomial, Coefficient> terms() {
    return Collections.unmodifiableNavigableMap(terms);
  }

  int size() {
    return terms.size();
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  boolean isConstant() {
    return isZero() || terms.lastKey().isEmpty();
  }

  /** The last coefficient, which is the value of a constant. */
  double leading() {
    return isZero() ? 0 : terms.lastEntry().getValue().value();
  }

  private void add(Monomial monomial, Coefficient coefficient) {
    terms.merge(monomial, coefficient, Coefficient::plus);
  }

  Polynomial plus(Polynomial other) {
    var sum = new Polynomial();
    sum.terms.putAll(terms);
    other.terms.forEach(sum::add);
    return sum;
  }

  Polynomial minus(Polynomial other) {
    return plus(other.times(-1));
  }

  Polynomial times(double factor) {
    return times(constant(factor));
  }

  Polynomial times(Polynomial other) {
    var product = new Polynomial();
    terms.forEach(
        (monomial, coefficient) ->
            other.terms.forEach(
                (second, factor) ->
                    product.add(monomial.times(second), coefficient.times(factor))));
    return product;
  }

  /**
   * The parts whose sum, each times its key's power of atom^period, is this polynomial times a
   * power of the atom. The keys start at 0, and in the parts the atom stays below the period.
   */
  Map<Long, Polynomial> byPowersOf(int atom, long period) {
    long least =
        terms.keySet().stream()
            .mapToLong(monomial -> Math.floorDiv(monomial.exponent(atom), period))
            .min()
            .orElse(0);
    Map<Long, Polynomial> parts = new TreeMap<>();
    terms.forEach(
        (monomial, coefficient) -> {
          long power = Math.floorDiv(monomial.exponent(atom), period);
          parts
              .computeIfAbsent(power - least, key -> new Polynomial())
              .add(monomial.times(Monomial.of(atom, -power * period)), coefficient);
        });
    return parts;
  }
}
