package org.sigmo.modelica.check;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.text.Quantities;
import org.sigmo.graph.text.Unit;

/**
 * What an expression measures. Only its dimension is compared: neither scales nor angles count.
 *
 * @param text the unit as it is written, or made up from those of the factors
 */
record Measure(Unit unit, String text) {
  static final Measure SECONDS = Objects.requireNonNull(of("s"));

  /**
   * Null without a unit, with one that is not understood, and with 1, which libraries give to any
   * gain.
   */
  static @Nullable Measure of(String text) {
    Unit unit = text.isEmpty() || text.equals("1") ? null : Unit.parse(text);
    return unit == null ? null : new Measure(unit, text);
  }

  private List<Integer> dimension() {
    return unit.exponents().subList(0, Unit.BASE.indexOf("rad"));
  }

  boolean agrees(Measure other) {
    return dimension().equals(other.dimension());
  }

  Measure times(Measure other, int power) {
    String factor = other.text.matches("\\w+") ? other.text : "(" + other.text + ")";
    return new Measure(
        unit.times(other.unit, power),
        (text.contains("/") ? "(" + text + ")" : text) + (power > 0 ? "." : "/") + factor);
  }

  Measure power(int exponent) {
    return new Measure(
        unit.times(unit, exponent - 1),
        (text.matches("[A-Za-z]+") ? text : "(" + text + ")") + exponent);
  }

  /** Such as "a length (m)". */
  @Override
  public String toString() {
    return Quantities.noun(unit)
        .map(
            noun ->
                (noun.startsWith("a") || noun.startsWith("i") ? "an " : "a ")
                    + noun
                    + " ("
                    + text
                    + ")")
        .orElse("a value in " + text);
  }
}
