package org.sigmo.analysis.clocks;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact fraction in lowest terms, with a positive denominator. */
record Rational(BigInteger numerator, BigInteger denominator) {
  static final Rational ZERO = of(0, 1);
  static final Rational ONE = of(1, 1);

  Rational {
    BigInteger common = numerator.gcd(denominator);
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  /** The quotient of two whole numbers, as expressions hold them. */
  static Rational of(double numerator, double denominator) {
    return new Rational(
        new BigDecimal(numerator).toBigInteger(), new BigDecimal(denominator).toBigInteger());
  }

  Rational plus(Rational other) {
    return new Rational(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  Rational negated() {
    return new Rational(numerator.negate(), denominator);
  }

  Rational times(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The quotient by a positive fraction. */
  Rational over(Rational other) {
    return new Rational(
        numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** The least whole number that makes both fractions whole. */
  Rational commonDenominator(Rational other) {
    return new Rational(
        denominator.multiply(other.denominator), denominator.gcd(other.denominator));
  }

  boolean isWhole() {
    return denominator.equals(BigInteger.ONE);
  }

  boolean isNegative() {
    return numerator.signum() < 0;
  }

  double value() {
    return numerator.doubleValue() / denominator.doubleValue();
  }

  @Override
  public String toString() {
    return isWhole() ? numerator.toString() : numerator + "/" + denominator;
  }
}
