package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.analysis.schedule.Usage;
import org.sigmo.graph.Causality;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.collect.Numbering;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;

/**
 * Writes the SgLinearization that leads from the states and inputs to the derivatives and outputs.
 */
final class LinearizationWriter {
  private final Schedule schedule;
  private final CFile file;
  private final Layout layout;
  private final StepWriter steps;

  /** The states, the inputs, and what depends on them. */
  private final Numbering moving = new Numbering();

  private final List<Expr> entries = new ArrayList<>();

  private final IntList outer = new IntList();
  private final IntList loops = new IntList();
  private final IntList targets = new IntList();
  private final IntList rows = new IntList();
  private final IntList slots = new IntList();

  LinearizationWriter(Schedule schedule, CFile file, Layout layout, StepWriter steps) {
    this.steps = steps;
    this.schedule = schedule;
    this.file = file;
    this.layout = layout;
  }

  String definition() {
    Expressions pool = schedule.graph().getExpressions();
    List<Expr> wanted = new ArrayList<>();
    for (Schedule.State state : schedule.states()) {
      moving.number(state.value());
      wanted.add(state.derivative());
    }
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getCausality() == Causality.INPUT
          && variable.getType() == ValueType.REAL
          && !Graphs.isInvariant(variable)) {
        moving.number(pool.variable(variable));
      } else if (variable.getCausality() == Causality.OUTPUT) {
        wanted.add(Objects.requireNonNullElse(variable.getReplacement(), pool.variable(variable)));
      }
    }
    needed(wanted).forEach(this::add);
    return "const SgLinearization sg_linearization = {"
        + outer.size()
        + ", "
        + entries.size()
        + ", "
        + String.join(
            ", ",
            file.ints("outer", outer.toArray()),
            file.ints("loop", loops.toArray()),
            file.ints("targets", targets.toArray()),
            file.ints("rows", rows.toArray()),
            file.ints("slots", slots.toArray()),
            file.code("partials", Statement.filling(entries)))
        + "};\n";
  }

  private List<Step> needed(List<Expr> wanted) {
    return Usage.needed(
        Continuous.steps(
            Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream()).toList()),
        wanted);
  }

  private void add(Step step) {
    int first = entries.size();
    List<Expr> expressions = step.expressions();
    for (int i = 0; i < expressions.size(); i++) {
      for (Map.Entry<Expr, Expr> partial :
          Continuous.partials(expressions.get(i), moving::contains).entrySet()) {
        rows.add(i);
        slots.add(layout.slot(partial.getKey()));
        entries.add(partial.getValue());
      }
    }
    if (entries.size() == first) {
      return;
    }

    outer.add(entries.size() - first);
    loops.add(step instanceof Step.Loop loop ? steps.numberOf(loop) : -1);
    for (Expr target : step.targets()) {
      targets.add(layout.slot(target));
      moving.number(target);
    }
  }
}
