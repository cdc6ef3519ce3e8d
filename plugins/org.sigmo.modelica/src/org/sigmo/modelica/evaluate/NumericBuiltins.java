package org.sigmo.modelica.evaluate;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The mathematical functions and conversions (section 3.7 of the specification). */
final class NumericBuiltins {
  private NumericBuiltins() {}

  /** The result, or null if the name is not one of these. */
  static @Nullable Value call(Invocation call) {
    return switch (call.name) {
      case "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "sinh",
          "cosh",
          "tanh",
          "exp",
          "log",
          "log10",
          "sqrt" -> {
        Op op = Op.valueOf(call.name.toUpperCase(Locale.ROOT));
        yield Values.map(
            call.takes(1, op == Op.SQRT ? "v" : "u").numbers().get(0), Type.REAL, e -> e.apply(op));
      }
      case "atan2" ->
          Invocation.vectorized(
              Type.REAL,
              call.takes(2, "y", "x").numbers(),
              x -> x.get(0).apply(Op.ATAN2, x.get(1)));
      case "abs" -> {
        Value value = call.takes(1, "v").numbers().get(0);
        yield Values.map(value, value.type(), e -> e.apply(Op.ABS));
      }
      case "sign" -> unary(call, Type.INTEGER, e -> e.apply(Op.SIGN));
      case "floor" -> unary(call, Type.REAL, e -> floor(call, e));
      case "ceil" -> unary(call, Type.REAL, e -> floor(call, e.negated()).negated());
      case "integer" -> unary(call, Type.INTEGER, e -> floor(call, e).apply(Op.INTEGER));
      case "div", "mod", "rem" -> division(call.takes(2, "x", "y"));
      case "semiLinear" ->
          Invocation.vectorized(
              Type.REAL,
              call.takes(3, "x", "positiveSlope", "negativeSlope").numbers(),
              x ->
                  call.context.noteSemiLinear(
                      call.pool.apply(
                          Op.SMOOTH,
                          0,
                          x.get(0)
                              .times(
                                  call.pool
                                      .real(0)
                                      .apply(Op.LESS_EQUAL, x.get(0))
                                      .choose(x.get(1), x.get(2)))),
                      x));
      case "Integer" -> {
        Value literal = call.takes(1, "e").value(0);
        if (literal.type().kind() != Type.Kind.ENUMERATION) {
          throw new Fault(
              Code.TYPE,
              "Integer() takes an enumeration value, not "
                  + literal.describe()
                  + "; integer() rounds a Real");
        }
        yield Values.map(literal, Type.INTEGER, e -> e);
      }
      case "String" -> string(call);
      default -> null;
    };
  }

  private static Value unary(Invocation call, Type result, UnaryOperator<Expr> function) {
    return Values.map(call.takes(1, "x").numbers().get(0), result, function);
  }

  private static Expr floor(Invocation call, Expr e) {
    return call.env.held(e.apply(Op.FLOOR));
  }

  private static Value division(Invocation call) {
    List<Value> arguments = call.numbers();
    Type type = Values.commonType(arguments);
    return Invocation.vectorized(
        type,
        arguments,
        x -> {
          Expr ratio = x.get(0).over(x.get(1));
          Expr whole = floor(call, ratio);
          if (!call.name.equals("mod")) {
            whole =
                whole
                    .apply(Op.LESS, call.pool.real(0))
                    .choose(floor(call, ratio.negated()).negated(), whole);
          }
          Expr result = call.name.equals("div") ? whole : x.get(0).minus(whole.times(x.get(1)));
          return type.equals(Type.INTEGER) ? result.apply(Op.INTEGER) : result;
        });
  }

  private static Value string(Invocation call) {
    Value value = call.first();
    if (value instanceof RecordValue) {
      return call.context.overloading.string(call);
    }
    call.takes(
        1,
        value.type().equals(Type.REAL)
            ? new String[] {"r", "significantDigits", "minimumLength", "leftJustified", "format"}
            : new String[] {"x", "minimumLength", "leftJustified", "format"});
    int first = value.type().equals(Type.REAL) ? 2 : 1;
    Expressions pool = call.pool;
    Expr width = option(call, first, "minimumLength", Type.INTEGER, pool.integer(0));
    Expr left = option(call, first + 1, "leftJustified", Type.BOOLEAN, pool.bool(true));
    if (value.type().isNumeric()) {
      Expr conversion =
          value.type().equals(Type.INTEGER)
              ? pool.string("d")
              : join(
                  pool.string("."),
                  digits(option(call, 1, "significantDigits", Type.INTEGER, pool.integer(6))),
                  pool.string("g"));
      Expr standard =
          join(left.choose(pool.string("-"), pool.string("")), digits(width), conversion);
      Expr format = option(call, first + 2, "format", Type.STRING, standard);
      return Values.map(value, Type.STRING, e -> format.apply(Op.FORMAT, e));
    }
    boolean isBoolean = value.type().equals(Type.BOOLEAN);
    if (!isBoolean && value.type().kind() != Type.Kind.ENUMERATION) {
      throw new Fault(Code.TYPE, "String() does not apply to " + value.describe());
    }
    Expr length = call.context.constants.valueOrSelf(width, "minimumLength");
    List<Expr> texts =
        (isBoolean ? List.of("false", "true") : value.type().literals())
            .stream()
                .map(
                    text -> {
                      Expr padding =
                          blanks(
                              length
                                  .minus(pool.integer(text.length()))
                                  .apply(Op.MAX, pool.integer(0)));
                      return left.choose(
                          pool.string(text).apply(Op.CONCATENATE, padding),
                          padding.apply(Op.CONCATENATE, pool.string(text)));
                    })
                .toList();
    return Values.map(
        value,
        Type.STRING,
        e ->
            isBoolean
                ? e.choose(texts.get(1), texts.get(0))
                : pool.apply(
                    Op.SELECT, Stream.concat(Stream.of(e), texts.stream()).toArray(Expr[]::new)));
  }

  private static Expr option(Invocation call, int position, String name, Type type, Expr standard) {
    Value given = call.optional(position, name);
    return given == null ? standard : Values.scalar(given, type);
  }

  /** With the precision 0, C writes a zero as no digit at all. */
  private static Expr blanks(Expr count) {
    Expressions pool = count.pool();
    return count.isLiteral()
        ? pool.string(" ".repeat(Values.count(List.of(count.number()))))
        : digits(count).apply(Op.CONCATENATE, pool.string(".0d")).apply(Op.FORMAT, pool.integer(0));
  }

  private static Expr digits(Expr number) {
    return number.pool().string("d").apply(Op.FORMAT, number);
  }

  private static Expr join(Expr a, Expr b, Expr c) {
    return a.apply(Op.CONCATENATE, b).apply(Op.CONCATENATE, c);
  }
}
