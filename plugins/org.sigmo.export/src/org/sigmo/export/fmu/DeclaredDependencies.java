package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.schedule.ModalSystem;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.c.DaeMode;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;

/**
 * The ModelStructure element: the outputs, derivatives, initial unknowns and indicators, with what
 * each depends on.
 */
final class DeclaredDependencies {
  private final Schedule schedule;
  private final PublicVariables variables;
  private final int fmi;
  private final Xml xml;

  DeclaredDependencies(Schedule schedule, PublicVariables variables, int fmi, Xml xml) {
    this.schedule = schedule;
    this.variables = variables;
    this.fmi = fmi;
    this.xml = xml;
  }

  /** FMI 2 refers to a variable by its position from 1. */
  static int number(FmiVariable variable, int fmi) {
    return variable.reference() + (fmi == 2 ? 1 : 0);
  }

  /** With a DAE mode it is that of the mode's manifest. */
  void write(@Nullable DaeMode mode) {
    Influences running = running(mode);
    xml.open("ModelStructure");
    unknowns("Outputs", "Output", chosen(FmiVariable::isOutput), running);
    unknowns("Derivatives", "ContinuousStateDerivative", variables.derivatives(), running);
    unknowns("InitialUnknowns", "InitialUnknown", chosen(this::isInitialUnknown), initial());
    for (FmiVariable indicator :
        chosen(variable -> variable.kind() == FmiVariable.Kind.INDICATOR)) {
      unknown("EventIndicator", indicator, running.of(indicator.value()));
    }
    if (mode != null) {
      for (FmiVariable residual : chosen(one -> one.kind() == FmiVariable.Kind.RESIDUAL)) {
        unknown(
            "Residual",
            residual,
            running.of(Objects.requireNonNull(mode.residuals().get(residual.value()))));
      }
    }
    xml.close();
  }

  private List<FmiVariable> chosen(Predicate<FmiVariable> wanted) {
    return variables.all().stream().filter(wanted).toList();
  }

  private boolean isInitialUnknown(FmiVariable variable) {
    return variable.start() == null
        && (variable.kind() == FmiVariable.Kind.CALCULATED_PARAMETER
            || variable.isOutput()
            || variables.isState(variable)
            || variables.stateOf(variable) != null);
  }

  private Influences running(@Nullable DaeMode mode) {
    Map<Expr, Integer> knowns = new HashMap<>();
    for (FmiVariable variable : variables.all()) {
      if (variable.kind() == FmiVariable.Kind.INPUT
          || variable.kind() == FmiVariable.Kind.TIME
          || variables.isState(variable)
          || (mode != null && variables.algebraics().contains(variable))
          || (fmi == 3 && variable.kind() == FmiVariable.Kind.PARAMETER)) {
        knowns.put(variable.value(), number(variable, fmi));
      }
    }
    Stream<Step> late =
        schedule.initialization().steps().stream()
            .filter(
                step ->
                    step.targets().stream()
                        .allMatch(schedule.initialization().lateParameters()::contains));
    List<Influences.Flow> flows =
        Influences.flows(
            Stream.of(
                    schedule.parameters().stream(),
                    fmi == 3 ? late : Stream.<Step>empty(),
                    schedule.dynamics().stream(),
                    schedule.outputs().stream())
                .flatMap(steps -> steps),
            knowns.keySet());
    for (Schedule.Effect effect : schedule.effects()) {
      Expr state = effect.target();
      if (state != null) {
        flows.add(new Influences.Flow(List.of(state), List.of(effect.condition(), effect.value())));
      }
    }
    flows.add(impulses());
    return new Influences(knowns, flows, true);
  }

  /** Whatever changes a mode, or makes a constraint jump, may move any state. */
  private Influences.Flow impulses() {
    List<Expr> causes = new ArrayList<>();
    for (ModalSystem part : schedule.impulses().parts()) {
      part.conditions().forEach(condition -> causes.add(condition.value()));
    }
    schedule.impulses().jumps().forEach(jump -> causes.addAll(jump.due()));
    Stream<Schedule.State> moved = causes.isEmpty() ? Stream.empty() : schedule.states().stream();
    return new Influences.Flow(moved.map(Schedule.State::value).toList(), causes);
  }

  private Influences initial() {
    Map<Expr, Integer> knowns = new HashMap<>();
    Expressions pool = schedule.graph().getExpressions();
    for (FmiVariable variable : variables.all()) {
      if (variable.kind() == FmiVariable.Kind.EXACT) {
        knowns.put(
            pool.variable(
                Objects.requireNonNull(
                    schedule.initialization().startParameters().get(variable.value().variable()))),
            number(variable, fmi));
      } else if (variable.startSlot() >= 0 || variable.kind() == FmiVariable.Kind.TIME) {
        knowns.put(variable.value(), number(variable, fmi));
      }
    }
    return initial(schedule, knowns);
  }

  /** What the values at initialization depend on. */
  static Influences initial(Schedule schedule, Map<Expr, Integer> knowns) {
    List<Influences.Flow> flows =
        Influences.flows(
            Stream.concat(
                schedule.parameters().stream(), schedule.initialization().steps().stream()),
            knowns.keySet());
    UnaryOperator<Expr> rate = e -> e.pool().variable(e.variable(), e.number() + 1);
    for (Schedule.Selector selector : schedule.selectors()) {
      List<Expr> candidates = selector.set().candidates();
      flows.add(new Influences.Flow(selector.states(), candidates));
      flows.add(
          new Influences.Flow(
              selector.states().stream().map(rate).toList(),
              candidates.stream().map(rate).toList()));
    }
    return new Influences(knowns, flows, false);
  }

  private void unknowns(
      String group, String element, List<FmiVariable> unknowns, Influences influences) {
    boolean isGrouped = fmi == 2 && !unknowns.isEmpty();
    if (isGrouped) {
      xml.open(group);
    }
    for (FmiVariable unknown : unknowns) {
      unknown(fmi == 2 ? "Unknown" : element, unknown, influences.of(unknown.computed()));
    }
    if (isGrouped) {
      xml.close();
    }
  }

  private void unknown(String element, FmiVariable variable, int @Nullable [] knowns) {
    xml.open(element).attribute(fmi == 2 ? "index" : "valueReference", number(variable, fmi));
    if (knowns != null) {
      xml.always(
          "dependencies",
          Arrays.stream(knowns).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
    }
    xml.close();
  }
}
