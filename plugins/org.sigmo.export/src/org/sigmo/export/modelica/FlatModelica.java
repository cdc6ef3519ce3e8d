package org.sigmo.export.modelica;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;

/** Writes a graph as one flat Modelica model. */
public final class FlatModelica {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*");

  private final EquationGraph graph;
  private final Writer out;
  private final Printer printer =
      new Printer(
          e ->
              e.op() == Op.VARIABLE && e.number() == 0 ? identifier(e.variable().getName()) : null);

  private FlatModelica(EquationGraph graph, Writer out) {
    this.graph = graph;
    this.out = out;
  }

  public static void write(EquationGraph graph, Writer out) throws IOException {
    new FlatModelica(graph, out).model();
  }

  private static String identifier(String name) {
    return PLAIN.matcher(name).matches() ? name : Printer.quote(name, '\'');
  }

  private static String description(String text) {
    return text.isEmpty() ? "" : " " + Printer.quote(text, '"');
  }

  private void model() throws IOException {
    out.write("model " + identifier(graph.getName()) + description(graph.getDescription()) + "\n");
    for (Variable variable : graph.getVariables()) {
      out.write("  " + declaration(variable) + ";\n");
    }
    out.write(graph.getInitialEquations().isEmpty() ? "" : "initial equation\n");
    equations(graph.getInitialEquations());
    out.write("equation\n");
    equations(graph.getEquations());
    for (Action action : graph.getActions()) {
      out.write("  " + action(action) + ";\n");
    }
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
    out.write("end " + identifier(graph.getName()) + ";\n");
  }

  private void equations(List<Equation> equations) throws IOException {
    for (Equation equation : equations) {
      String left = printer.print(equation.getLeft());
      out.write(
          "  "
              + (left.startsWith("if ") ? "(" + left + ")" : left)
              + " = "
              + printer.print(equation.getRight())
              + ";\n");
    }
  }

  private String declaration(Variable variable) {
    String prefix =
        variable.getVariability() == Variability.CONTINUOUS
                || (variable.getVariability() == Variability.DISCRETE
                    && variable.getType() != ValueType.REAL)
            ? ""
            : variable.getVariability().name().toLowerCase(Locale.ROOT) + " ";
    String direction =
        variable.getCausality() == Causality.LOCAL
            ? ""
            : variable.getCausality().name().toLowerCase(Locale.ROOT) + " ";
    String type =
        variable.getType().name().charAt(0)
            + variable.getType().name().substring(1).toLowerCase(Locale.ROOT);
    var attributes = new StringJoiner(", ", "(", ")").setEmptyValue("");
    if (!variable.getUnit().isEmpty()) {
      attributes.add("unit = " + Printer.quote(variable.getUnit(), '"'));
    }
    BiConsumer<String, @Nullable Expr> add =
        (name, value) -> {
          if (value != null) {
            attributes.add(name + " = " + printer.print(value));
          }
        };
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
    Expr value =
        variable.getReplacement() != null ? variable.getReplacement() : variable.getBinding();
    return prefix
        + direction
        + type
        + " "
        + identifier(variable.getName())
        + attributes
        + (value == null ? "" : " = " + printer.print(value))
        + description(variable.getDescription());
  }

  private String action(Action action) {
    String condition = printer.print(action.getCondition());
    String value = printer.print(action.getValue());
    return switch (action.getKind()) {
      case ERROR -> "assert(" + printer.print(action.getCondition().not()) + ", " + value + ")";
      case WARNING ->
          "assert("
              + printer.print(action.getCondition().not())
              + ", "
              + value
              + ", AssertionLevel.warning)";
      case TERMINATE -> "when " + condition + " then terminate(" + value + "); end when";
      case REINIT ->
          "when "
              + condition
              + " then reinit("
              + identifier(action.getTarget().getName())
              + ", "
              + value
              + "); end when";
      case CALL -> "if " + condition + " then " + value + "; end if";
    };
  }
}
