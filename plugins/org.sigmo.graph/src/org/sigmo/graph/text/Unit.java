package org.sigmo.graph.text;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A unit in terms of the base units: a value in those is {@code factor * value + offset}.
 *
 * @param exponents in the order of {@link #BASE}
 */
public record Unit(List<Integer> exponents, double factor, double offset) {
  public static final List<String> BASE = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");

  public static final List<Integer> FREQUENCY = List.of(0, 0, -1, 0, 0, 0, 0, 0);
  public static final List<Integer> ANGULAR_VELOCITY = List.of(0, 0, -1, 0, 0, 0, 0, 1);

  private static final Unit ONE = new Unit(Collections.nCopies(BASE.size(), 0), 1, 0);
  private static final Pattern FACTOR = Pattern.compile("([A-Za-z]+)([-+]?\\d{1,2})?");
  private static final Pattern QUOTIENT =
      Pattern.compile("\\(?([^()/]+)\\)?(?:/\\(([^()/]+)\\)|/([^()/.]+))?");
  private static final Map<String, Double> PREFIXES = new HashMap<>();
  private static final Map<String, Unit> NAMED = new HashMap<>();

  static {
    for (String prefix :
        "Y24 Z21 E18 P15 T12 G9 M6 k3 h2 d-1 c-2 m-3 u-6 n-9 p-12 f-15 a-18 z-21 y-24"
            .split(" ", -1)) {
      PREFIXES.put(prefix.substring(0, 1), Double.valueOf("1e" + prefix.substring(1)));
    }
    BASE.forEach(
        name ->
            NAMED.put(
                name,
                new Unit(BASE.stream().map(other -> other.equals(name) ? 1 : 0).toList(), 1, 0)));
    for (String definition :
        ("sr=rad2 Hz=s-1 N=kg.m/s2 Pa=N/m2 J=N.m W=J/s var=W C=A.s V=W/A F=C/V Ohm=V/A S=A/V Wb=V.s T=Wb/m2 H=Wb/A"
                + " lm=cd.sr lx=lm/m2 Bq=s-1 Gy=J/kg Sv=J/kg kat=mol/s")
            .split(" ", -1)) {
      define(
          definition.substring(0, definition.indexOf('=')),
          1,
          definition.substring(definition.indexOf('=') + 1),
          0);
    }
    NAMED.put("%", new Unit(ONE.exponents, 0.01, 0));
    define("g", 1e-3, "kg", 0);
    define("min", 60, "s", 0);
    define("h", 3600, "s", 0);
    define("d", 86400, "s", 0);
    define("l", 1e-3, "m3", 0);
    define("L", 1e-3, "m3", 0);
    define("bar", 1e5, "Pa", 0);
    define("Wh", 3600, "J", 0);
    define("eV", 1.602176634e-19, "J", 0);
    define("deg", Math.PI / 180, "rad", 0);
    define("rev", 2 * Math.PI, "rad", 0);
    define("rpm", 1, "rev/min", 0);
    define("degC", 1, "K", 273.15);
    define("degRk", 5.0 / 9, "K", 0);
    define("degF", 5.0 / 9, "K", 459.67 * 5 / 9);
  }

  private static void define(String name, double factor, String text, double offset) {
    Unit unit = Objects.requireNonNull(parse(text));
    NAMED.put(name, new Unit(unit.exponents, factor * unit.factor, offset));
  }

  /** Reads a Modelica unit such as {@code kJ/(kg.K)}; null if it has an unknown symbol or form. */
  public static @Nullable Unit parse(String text) {
    Matcher parts = QUOTIENT.matcher(text);
    if (NAMED.containsKey(text) || !parts.matches()) {
      return NAMED.get(text);
    }
    Unit above = product(ONE, parts.group(1), 1);
    String below = parts.group(2) != null ? parts.group(2) : parts.group(3);
    Unit unit = above == null || below == null ? above : product(above, below, -1);
    return unit != null && unit.factor > 0 && Double.isFinite(unit.factor) ? unit : null;
  }

  private static @Nullable Unit product(Unit start, String text, int sign) {
    Unit product = start;
    for (String part : text.equals("1") ? new String[0] : text.split("\\.", -1)) {
      Matcher factor = FACTOR.matcher(part);
      Unit unit = factor.matches() ? symbol(factor.group(1)) : null;
      if (unit == null) {
        return null;
      }
      product =
          product.times(
              unit, sign * (factor.group(2) == null ? 1 : Integer.parseInt(factor.group(2))));
    }
    return product;
  }

  private static @Nullable Unit symbol(String name) {
    Double prefix = PREFIXES.get(name.substring(0, 1));
    Unit rest = NAMED.get(name.substring(1));
    return NAMED.containsKey(name) || prefix == null || rest == null
        ? NAMED.get(name)
        : new Unit(rest.exponents, prefix * rest.factor, 0);
  }

  /** This unit times a power of another. */
  public Unit times(Unit other, int power) {
    return new Unit(
        IntStream.range(0, BASE.size())
            .mapToObj(i -> exponents.get(i) + power * other.exponents.get(i))
            .toList(),
        factor * StrictMath.pow(other.factor, power),
        0);
  }
}
