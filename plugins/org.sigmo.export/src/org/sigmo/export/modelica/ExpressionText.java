package org.sigmo.export.modelica;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Walk;

/**
 * Writes expressions, in the model or within one function, so that they read back with the same
 * values, events and derivatives.
 */
final class ExpressionText {
  private final Appendix appendix;
  private final Map<Expr, String> names = new HashMap<>();
  private final Map<Expr, String> objectTypes = new HashMap<>();
  private final Outliner outliner;
  private final Printer printer = new Printer(this::special);

  /** The expressions that are yet to be checked for outlining. */
  private final Set<Expr> roots = new HashSet<>();

  ExpressionText(Appendix appendix) {
    this.appendix = appendix;
    outliner = new Outliner(appendix, this);
  }

  /** From now on, writes an expression as a name. */
  void name(Expr e, String name) {
    names.put(e, name);
  }

  /** The same for a function's input or local variable, which has a Modelica type. */
  void name(Expr e, String name, String type) {
    name(e, name);
    objectTypes.put(e, type);
  }

  boolean isNamed(Expr e) {
    return names.containsKey(e);
  }

  String of(Expr e) {
    roots.add(e);
    return printer.print(e);
  }

  /** The text of an expression that is known not to need outlining. */
  String inPlace(Expr e) {
    return printer.print(e);
  }

  /**
   * As the value of a variable, which may be an enumeration; expressions hold those as ordinals.
   */
  String of(Expr e, Variable variable) {
    Enumeration enumeration = variable.getEnumeration();
    return enumeration == null ? of(e) : asLiteral(e, enumeration, 8);
  }

  private String asLiteral(Expr e, Enumeration enumeration, int depth) {
    String type = appendix.identifiers.of(enumeration);
    if (e.op() == Op.CONSTANT && e.value() >= 1 && e.value() <= enumeration.getLiterals().size()) {
      return type + "." + enumeration.getLiterals().get(e.number() - 1);
    }
    if (e.op() == Op.IF && depth > 0) {
      return "if "
          + of(e.operand(0))
          + " then "
          + asLiteral(e.operand(1), enumeration, depth - 1)
          + " else "
          + asLiteral(e.operand(2), enumeration, depth - 1);
    }
    return enumeration.equals(enumerationOf(e)) ? reference(e) : type + "(" + of(e) + ")";
  }

  private static @Nullable Enumeration enumerationOf(Expr e) {
    Expr plain = e.op() == Op.PRE ? e.operand(0) : e;
    return plain.op() == Op.VARIABLE ? plain.variable().getEnumeration() : null;
  }

  private String reference(Expr e) {
    return e.op() == Op.PRE
        ? "pre(" + reference(e.operand(0)) + ")"
        : appendix.identifiers.of(e.variable());
  }

  /** The Modelica type: for an external object, its class. */
  String typeOf(Expr e) {
    if (e.type() != ValueType.OBJECT) {
      return Identifiers.typeName(e.type());
    }
    String known = objectTypes.get(e);
    Expr source =
        e.op() == Op.VARIABLE
            ? appendix.object(e.variable())
            : e.op() == Op.IF || e.op() == Op.SELECT ? e.operand(1) : null;
    if (known != null || source != null) {
      return known != null ? known : typeOf(Objects.requireNonNull(source));
    }
    if (e.op() != Op.RESULT || !FunctionText.isConstructor(e.operand(0).function())) {
      throw ModelException.unsupported(
          Origin.NONE,
          "writing the external object " + e + " as Modelica, since no constructor makes it");
    }
    return callee(e.operand(0)).name();
  }

  FunctionText callee(Expr call) {
    return callee(call, false);
  }

  /** {@code checks} is for a call that stands as a statement. */
  FunctionText callee(Expr call, boolean checks) {
    return new FunctionText(
        appendix, call.function(), call.operands().stream().map(this::typeOf).toList(), checks);
  }

  /** A call as a statement, or as the right side of an assignment to its outputs. */
  String call(Expr call) {
    FunctionText callee = callee(call, true);
    return callee.name() + callee.arguments(call.operands().stream().map(this::of).toList());
  }

  private @Nullable String special(Expr e) {
    String name = names.get(e);
    if (name != null) {
      return name;
    }
    if (roots.remove(e) && outliner.isWanted(e)) {
      return outliner.call(e);
    }
    if (enumerationOf(e) != null) {
      return "Integer(" + reference(e) + ")";
    }
    if (Outliner.belongsToModel(e)) {
      roots.addAll(e.op() == Op.EVENT ? e.operand(0).operands() : e.operands());
    }
    return switch (e.op()) {
      case VARIABLE -> e.number() == 0 ? reference(e) : null;
      case EDGE -> "(edge(" + holder(e.operand(0)) + ") and not initial())";
      case UNDEFINED -> appendix.undefined() + "()";
      case WITH_DERIVATIVE ->
          e.number() == 1
              ? printer.print(e.operand(1))
              : applied(appendix.withDerivative(), e.operands());
      case INTEGER -> integer(e.operand(0));
      case EQUAL ->
          e.operands().stream().anyMatch(operand -> operand.type() == ValueType.REAL)
              ? applied(appendix.operator("equal", "a, b", "Boolean", "a == b"), e.operands())
              : null;
      // noEvent() would also take the events from the operands.
      case LESS ->
          holdsEvents(e)
              ? applied(appendix.operator("less", "a, b", "Boolean", "a < b"), e.operands())
              : null;
      case LESS_EQUAL ->
          holdsEvents(e)
              ? applied(appendix.operator("lessEqual", "a, b", "Boolean", "a <= b"), e.operands())
              : null;
      case FLOOR ->
          holdsEvents(e)
              ? applied(appendix.operator("floor", "a", "Real", "floor(a)"), e.operands())
              : null;
      case RESULT -> {
        FunctionText callee = callee(e.operand(0));
        yield callee.result(e.number())
            + callee.arguments(e.operand(0).operands().stream().map(printer::print).toList());
      }
      default -> null;
    };
  }

  private boolean holdsEvents(Expr e) {
    return e.variability() == Variability.CONTINUOUS
        && Walk.postOrder(List.of(e), part -> part.varies() && !isNamed(part)).stream()
            .anyMatch(part -> part.op() == Op.EVENT && !isNamed(part));
  }

  private String integer(Expr whole) {
    if (whole.op() == Op.EVENT && !isNamed(whole)) {
      return "integer(" + of(whole.operand(0).operand(0)) + ")";
    }
    return applied(
        appendix.operator("integer", "a", "Integer", "integer(a)"),
        whole.op() == Op.FLOOR && !isNamed(whole) ? whole.operands() : List.of(whole));
  }

  private String applied(String function, List<Expr> arguments) {
    return arguments.stream()
        .map(printer::print)
        .collect(Collectors.joining(", ", function + "(", ")"));
  }

  /** The variable that holds a when-condition which is needed outside the head of a when-clause. */
  private String holder(Expr condition) {
    return appendix.once(
        List.of(Op.EDGE, condition),
        appendix.numbered("when"),
        id -> "Boolean " + id + " = " + of(condition) + ";\n");
  }
}
