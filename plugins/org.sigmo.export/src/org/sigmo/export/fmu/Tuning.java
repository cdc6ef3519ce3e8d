package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Leaves;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Which parameters may change during a run: those that the running equations use, and that nothing
 * made once depends on.
 */
final class Tuning {
  private static final Leaves VARIABLES = Leaves.of(Op.VARIABLE);

  private final Set<Expr> tunable = new HashSet<>();

  Tuning(Schedule schedule) {
    List<Expr> running = new ArrayList<>();
    Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream())
        .forEach(step -> step.expressions().forEach(running::add));
    schedule.effects().stream()
        .filter(effect -> !effect.isInvariant())
        .forEach(effect -> running.addAll(List.of(effect.condition(), effect.value())));
    List<Expr> madeOnce = new ArrayList<>();
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getReplacement() != null) {
        running.add(variable.getReplacement());
      }
      if (variable.getBinding() != null
          && schedule
              .initialization()
              .lateParameters()
              .contains(schedule.graph().getExpressions().variable(variable))) {
        madeOnce.add(variable.getBinding());
      }
    }
    List<Expr> all = new ArrayList<>(running);
    schedule.parameters().forEach(step -> all.addAll(step.expressions()));
    schedule.effects().forEach(effect -> all.add(effect.value()));
    Predicate<Expr> mayBeMadeOnce =
        part -> part.contains(Op.SAMPLE) || part.contains(Op.CALL) || part.contains(Op.DELAY);
    for (Expr e : Walk.postOrder(all.stream().filter(mayBeMadeOnce).toList(), mayBeMadeOnce)) {
      if (e.op() == Op.SAMPLE || (e.op() == Op.CALL && e.function().isImpure() && !e.varies())) {
        madeOnce.add(e);
      } else if (e.op() == Op.DELAY) {
        madeOnce.add(e.operand(2));
      }
    }
    tunable.addAll(closure(running, schedule.parameters()));
    tunable.removeAll(closure(madeOnce, schedule.parameters()));
    tunable.removeIf(
        e ->
            !FmiVariable.isSettable(e.variable())
                || e.variable().getBinding() == null
                || !e.variable().getBinding().isLiteral());
    for (Step step : schedule.parameters()) {
      if (variables(step.expressions()).anyMatch(tunable::contains)) {
        tunable.addAll(step.targets());
      }
    }
  }

  private static Stream<Expr> variables(List<Expr> roots) {
    return VARIABLES.in(roots).stream().filter(e -> Graphs.isInvariant(e.variable()));
  }

  /** The parameters in the expressions, and those that they are computed from. */
  private static Set<Expr> closure(List<Expr> roots, List<Step> parameters) {
    Set<Expr> found = variables(roots).collect(Collectors.toCollection(HashSet::new));
    for (int i = parameters.size() - 1; i >= 0; i--) {
      if (parameters.get(i).targets().stream().anyMatch(found::contains)) {
        variables(parameters.get(i).expressions()).forEach(found::add);
      }
    }
    return found;
  }

  /** Whether a parameter can be set during a run, or follows from one that can. */
  boolean isTunable(Expr parameter) {
    return tunable.contains(parameter);
  }
}
