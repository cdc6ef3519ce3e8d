package org.sigmo.export.modelica;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;

/**
 * The functions, classes and variables that a flat model's text turns out to need. They are written
 * at its end.
 */
final class Appendix {
  final Identifiers identifiers = new Identifiers();

  private final List<String> texts = new ArrayList<>();
  private final Map<Object, String> names = new HashMap<>();
  private final Map<Variable, Expr> objects = new HashMap<>();
  private int numbered;

  /**
   * The identifier of what {@code key} stands for. The first time, {@code text} is given it, and
   * defines it.
   */
  String once(Object key, String name, UnaryOperator<String> text) {
    String identifier = names.get(key);
    if (identifier == null) {
      identifier = identifiers.fresh(name);
      names.put(key, identifier);
      add(text.apply(identifier));
    }
    return identifier;
  }

  /** A name such as $when3. */
  String numbered(String stem) {
    return "$" + stem + ++numbered;
  }

  void add(String text) {
    texts.add(text);
  }

  List<String> texts() {
    return texts;
  }

  /**
   * A function of one line. Within a function, relations cause no events and Reals may be compared.
   */
  String operator(String name, String inputs, String type, String value) {
    return once(
        name,
        "$" + name,
        id ->
            "function "
                + id
                + "\n  input Real "
                + inputs
                + ";\n  output "
                + type
                + " y;\nalgorithm\n  y := "
                + value
                + ";\nend "
                + id
                + ";\n");
  }

  /** The function that gives its first argument, and whose time derivative is its second. */
  String withDerivative() {
    String slope =
        once(
            "slope",
            "$slope",
            id ->
                "function "
                    + id
                    + "\n  input Real value, slope;\n  output Real y;\nalgorithm\n  y := slope;\nend "
                    + id
                    + ";\n");
    return once(
        "withDerivative",
        "$withDerivative",
        id ->
            "function "
                + id
                + "\n  input Real value, slope;\n  output Real y;\nalgorithm\n  y := value;\n"
                + "  annotation(derivative(noDerivative = slope, noDerivative = value) = "
                + slope
                + ");\nend "
                + id
                + ";\n");
  }

  /** The function that stands for a derivative which does not exist. Its value is NaN. */
  String undefined() {
    return once(
        "undefined",
        "$undefined",
        id ->
            "pure function "
                + id
                + "\n  input Real x = -1;\n  output Real y;\nexternal \"C\" y = sqrt(x);\nend "
                + id
                + ";\n");
  }

  /** Notes what makes an external object. */
  void setObject(Variable variable, Expr value) {
    objects.put(variable, value);
  }

  @Nullable Expr object(Variable variable) {
    return objects.get(variable);
  }
}
