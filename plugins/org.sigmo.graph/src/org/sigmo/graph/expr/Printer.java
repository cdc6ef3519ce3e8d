package org.sigmo.graph.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;

/** Writes expressions as Modelica text. */
public final class Printer {
  private static final int BRIEF = 160;

  /** Modelica's levels of precedence, loosest first. */
  private enum Level {
    IF,
    OR,
    AND,
    NOT,
    RELATION,
    SUM,
    PRODUCT,
    POWER,
    PRIMARY
  }

  private record Operand(Expr expr, Level atLeast) {}

  /** Strings, operands and forms, in the order of the text. */
  private record Form(Level level, List<Object> pieces) {
    Form(Level level, Object... pieces) {
      this(level, List.of(pieces));
    }
  }

  private final java.util.function.Function<Expr, @Nullable String> names;

  /** A printer that writes the subexpressions which have a name by that name. */
  public Printer(java.util.function.Function<Expr, @Nullable String> names) {
    this.names = names;
  }

  /** Text for a message: cut short if long. */
  public static String brief(Expr e) {
    // Generated code names every variable and derivative.
    if (e.op == Op.VARIABLE && e.number() <= 1) {
      String name = e.variable().getName();
      if (e.number() == 0 || name.length() < BRIEF / 2) {
        return e.number() == 0 ? name : "der(" + name + ")";
      }
    }
    return new Printer(any -> null).print(e, BRIEF);
  }

  /** The equation for a message: cut short if long. */
  public static String brief(Equation equation) {
    return brief(equation.getLeft()) + " = " + brief(equation.getRight());
  }

  /** A Modelica string literal, or quoted identifier. */
  public static String quote(String text, char mark) {
    return mark
        + text.replace("\\", "\\\\")
            .replace(String.valueOf(mark), "\\" + mark)
            .replace("\n", "\\n")
            .replace("\r", "\\r")
        + mark;
  }

  /** A literal that reads back as the same number. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e9
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  public String print(Expr root) {
    return print(root, Integer.MAX_VALUE);
  }

  private String print(Expr root, int limit) {
    var text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>();
    pending.push(new Operand(root, Level.IF));
    while (!pending.isEmpty() && text.length() < limit) {
      Object piece = pending.pop();
      if (piece instanceof Operand operand) {
        Form form = form(operand.expr);
        if (form.level.compareTo(operand.atLeast) < 0) {
          text.append('(');
          pending.push(")");
        }
        push(form, pending);
      } else if (piece instanceof Form form) {
        push(form, pending);
      } else {
        text.append(piece);
      }
    }
    return pending.isEmpty() ? text.toString() : text + "...";
  }

  private static void push(Form form, Deque<Object> pending) {
    for (int i = form.pieces.size() - 1; i >= 0; i--) {
      pending.push(form.pieces.get(i));
    }
  }

  private Form form(Expr e) {
    String name = names.apply(e);
    if (name != null) {
      return new Form(Level.PRIMARY, name);
    }
    return switch (e.op) {
      case CONSTANT ->
          new Form(
              e.value < 0 ? Level.SUM : Level.PRIMARY,
              e.type() == ValueType.BOOLEAN ? String.valueOf(e.value != 0) : number(e.value));
      case STRING -> new Form(Level.PRIMARY, quote(e.text(), '"'));
      case VARIABLE ->
          e.number() == 0
              ? new Form(Level.PRIMARY, e.variable().getName())
              : call("der", e.pool.variable(e.variable(), e.number() - 1));
      case TIME -> new Form(Level.PRIMARY, "time");
      case ARGUMENT -> new Form(Level.PRIMARY, "u" + (e.number() + 1));
      case LOCAL -> new Form(Level.PRIMARY, "x" + (e.number() + 1));
      case NEGATE -> new Form(Level.SUM, "-", new Operand(e.operand(0), Level.PRODUCT));
      case NOT -> new Form(Level.NOT, "not ", new Operand(e.operand(0), Level.RELATION));
      case ADD, CONCATENATE -> infix(e, " + ", Level.SUM, Level.SUM, Level.PRODUCT);
      case SUBTRACT -> infix(e, " - ", Level.SUM, Level.SUM, Level.PRODUCT);
      case MULTIPLY -> infix(e, "*", Level.PRODUCT, Level.PRODUCT, Level.POWER);
      case DIVIDE -> infix(e, "/", Level.PRODUCT, Level.PRODUCT, Level.POWER);
      case POWER -> infix(e, "^", Level.POWER, Level.PRIMARY, Level.PRIMARY);
      case AND -> infix(e, " and ", Level.AND, Level.AND, Level.NOT);
      case OR -> infix(e, " or ", Level.OR, Level.OR, Level.AND);
      case LESS, LESS_EQUAL, EQUAL, FLOOR ->
          e.variability() == Variability.CONTINUOUS && e.op != Op.EQUAL
              ? enclosed("noEvent(", bare(e), ")")
              : bare(e);
      case EVENT -> bare(e.operand(0));
      case IF ->
          new Form(Level.IF, "if ", whole(e, 0), " then ", whole(e, 1), " else ", whole(e, 2));
      case SELECT -> cases(e);
      case DELAY -> e.number() == 0 ? call("delay", e.operandArray()) : pastDerivative(e);
      case SMOOTH -> call("smooth", e.pool.integer(e.number()), e.operand(0));
      case WITH_DERIVATIVE -> new Form(Level.PRIMARY, new Operand(e.operand(0), Level.PRIMARY));
      case CLOCKED -> clocked(e);
      case CALL -> call(e.function().getName(), e.operandArray());
      case RESULT ->
          new Form(
              Level.PRIMARY,
              whole(e, 0),
              e.operand(0).function().getResultTypes().size() == 1
                  ? ""
                  : "[" + (e.number() + 1) + "]");
      case FORMAT ->
          new Form(Level.PRIMARY, "String(", whole(e, 1), ", format = ", whole(e, 0), ")");
      case COMPARE ->
          new Form(
              Level.IF,
              "if ",
              whole(e, 0),
              " < ",
              whole(e, 1),
              " then -1 elseif ",
              whole(e, 0),
              " == ",
              whole(e, 1),
              " then 0 else 1");
      default -> call(e.op.name().toLowerCase(Locale.ROOT), e.operandArray());
    };
  }

  /** An inferred clock goes without saying, and a when-clause is no part of an expression. */
  private Form clocked(Expr e) {
    if (ClockOp.WHEN.matches(e)) {
      return form(e.operand(0));
    }
    int given = e.arity();
    if (given > 0 && ClockOp.INFERRED.matches(e.operand(given - 1))) {
      given--;
    }
    return call(ClockOp.of(e).spelling(), Arrays.copyOf(e.operandArray(), given));
  }

  /** A relation or floor, with no word on events. */
  private static Form bare(Expr e) {
    if (e.op == Op.FLOOR) {
      return call("floor", e.operandArray());
    }
    String symbol = e.op == Op.LESS ? " < " : e.op == Op.LESS_EQUAL ? " <= " : " == ";
    return infix(e, symbol, Level.RELATION, Level.SUM, Level.SUM);
  }

  /** Modelica has this only as the derivative of a delay, less the chain rule's factor. */
  private static Form pastDerivative(Expr e) {
    Form rate = call("der", e.pool.apply(Op.DELAY, e.number() - 1, e.operandArray()));
    return e.operand(1).variability() == Variability.CONTINUOUS
        ? new Form(Level.PRODUCT, rate, "/(1 - ", call("der", e.operand(1)), ")")
        : rate;
  }

  private static Form cases(Expr select) {
    List<Object> pieces = new ArrayList<>();
    int last = select.arity() - 1;
    var index = new Operand(select.operand(0), Level.SUM);
    for (int i = 1; i < last; i++) {
      pieces.addAll(
          List.of(i == 1 ? "if " : " elseif ", index, " == " + i + " then ", whole(select, i)));
    }
    pieces.addAll(List.of(" else ", whole(select, last)));
    return new Form(Level.IF, pieces);
  }

  private static Operand whole(Expr e, int index) {
    return new Operand(e.operand(index), Level.IF);
  }

  private static Form infix(Expr e, String symbol, Level level, Level left, Level right) {
    return new Form(
        level, new Operand(e.operand(0), left), symbol, new Operand(e.operand(1), right));
  }

  private static Form call(String name, Expr... arguments) {
    return enclosed(name + "(", commas(arguments), ")");
  }

  private static Form commas(Expr[] operands) {
    List<Object> pieces = new ArrayList<>();
    for (int i = 0; i < operands.length; i++) {
      pieces.add(i > 0 ? ", " : "");
      pieces.add(new Operand(operands[i], Level.IF));
    }
    return new Form(Level.PRIMARY, pieces);
  }

  private static Form enclosed(String open, Form inner, String close) {
    return new Form(Level.PRIMARY, open, inner, close);
  }
}
