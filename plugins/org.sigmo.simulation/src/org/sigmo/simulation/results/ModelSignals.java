package org.sigmo.simulation.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/** The signals that a run of a model records, and the values that they need. */
public final class ModelSignals {
  /** A variable, or a derivative of it. */
  private record Offer(Variable variable, int order) {}

  private final Expressions pool;
  private final Map<String, Signal> signals = new LinkedHashMap<>();
  private final Numbering constants = new Numbering();
  private final Numbering varying = new Numbering();

  /** {@code isComputed} tells which derivatives the run knows. */
  public ModelSignals(EquationGraph graph, Predicate<Expr> isComputed, Recording recording) {
    pool = graph.getExpressions();
    Map<String, Offer> offered = new LinkedHashMap<>();
    for (Variable variable : graph.getVariables()) {
      if (!Auxiliaries.isAuxiliary(variable)
          && variable.getType() != ValueType.STRING
          && variable.getType() != ValueType.OBJECT) {
        offered.put(variable.getName(), new Offer(variable, 0));
        Expr source = source(variable);
        String rate = "der(" + variable.getName() + ")";
        if (isConstant(variable)
            ? recording.patterns().contains(rate)
            : !recording.patterns().isEmpty()
                && source.op() == Op.VARIABLE
                && isComputed.test(derivative(source))) {
          offered.put(rate, new Offer(variable, 1));
        }
      }
    }
    recording
        .choose(offered, offer -> offer.order == 0 && !Graphs.isInvariant(offer.variable))
        .forEach((name, offer) -> signals.put(name, signal(offer)));
  }

  /** What holds a variable's value, but for the sign. */
  private Expr source(Variable variable) {
    Expr value = variable.getReplacement();
    if (value == null || !value.varies()) {
      return pool.variable(variable);
    }
    return value.op() == Op.NEGATE ? value.operand(0) : value;
  }

  private Expr derivative(Expr e) {
    return pool.variable(e.variable(), e.number() + 1);
  }

  private static boolean isConstant(Variable variable) {
    Expr alias = variable.getReplacement();
    return alias != null ? !alias.varies() : Graphs.isInvariant(variable);
  }

  private Signal signal(Offer offer) {
    Variable variable = offer.variable;
    Expr alias = variable.getReplacement();
    boolean isConstant = isConstant(variable);
    Expr value =
        offer.order == 0
            ? source(variable)
            : isConstant ? pool.real(0) : derivative(source(variable));
    return new Signal(
        (isConstant ? constants : varying).number(value),
        isConstant,
        !isConstant && alias != null && alias.op() == Op.NEGATE,
        description(offer),
        unit(offer));
  }

  private static String unit(Offer offer) {
    String unit = Objects.requireNonNullElse(offer.variable.getUnit(), "");
    return unit.isEmpty() || offer.order == 0
        ? unit
        : (unit.contains("/") ? "(" + unit + ")" : unit)
            + "/s"
            + (offer.order > 1 ? offer.order : "");
  }

  private static String description(Offer offer) {
    String text = Objects.requireNonNullElse(offer.variable.getDescription(), "");
    String unit = Objects.requireNonNullElse(offer.variable.getUnit(), "");
    if (offer.order > 0) {
      return text.isEmpty() ? "" : "der(" + text + ")";
    }
    return unit.isEmpty() ? text : (text + " [" + unit + "]").strip();
  }

  public Map<String, Signal> signals() {
    return signals;
  }

  /** The variables that are read once, after initialization; and perhaps a zero. */
  public List<Expr> constants() {
    return constants;
  }

  /** The values of a row after the time. */
  public List<Expr> varying() {
    return varying;
  }
}
