package org.sigmo.diagram;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Point;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Conditional;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.StringLiteral;
import org.sigmo.modelica.ast.Unary;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Values;

/**
 * The named values of one graphical record, such as a Line or a Placement. One that is missing or
 * cannot be evaluated has its default: a drawing never fails.
 */
final class Attributes {
  private static final double MAX_COORDINATE = 1e7;

  private final Function<String, @Nullable Expression> written;
  private final Scope scope;
  private final Context context;

  private Attributes(Function<String, @Nullable Expression> written, Scope scope, Context context) {
    this.written = written;
    this.scope = scope;
    this.context = context;
  }

  /** Of a record that is written as a modification. */
  static Attributes of(Annotations entries, Scope scope, Context context) {
    return new Attributes(entries::value, scope, context);
  }

  /** Of a record that is written as a call. */
  static Attributes of(Call call, Scope scope, Context context) {
    return new Attributes(
        name ->
            call.getArguments().getActuals().stream()
                .filter(actual -> name.equals(actual.getName()))
                .map(Actual::getValue)
                .findFirst()
                .orElse(null),
        scope,
        context);
  }

  /** The result of some work on the model, or null where the model is at fault. */
  static <T> @Nullable T attempt(Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (ModelException | Fault e) {
      return null;
    }
  }

  Scope scope() {
    return scope;
  }

  boolean has(String name) {
    return written.apply(name) != null;
  }

  /**
   * What an attribute is before the run: DynamicSelect and conditions on parameters are decided.
   */
  private @Nullable Expression chosen(@Nullable Expression e) {
    if (e instanceof Call call
        && lastName(call.getFunction()).equals("DynamicSelect")
        && !call.getArguments().getActuals().isEmpty()) {
      return chosen(call.getArguments().getActuals().get(0).getValue());
    }
    if (e instanceof Parenthesized group) {
      return chosen(group.getFirst());
    }
    if (e instanceof Conditional choice) {
      for (int i = 0; i < choice.getConditions().size(); i++) {
        if (numbers(choice.getConditions().get(i)).equals(List.of(1.0))) {
          return chosen(choice.getValues().get(i));
        }
      }
      return chosen(choice.getOtherwise());
    }
    return e;
  }

  static String lastName(@Nullable Expression e) {
    return e instanceof Reference reference
        ? reference.getParts().get(reference.getParts().size() - 1).getName()
        : "";
  }

  /** The values of an expression's scalars; none unless all are known. */
  private List<Expr> literals(Expression e) {
    List<Expr> values =
        attempt(
            () ->
                Values.flatten(context.evaluate(e, scope)).stream()
                    .map(context.constants()::valueOf)
                    .toList());
    return values == null || values.stream().anyMatch(Objects::isNull) ? List.of() : values;
  }

  private List<Double> numbers(@Nullable Expression any) {
    Expression e = chosen(any);
    if (e instanceof NumberLiteral number) {
      return List.of(Double.valueOf(number.getText()));
    }
    if (e instanceof Unary sign && sign.getOperator().equals("-")) {
      return numbers(sign.getOperand()).stream().map(value -> -value).toList();
    }
    if (e instanceof ArrayLiteral array && array.getIndices().isEmpty()) {
      List<List<Double>> parts = array.getElements().stream().map(this::numbers).toList();
      return parts.contains(List.<Double>of())
          ? List.of()
          : parts.stream().flatMap(List::stream).toList();
    }
    return e == null ? List.of() : literals(e).stream().map(Expr::value).toList();
  }

  private List<Double> numbers(String name) {
    List<Double> numbers = numbers(written.apply(name));
    return numbers.stream().allMatch(value -> Math.abs(value) <= MAX_COORDINATE)
        ? numbers
        : List.of();
  }

  double number(String name, double otherwise) {
    List<Double> numbers = numbers(name);
    return numbers.size() == 1 ? numbers.get(0) : otherwise;
  }

  boolean flag(String name, boolean otherwise) {
    return number(name, otherwise ? 1 : 0) != 0;
  }

  List<Point> points(String name) {
    List<Double> numbers = numbers(name);
    return IntStream.range(0, numbers.size() / 2)
        .mapToObj(i -> new Point(numbers.get(2 * i), numbers.get(2 * i + 1)))
        .toList();
  }

  /** Two corners, or none. */
  List<Point> extent() {
    List<Point> corners = points("extent");
    return corners.size() == 2 ? corners : List.of();
  }

  /** The map that its rotation and origin make. */
  Affine placing() {
    return Affine.placing(
        points("origin").stream().findFirst().orElse(Point.ZERO), number("rotation", 0));
  }

  /** Black by default. */
  int color(String name) {
    List<Double> parts = numbers(name);
    int color = 0xFF;
    for (int i = 0; i < 3; i++) {
      color =
          (color << 8)
              | (parts.size() == 3 ? Math.max(0, Math.min(255, parts.get(i).intValue())) : 0);
    }
    return color;
  }

  /** The enumeration literals of an attribute, without their type's name. */
  List<String> words(String name) {
    Expression e = chosen(written.apply(name));
    return (e instanceof ArrayLiteral array ? array.getElements().stream() : Stream.ofNullable(e))
        .map(item -> lastName(chosen(item)))
        .toList();
  }

  String word(String name, String otherwise) {
    return words(name).stream().filter(word -> !word.isEmpty()).findFirst().orElse(otherwise);
  }

  /** Empty by default. */
  String text(String name) {
    Expression e = chosen(written.apply(name));
    if (e instanceof StringLiteral literal) {
      return Literals.string(literal.getText());
    }
    return Stream.ofNullable(e)
        .flatMap(any -> literals(any).stream())
        .filter(value -> value.op() == Op.STRING)
        .map(Expr::text)
        .findFirst()
        .orElse("");
  }
}
