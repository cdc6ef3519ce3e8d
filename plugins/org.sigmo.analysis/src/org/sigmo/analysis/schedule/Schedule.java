package org.sigmo.analysis.schedule;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * The index-reduced model as ordered steps. Its expressions hold no EDGE, HOMOTOPY, SMOOTH or
 * WITH_DERIVATIVE.
 *
 * @param parameters computes the parameters that depend on others
 * @param dynamics computes what the integrator needs: derivatives, event conditions, delayed values
 * @param outputs computes the rest, after {@code dynamics}
 */
public record Schedule(
    EquationGraph graph,
    List<Step> parameters,
    Initialization initialization,
    List<State> states,
    List<Selector> selectors,
    List<Step> dynamics,
    List<Step> outputs,
    Monitoring monitoring,
    Impulses impulses,
    List<Effect> effects) {

  /** A continuous state. Its derivative may be another state. */
  public record State(Expr value, Expr derivative) {}

  /**
   * A set of states chosen during the run. {@code states[k]} equals the candidate that {@code
   * choices[k]} names, from 1.
   */
  public record Selector(StateSet set, List<Expr> states, List<Expr> choices) {}

  /**
   * Where an event may leave a constraint violated, so that the states must jump.
   *
   * @param before for each value that the jumps' gaps read, the variable that keeps it
   */
  public record Impulses(List<ModalSystem> parts, List<Jump> jumps, Map<Expr, Expr> before) {
    public boolean isEmpty() {
      return parts.isEmpty() && jumps.isEmpty();
    }
  }

  /**
   * A differentiated equation that may jump. The lists are by order of derivative.
   *
   * @param due set by the event in which that derivative jumps
   * @param forced what the residuals equal while the gaps close
   */
  public record Jump(
      WrittenEquation equation, List<Expr> due, List<Expr> forced, List<Expr> gaps) {}

  /** An action of the graph, lowered. */
  public record Effect(
      ActionKind kind, Expr condition, Expr value, @Nullable Expr target, Origin origin) {
    /** Whether it depends on parameters alone, so that it takes place once, at initialization. */
    public boolean isInvariant() {
      return (!condition.varies() || condition.op() == Op.INITIAL)
          && !value.varies()
          && kind != ActionKind.REINIT;
    }

    public boolean isAssertion() {
      return kind == ActionKind.ERROR || kind == ActionKind.WARNING;
    }

    /** Whether it may take place in one event iteration alone, as that of a when-clause does. */
    public boolean isOfEvents() {
      return Walk.postOrder(List.of(condition), e -> !Occurrences.isHeld(e)).stream()
          .anyMatch(
              e ->
                  e.op() == Op.INITIAL
                      || e.op() == Op.TERMINAL
                      || e.op() == Op.SAMPLE
                      || e.op() == Op.PRE);
    }
  }

  /**
   * How to find the values at the start.
   *
   * @param guesses the start values, before {@code steps}
   * @param checks conditions that were redundant, and must hold all the same
   * @param lateParameters the parameters that {@code steps} computes
   * @param startParameters for variables whose start value can be set, the parameter that holds it
   * @param homotopy the parameter that leads from the simplified model (0) to the actual one (1),
   *     if it is used
   */
  public record Initialization(
      List<Step> guesses,
      List<Step> steps,
      List<Effect> checks,
      Set<Expr> lateParameters,
      Map<Variable, Variable> startParameters,
      @Nullable Expr homotopy) {}
}
