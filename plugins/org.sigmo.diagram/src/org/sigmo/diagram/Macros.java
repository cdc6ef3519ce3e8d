package org.sigmo.diagram;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.text.Unit;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;

/** Replaces %name, %class and %parameter in the text of a drawing. */
record Macros(String name, String className, @Nullable Instance instance) {
  private static final Pattern MACRO = Pattern.compile("%(%|\\w+|\\{[^}]*})");
  private static final int MAX_VALUE = 60;

  String expand(String text) {
    return MACRO.matcher(text).replaceAll(found -> Matcher.quoteReplacement(value(found.group(1))));
  }

  private String value(String macro) {
    String key = macro.replaceAll("^\\{|}$", "");
    return switch (macro) {
      case "%" -> "%";
      case "name" -> name;
      case "class" -> className;
      default -> Objects.requireNonNullElse(Attributes.attempt(() -> parameter(key)), key);
    };
  }

  /** A number has its display unit. Any other value is shown as it is written. */
  private @Nullable String parameter(String path) {
    Component parameter = null;
    Instance owner = instance;
    for (String part : Literals.split(path)) {
      parameter = owner != null && owner.declared(part) instanceof Component found ? found : null;
      owner =
          parameter != null && !parameter.isPrimitive() && parameter.rank() == 0
              ? parameter.element(0)
              : null;
    }
    Component.Bound bound =
        parameter == null
            ? null
            : parameter.hasBinding()
                ? parameter.binding()
                : parameter.attribute("start", parameter.type());
    if (parameter == null || bound == null) {
      return null;
    }
    if (bound.value() instanceof Scalar scalar && scalar.expr().isLiteral()) {
      Expr value = scalar.expr();
      if (value.op() == Op.STRING) {
        return value.text();
      }
      if (!scalar.type().literals().isEmpty()) {
        return scalar.type().literals().get(value.number() - 1);
      }
      if (scalar.type().equals(Type.REAL)) {
        return withUnit(value.value(), unit(parameter, "unit"), unit(parameter, "displayUnit"));
      }
    }
    String written = Source.text(bound.source());
    return written.length() > MAX_VALUE ? written.substring(0, MAX_VALUE) + "…" : written;
  }

  private static String unit(Component parameter, String attribute) {
    Component.Bound bound = parameter.attribute(attribute, Type.STRING);
    return bound != null && bound.value() instanceof Scalar scalar && scalar.expr().isLiteral()
        ? scalar.expr().text()
        : "";
  }

  private static String withUnit(double value, String unit, String displayUnit) {
    Unit from = Unit.parse(unit);
    Unit to = Unit.parse(displayUnit);
    boolean converts = from != null && to != null && from.exponents().equals(to.exponents());
    double shown =
        converts && from != null && to != null
            ? (value * from.factor() + from.offset() - to.offset()) / to.factor()
            : value;
    String symbol = converts ? displayUnit : unit.equals("1") ? "" : unit;
    return (Printer.number(
                    Double.isFinite(shown)
                        ? BigDecimal.valueOf(shown).round(new MathContext(6)).doubleValue()
                        : shown)
                .replaceFirst("\\.0$", "")
            + " "
            + typeset(symbol))
        .strip();
  }

  private static String typeset(String unit) {
    return unit.replace('.', '·')
        .replace("Ohm", "Ω")
        .replace("deg", "°")
        .replaceAll("(?<=\\p{L})2", "²")
        .replaceAll("(?<=\\p{L})3", "³");
  }
}
