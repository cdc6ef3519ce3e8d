package org.sigmo.analysis.clocks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/**
 * Writes what a partition does at a tick: its steps, its effects, and the advance of its states.
 */
final class Activation {
  private final PartitionModel model;
  private final Schedule schedule;
  private final Ticks.Clock clock;
  private final Additions out;
  private final Expressions pool;

  /** By input of the partition, its value at this tick. */
  private final Map<Expr, Expr> inputs;

  /** By input, a variable that keeps that value. */
  private final Map<Expr, Expr> heldInputs = new HashMap<>();

  /** The evaluation that gives the partition's variables their values. */
  private final Stage present;

  Activation(PartitionModel model, Ticks.Clock clock, Map<Expr, Expr> inputs, Additions out) {
    this.model = model;
    this.clock = clock;
    this.inputs = inputs;
    this.out = out;
    schedule = model.schedule();
    pool = out.pool();
    present = new Stage(out);
  }

  /**
   * Adds the equations and actions.
   *
   * @param clocked gives what stands for a clocked variable in the graph
   * @param solver needed if there are states
   */
  void write(UnaryOperator<Expr> clocked, @Nullable Solver solver) {
    inputs.forEach(present::give);
    present.give(pool.apply(Op.INITIAL), clock.isFirst());
    model
        .copies()
        .forEach(
            (variable, copy) ->
                present.give(pool.variable(copy), clocked.apply(pool.variable(variable))));
    schedule.states().forEach(state -> present.variable(state.value()));
    model.steps().forEach(step -> step.targets().forEach(present::variable));
    boolean isInitialized =
        !schedule.states().isEmpty() || !schedule.graph().getInitialEquations().isEmpty();
    Stage initial = isInitialized ? initialize() : present;
    present.run(model.steps(), clock.ticks());
    for (Variable copy : model.copies().values()) {
      if (copy.getReplacement() != null) {
        out.at(copy.getOrigin())
            .assign(
                present.apply(pool.variable(copy)),
                clock.ticks(),
                present.apply(copy.getReplacement()));
      }
    }
    schedule.effects().forEach(effect -> act(effect, present, clock.ticks()));
    if (!schedule.states().isEmpty()) {
      Function<Schedule.State, Expr> next = advance(Objects.requireNonNull(solver));
      for (Schedule.State state : schedule.states()) {
        out.assign(
            present.apply(state.value()),
            clock.ticks(),
            clock.isFirst().choose(initial.apply(state.value()), next.apply(state)));
      }
    }
  }

  private void act(Schedule.Effect effect, Stage stage, Expr when) {
    out.at(effect.origin())
        .act(effect.kind(), when.and(stage.apply(effect.condition())), stage.apply(effect.value()));
  }

  /** The initial equations hold at the first tick. */
  private Stage initialize() {
    Schedule.Initialization initialization = schedule.initialization();
    var stage = new Stage(out.within("initial"));
    inputs.forEach(stage::give);
    for (Variable start : initialization.startParameters().values()) {
      stage.give(pool.variable(start), start.getBinding());
    }
    if (initialization.homotopy() != null) {
      stage.give(initialization.homotopy(), pool.real(1));
    }
    Expr first = clock.ticks().and(clock.isFirst());
    stage.run(initialization.steps(), first);
    initialization.checks().forEach(check -> act(check, stage, first));
    for (Step step : initialization.steps()) {
      for (Expr target : step.targets()) {
        if (target.op() == Op.PRE) {
          Expr later = present.variable(target.operand(0)).apply(Op.PRE);
          present.give(target, clock.isFirst().choose(stage.apply(target), later));
        }
      }
    }
    return stage;
  }

  /** The states at this tick, from those at the one before. */
  private Function<Schedule.State, Expr> advance(Solver solver) {
    Function<Schedule.State, Expr> before = state -> past(state.derivative());
    Function<Schedule.State, Expr> now = state -> present.apply(state.derivative());
    return switch (solver) {
      case EXPLICIT_EULER -> stepped(1, before);
      case IMPLICIT_EULER -> stepped(1, now);
      case TRAPEZOID -> stepped(0.5, state -> before.apply(state).plus(now.apply(state)));
      case MID_POINT -> stepped(1, slopes("k2", 0.5, before));
      case RUNGE_KUTTA -> {
        Function<Schedule.State, Expr> second = slopes("k2", 0.5, before);
        Function<Schedule.State, Expr> third = slopes("k3", 0.5, second);
        Function<Schedule.State, Expr> fourth = slopes("k4", 1, third);
        yield stepped(
            1.0 / 6,
            state ->
                before
                    .apply(state)
                    .plus(pool.real(2).times(second.apply(state).plus(third.apply(state))))
                    .plus(fourth.apply(state)));
      }
      case EXTERNAL -> integrated();
    };
  }

  private Expr past(Expr leaf) {
    return present.apply(leaf).apply(Op.PRE);
  }

  /** The states after a part of the interval along some slopes. */
  private Function<Schedule.State, Expr> stepped(
      double part, Function<Schedule.State, Expr> slope) {
    Expr length = pool.real(part).times(clock.interval());
    return state -> past(state.value()).plus(length.times(slope.apply(state)));
  }

  /** The derivatives at the point that {@link #stepped} leads to. */
  private Function<Schedule.State, Expr> slopes(
      String name, double part, Function<Schedule.State, Expr> along) {
    Stage stage = between(name);
    stage.give(pool.time(), pool.time().minus(pool.real(1 - part).times(clock.interval())));
    model
        .inputs()
        .forEach(
            (call, input) -> {
              Expr now = present.apply(input);
              if (part == 1 || ClockOp.INTERVAL.matches(call)) {
                stage.give(input, now);
              } else if (call.type() == ValueType.REAL && !ClockOp.PREVIOUS.matches(call)) {
                stage.give(input, held(input).apply(Op.PRE).plus(now).over(pool.real(2)));
              } else {
                stage.give(input, held(input).apply(Op.PRE));
              }
            });
    Function<Schedule.State, Expr> point = stepped(part, along);
    schedule.states().forEach(state -> stage.give(state.value(), point.apply(state)));
    stage.run(schedule.dynamics(), clock.ticks().and(clock.isFirst().not()));
    return state -> stage.apply(state.derivative());
  }

  /** The run's integrator follows the states, with the inputs of the last tick. */
  private Function<Schedule.State, Expr> integrated() {
    Stage stage = between("external");
    inputs.keySet().forEach(input -> stage.give(input, held(input)));
    for (Schedule.State state : schedule.states()) {
      Expr twin = out.variable("external." + state.value(), ValueType.REAL, Variability.CONTINUOUS);
      twin.variable().setFixed(true);
      twin.variable().setNominal(state.value().variable().getNominal());
      stage.give(state.value(), twin);
      out.act(ActionKind.REINIT, clock.ticks().and(clock.isFirst()), present.apply(state.value()))
          .setTarget(twin.variable());
    }
    Expr hasBegun = clock.isFirst().not();
    stage.follow(schedule.dynamics(), hasBegun);
    for (Schedule.State state : schedule.states()) {
      out.equate(
          pool.variable(stage.apply(state.value()).variable(), 1),
          hasBegun.choose(stage.apply(state.derivative()), pool.real(0)));
    }
    return state -> stage.apply(state.value()).apply(Op.PRE);
  }

  /** An evaluation between two ticks, where pre() is what the earlier one has left. */
  private Stage between(String name) {
    var stage = new Stage(out.within(name));
    stage.give(pool.apply(Op.INITIAL), pool.bool(false));
    for (Step step : schedule.dynamics()) {
      for (Expr e : Occurrences.inputs(step.expressions())) {
        if (e.op() == Op.PRE) {
          stage.give(e, past(e.operand(0)));
        }
      }
    }
    return stage;
  }

  private Expr held(Expr input) {
    return heldInputs.computeIfAbsent(
        input,
        key -> out.held("input" + (heldInputs.size() + 1), clock.ticks(), present.apply(input)));
  }
}
