package org.sigmo.export.modelica;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Writes a graph as one Modelica model that needs no library, and that reads back to the same
 * results.
 */
public final class FlatModelica {
  private final EquationGraph graph;
  private final Writer out;
  private final Appendix appendix = new Appendix();
  private final ExpressionText text = new ExpressionText(appendix);

  /**
   * For a call with effects whose results are kept in variables: the left side of its assignment.
   */
  private final Map<Expr, String> kept = new HashMap<>();

  /** What only an algorithm section can say. */
  private final List<String> algorithms = new ArrayList<>();

  private FlatModelica(EquationGraph graph, Writer out) {
    this.graph = graph;
    this.out = out;
  }

  public static void write(EquationGraph graph, Writer out) throws IOException {
    new FlatModelica(graph, out).model();
  }

  private static String description(String text) {
    return text.isEmpty() ? "" : " " + Printer.quote(text, '"');
  }

  private void model() throws IOException {
    graph.getVariables().forEach(appendix.identifiers::of);
    findObjects();
    keepResults();
    out.write(
        "model " + Identifiers.spell(graph.getName()) + description(graph.getDescription()) + "\n");
    declarations();
    out.write(graph.getInitialEquations().isEmpty() ? "" : "initial equation\n");
    for (Equation equation : graph.getInitialEquations()) {
      out.write("  " + equality(equation.getLeft(), equation.getRight()) + "\n");
    }
    out.write("equation\n");
    equations();
    actions();
    for (String algorithm : algorithms) {
      out.write("algorithm\n" + algorithm);
    }
    out.write(appendix.texts().isEmpty() ? "" : "public\n");
    for (String definition : appendix.texts()) {
      out.write(definition.indent(2));
    }
    experiment();
    out.write("end " + Identifiers.spell(graph.getName()) + ";\n");
  }

  private static @Nullable Expr valueOf(Variable variable) {
    return variable.getReplacement() != null ? variable.getReplacement() : variable.getBinding();
  }

  /** An external object can only be made in its declaration. */
  private static boolean makesObject(Equation equation) {
    return equation.getLeft().type() == ValueType.OBJECT && equation.getLeft().op() == Op.VARIABLE;
  }

  private void findObjects() {
    for (Variable variable : graph.getVariables()) {
      Expr value = valueOf(variable);
      if (variable.getType() == ValueType.OBJECT && value != null) {
        appendix.setObject(variable, value);
      }
    }
    graph.getEquations().stream()
        .filter(FlatModelica::makesObject)
        .forEach(
            equation -> appendix.setObject(equation.getLeft().variable(), equation.getRight()));
  }

  /** A call with effects must stand once in the text, however often its results are used. */
  private void keepResults() {
    List<Expr> running = new ArrayList<>();
    graph
        .getEquations()
        .forEach(equation -> running.addAll(List.of(equation.getLeft(), equation.getRight())));
    graph
        .getActions()
        .forEach(action -> running.addAll(List.of(action.getCondition(), action.getValue())));
    Set<Expr> used = Clauses.callsWithResults(running);
    for (Action action : graph.getActions()) {
      Expr call = action.getValue();
      if (used.contains(call)
          && call.function().isImpure()
          && !kept.containsKey(call)
          && (call.varies() || action.getCondition().varies())) {
        kept.put(call, text.callee(call).keepResults(call, text) + " := ");
      }
    }
  }

  private void declarations() throws IOException {
    for (Enumeration enumeration :
        graph.getVariables().stream()
            .map(Variable::getEnumeration)
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      out.write(
          "  type "
              + appendix.identifiers.of(enumeration)
              + " = enumeration("
              + String.join(", ", enumeration.getLiterals())
              + ");\n");
    }
    boolean isProtected = false;
    for (Variable variable : graph.getVariables()) {
      if (variable.isProtected() != isProtected) {
        isProtected = variable.isProtected();
        out.write(isProtected ? "protected\n" : "public\n");
      }
      out.write("  " + declaration(variable) + ";\n");
    }
  }

  private String declaration(Variable variable) {
    Expr value =
        variable.getType() == ValueType.OBJECT ? appendix.object(variable) : valueOf(variable);
    String type =
        variable.getEnumeration() != null
            ? appendix.identifiers.of(variable.getEnumeration())
            : text.typeOf(graph.getExpressions().variable(variable));
    return prefixes(variable)
        + type
        + " "
        + appendix.identifiers.of(variable)
        + (variable.getType() == ValueType.OBJECT ? "" : attributes(variable))
        + (value == null ? "" : " = " + text.of(value, variable))
        + description(variable.getDescription());
  }

  private static String prefixes(Variable variable) {
    String variability =
        switch (variable.getVariability()) {
          case CONSTANT -> "constant ";
          // A structural parameter's value is built into the equations.
          case PARAMETER ->
              variable.isFinal() || variable.isStructural() ? "final parameter " : "parameter ";
          case DISCRETE ->
              variable.getType() == ValueType.REAL
                      && (variable.getReplacement() == null || variable.isFixed())
                  ? "discrete "
                  : "";
          case CONTINUOUS -> "";
        };
    return variability
        + (variable.getCausality() == Causality.LOCAL
            ? ""
            : variable.getCausality().name().toLowerCase(Locale.ROOT) + " ");
  }

  private String attributes(Variable variable) {
    var attributes = new StringJoiner(", ", "(", ")").setEmptyValue("");
    BiConsumer<String, String> addText =
        (name, value) -> {
          if (!value.isEmpty()) {
            attributes.add(name + " = " + Printer.quote(value, '"'));
          }
        };
    BiConsumer<String, @Nullable Expr> add =
        (name, value) -> {
          if (value != null) {
            attributes.add(name + " = " + text.of(value, variable));
          }
        };
    addText.accept("quantity", variable.getQuantity());
    addText.accept("unit", variable.getUnit());
    addText.accept("displayUnit", variable.getDisplayUnit());
    add.accept("min", variable.getMin());
    add.accept("max", variable.getMax());
    add.accept("start", variable.getStart());
    add.accept("nominal", variable.getNominal());
    if (variable.isFixed() != Graphs.isInvariant(variable)) {
      attributes.add("fixed = " + variable.isFixed());
    }
    if (variable.getStateSelect() != StateSelect.DEFAULT) {
      attributes.add(
          "stateSelect = StateSelect." + variable.getStateSelect().name().toLowerCase(Locale.ROOT));
    }
    return attributes.toString();
  }

  private void equations() throws IOException {
    // An algorithm's later assignments hold the values of its when-clauses, for which their
    // variables can stand.
    Map<Expr, Expr> assigned = new HashMap<>();
    graph.getEquations().stream()
        .filter(
            equation ->
                equation.getKind() == EquationKind.WHEN && equation.getRight().op() == Op.IF)
        .forEach(equation -> assigned.put(equation.getRight(), equation.getLeft()));
    Rewriter afterWhen = Rewriter.replacing(assigned::get);
    for (Equation equation : graph.getEquations()) {
      Expr left = equation.getLeft();
      Expr right =
          equation.getKind() == EquationKind.ALGORITHM
              ? afterWhen.apply(equation.getRight())
              : equation.getRight();
      if (equation.getKind() == EquationKind.WHEN
          && (left.op() == Op.VARIABLE || left.op() == Op.NEGATE)) {
        when(
            left.op() == Op.NEGATE ? left.negated() : left,
            left.op() == Op.NEGATE ? right.negated() : right);
      } else if (ClockOp.WHEN.matches(right)) {
        out.write(onClock(right, "  " + equality(left, right.operand(0)) + "\n"));
      } else if (!makesObject(equation)) {
        out.write("  " + equality(left, right) + "\n");
      }
    }
  }

  /** Puts a line into the clocked when-clause that an expression is from, if it is from one. */
  private String onClock(Expr e, String line) {
    return Walk.find(e, Op.CLOCKED).stream()
        .filter(ClockOp.WHEN::matches)
        .findFirst()
        .map(when -> "  when " + text.of(when.operand(1)) + " then\n  " + line + "  end when;\n")
        .orElse(line);
  }

  private String equality(Expr left, Expr right) {
    Expr typed = left.op() == Op.VARIABLE || left.op() == Op.PRE ? left : right;
    Expr plain = typed.op() == Op.PRE ? typed.operand(0) : typed;
    java.util.function.Function<Expr, String> side =
        e ->
            plain.op() == Op.VARIABLE
                    && e.type() == ValueType.INTEGER
                    && left.type() == right.type()
                ? text.of(e, plain.variable())
                : text.of(e);
    String first = side.apply(left);
    return (first.startsWith("if ") ? "(" + first + ")" : first) + " = " + side.apply(right) + ";";
  }

  private void when(Expr target, Expr value) throws IOException {
    var clauses = new Clauses(value);
    String name = appendix.identifiers.of(target.variable());
    if (clauses.idle().equals(target.apply(Op.PRE))) {
      out.write(clauses.text(text, part -> name + " = " + text.of(part, target.variable()) + ";"));
    } else {
      java.util.function.Function<Expr, String> assignment =
          part -> name + " := " + text.of(part, target.variable()) + ";";
      algorithms.add(
          "  " + assignment.apply(clauses.idle()) + "\n" + clauses.text(text, assignment));
    }
  }

  private void actions() throws IOException {
    Set<Expr> used = Clauses.callsWithResults(Graphs.expressions(graph));
    for (Action action : graph.getActions()) {
      String target =
          action.getTarget() != null
              ? appendix.identifiers.of(action.getTarget())
              : kept.getOrDefault(action.getValue(), "");
      var clauses = new Clauses(action.getCondition());
      boolean isKept = action.getKind() == ActionKind.CALL && kept.containsKey(action.getValue());
      if (isKept || !used.contains(action.getValue()) || !action.getValue().function().isImpure()) {
        String clause =
            clauses.idle().is(0)
                ? clauses.text(
                    text, condition -> Clauses.statement(action, condition, target, text))
                : "  " + Clauses.statement(action, action.getCondition(), target, text) + "\n";
        if (isKept) {
          algorithms.add(clause);
        } else {
          out.write(onClock(action.getCondition(), clause));
        }
      }
    }
  }

  private void experiment() throws IOException {
    Map<String, @Nullable Double> experiment = new LinkedHashMap<>();
    experiment.put("StartTime", graph.getStartTime());
    experiment.put("StopTime", graph.getStopTime());
    experiment.put("Interval", graph.getInterval());
    experiment.put("Tolerance", graph.getTolerance());
    experiment.values().removeIf(Objects::isNull);
    if (!experiment.isEmpty()) {
      out.write(
          "  annotation(experiment("
              + experiment.entrySet().stream()
                  .map(e -> e.getKey() + " = " + e.getValue())
                  .collect(Collectors.joining(", "))
              + "));\n");
    }
  }
}
