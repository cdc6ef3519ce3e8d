package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.SamplePoint;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.Causality;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;

/**
 * A variable as an importer sees it. Its value reference is its position in the list.
 *
 * @param startSlot where a start value that is set before initialization goes; -1 if there is none
 * @param start the literal that modelDescription.xml gives, if the variable can be set or is
 *     constant
 */
record FmiVariable(
    String name,
    Variable variable,
    Kind kind,
    Layout.Access access,
    int startSlot,
    @Nullable Expr start) {
  /** How a variable gets its value. */
  enum Kind {
    CONSTANT,
    PARAMETER,
    CALCULATED_PARAMETER,
    INPUT,
    /** It varies, from a start value that can be set. */
    EXACT,
    CALCULATED
  }

  /** The model's variables, then the derivatives and states that are not among them. */
  static List<FmiVariable> of(CModel model) {
    EquationGraph graph = model.schedule().graph();
    Layout layout = model.layout();
    List<FmiVariable> all = new ArrayList<>();
    Set<Expr> listed = new HashSet<>();
    for (Variable variable : graph.getVariables()) {
      if (variable.getType() != ValueType.OBJECT && !Auxiliaries.isAuxiliary(variable)) {
        all.add(of(variable, model));
        listed.add(graph.getExpressions().variable(variable));
      }
    }
    for (Schedule.State state : model.schedule().states()) {
      for (Expr e : List.of(state.value(), state.derivative())) {
        if (listed.add(e)) {
          all.add(
              new FmiVariable(
                  e.toString(),
                  e.variable(),
                  Kind.CALCULATED,
                  new Layout.Access(layout.slot(e), false),
                  -1,
                  null));
        }
      }
    }
    return all;
  }

  private static FmiVariable of(Variable variable, CModel model) {
    EquationGraph graph = model.schedule().graph();
    Layout.Access access = model.layout().access(variable);
    Expr binding = variable.getBinding();
    Variable startParameter = model.schedule().initialization().startParameters().get(variable);
    if (Graphs.isInvariant(variable)) {
      if (binding == null || !binding.isLiteral()) {
        return new FmiVariable(
            variable.getName(), variable, Kind.CALCULATED_PARAMETER, access, -1, null);
      }
      boolean isSettable =
          variable.getVariability() == Variability.PARAMETER
              && !variable.isStructural()
              && !variable.isFinal()
              && !variable.isProtected();
      return new FmiVariable(
          variable.getName(),
          variable,
          isSettable ? Kind.PARAMETER : Kind.CONSTANT,
          access,
          isSettable ? access.slot() : -1,
          binding);
    }
    if (variable.getCausality() == Causality.INPUT) {
      return new FmiVariable(
          variable.getName(),
          variable,
          Kind.INPUT,
          access,
          access.slot(),
          SamplePoint.literalStart(variable, graph));
    }
    return startParameter == null
        ? new FmiVariable(variable.getName(), variable, Kind.CALCULATED, access, -1, null)
        : new FmiVariable(
            variable.getName(),
            variable,
            Kind.EXACT,
            access,
            model.layout().access(startParameter).slot(),
            startParameter.getBinding());
  }

  /** Whether this is the variable itself, not one of its derivatives. */
  boolean isPlain() {
    return name.equals(variable.getName());
  }

  boolean isOutput() {
    return isPlain() && variable.getCausality() == Causality.OUTPUT;
  }
}
